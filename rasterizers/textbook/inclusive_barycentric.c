// Ratios of signed areas, none negative.
//
// Flaw: a sample on a shared edge has a weight of 0 in both triangles, so both draw it.
#include "textbook.h"

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  const Point a = whole(v[0]);
  const Point b = whole(v[1]);
  const Point c = whole(v[2]);
  const double area = signed_area(a, b, c);
  if (area == 0) return;

  const Range columns = bounds((double)a.x, (double)b.x, (double)c.x, canvas->width);
  const Range rows = bounds((double)a.y, (double)b.y, (double)c.y, canvas->height);
  for (int y = rows.first; y <= rows.last; ++y) {
    for (int x = columns.first; x <= columns.last; ++x) {
      const Point p = {x, y};
      const double alpha = signed_area(p, b, c) / area;
      const double beta = signed_area(p, c, a) / area;
      const double gamma = signed_area(p, a, b) / area;
      if (alpha < 0 || beta < 0 || gamma < 0) continue;
      rastercheck_put(canvas, x, y, v[0].color);
    }
  }
}
