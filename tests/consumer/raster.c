#include "raster.h"

#include <math.h>

enum { one_pixel = 16 };

typedef struct {
  int64_t x, y;
} Point;

static Point snap(rastercheck_vertex v) {
  return (Point){llrintf(v.x * one_pixel), llrintf(v.y * one_pixel)};
}

static int64_t edge(Point a, Point b, Point p) {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

static int inside(Point a, Point b, Point p) {
#ifdef NO_TIE_RULE
  const int owns_ties = 1;
#else
  const int owns_ties = b.y < a.y || (b.y == a.y && b.x > a.x);
#endif
  return edge(a, b, p) + owns_ties > 0;
}

void raster_fill(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  const Point a = snap(v[0]);
  const int64_t area = edge(a, snap(v[1]), snap(v[2]));
  if (area == 0) return;
  const Point b = snap(v[area > 0 ? 1 : 2]);
  const Point c = snap(v[area > 0 ? 2 : 1]);
  for (int y = 0; y < canvas->height; ++y) {
    for (int x = 0; x < canvas->width; ++x) {
      const Point p = {x * one_pixel + one_pixel / 2, y * one_pixel + one_pixel / 2};
      if (inside(a, b, p) && inside(b, c, p) && inside(c, a, p)) {
        rastercheck_put(canvas, x, y, v[0].color);
      }
    }
  }
}
