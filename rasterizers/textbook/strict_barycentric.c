// Float weights, all strictly between 0 and 1.
//
// Flaw: a sample on a shared edge has a weight of 0 in both triangles, so neither draws it.
#include "textbook.h"

static bool strictly_inside(float weight) { return weight > 0 && weight < 1; }

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  const float at_b = line(v[2], v[0], v[1].x, v[1].y);
  const float at_c = line(v[0], v[1], v[2].x, v[2].y);
  if (at_b == 0 || at_c == 0) return;

  const Range columns = bounds(v[0].x, v[1].x, v[2].x, canvas->width);
  const Range rows = bounds(v[0].y, v[1].y, v[2].y, canvas->height);
  for (int y = rows.first; y <= rows.last; ++y) {
    for (int x = columns.first; x <= columns.last; ++x) {
      const float beta = line(v[2], v[0], (float)x, (float)y) / at_b;
      const float gamma = line(v[0], v[1], (float)x, (float)y) / at_c;
      const float alpha = 1 - beta - gamma;
      if (strictly_inside(alpha) && strictly_inside(beta) && strictly_inside(gamma)) {
        const float weight[3] = {alpha, beta, gamma};
        rastercheck_put(canvas, x, y, rounded(weighted(v, weight)));
      }
    }
  }
}
