// Float weights, with ties settled by the side on which (-1,-1) lies.
//
// Flaws: if an edge's line passes through (-1,-1), neither neighbour owns it. And the neighbours
// evaluate that line in opposite directions, which round differently.
#include "textbook.h"

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  float at_vertex[3];
  bool owns_ties[3];
  for (int i = 0; i < 3; ++i) {
    const rastercheck_vertex p = v[(i + 1) % 3];
    const rastercheck_vertex q = v[(i + 2) % 3];
    at_vertex[i] = line(p, q, v[i].x, v[i].y);
    if (at_vertex[i] == 0) return;
    owns_ties[i] = at_vertex[i] * line(p, q, -1, -1) > 0;
  }

  const Range columns = bounds(v[0].x, v[1].x, v[2].x, canvas->width);
  const Range rows = bounds(v[0].y, v[1].y, v[2].y, canvas->height);
  for (int y = rows.first; y <= rows.last; ++y) {
    for (int x = columns.first; x <= columns.last; ++x) {
      float weight[3];
      bool inside = true;
      for (int i = 0; i < 3 && inside; ++i) {
        weight[i] = line(v[(i + 1) % 3], v[(i + 2) % 3], (float)x, (float)y) / at_vertex[i];
        inside = weight[i] > 0 || (weight[i] == 0 && owns_ties[i]);
      }
      if (inside) rastercheck_put(canvas, x, y, rounded(weighted(v, weight)));
    }
  }
}
