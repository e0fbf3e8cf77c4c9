// The off-screen point, with weights and colour stepped by constants.
//
// Flaw: each addition rounds, so a weight that should reach exactly 0 on an edge misses it, and
// by a different amount in each neighbour.
#include "textbook.h"

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  const Range columns = bounds(v[0].x, v[1].x, v[2].x, canvas->width);
  const Range rows = bounds(v[0].y, v[1].y, v[2].y, canvas->height);
  float row[3];
  float step_x[3];
  float step_y[3];
  bool owns_ties[3];
  for (int i = 0; i < 3; ++i) {
    const rastercheck_vertex p = v[(i + 1) % 3];
    const rastercheck_vertex q = v[(i + 2) % 3];
    const float at_vertex = line(p, q, v[i].x, v[i].y);
    if (at_vertex == 0) return;
    owns_ties[i] = at_vertex * line(p, q, -1, -1) > 0;
    row[i] = line(p, q, (float)columns.first, (float)rows.first) / at_vertex;
    step_x[i] = (p.y - q.y) / at_vertex;
    step_y[i] = (q.x - p.x) / at_vertex;
  }
  Shade row_shade = weighted(v, row);
  const Shade shade_step_x = weighted(v, step_x);
  const Shade shade_step_y = weighted(v, step_y);

  for (int y = rows.first; y <= rows.last; ++y) {
    float weight[3] = {row[0], row[1], row[2]};
    Shade shade = row_shade;
    for (int x = columns.first; x <= columns.last; ++x) {
      bool inside = true;
      for (int i = 0; i < 3; ++i) {
        inside = inside && (weight[i] > 0 || (weight[i] == 0 && owns_ties[i]));
        weight[i] += step_x[i];
      }
      if (inside) rastercheck_put(canvas, x, y, rounded(shade));
      shade = advanced(shade, 1, shade_step_x);
    }
    for (int i = 0; i < 3; ++i) row[i] += step_y[i];
    row_shade = advanced(row_shade, 1, shade_step_y);
  }
}
