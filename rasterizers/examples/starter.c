/* A correct triangle rasterizer to start from. Change it, and run `rastercheck check` on this file.
 *
 * Vertices are snapped to 1/256 pixel, and from then on the arithmetic is in integers and exact.
 * x runs right and y down, and pixel (x, y) is sampled at its centre, (x + 0.5, y + 0.5). */
#include <math.h>
#include <rastercheck/plugin.h>
#include <stdbool.h>

enum { one = 256 }; /* subpixels in a pixel */

typedef struct Point {
  int64_t x, y; /* in subpixels */
} Point;

/* What this rasterizer promises. Leave out what you are unsure of, and it is found by experiment.
 */
const char* rastercheck_contract(void) {
  return "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even "
         "cull=none shading=gouraud";
}

/* Twice the area of the triangle abp: positive if it runs clockwise on the screen. */
static int64_t cross(Point a, Point b, Point p) {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

/* A sample exactly on an edge is drawn only if the edge is a left or a top one. Two neighbours walk
 * their shared edge in opposite directions, so exactly one of them draws it. */
static bool is_inside(int64_t weight, Point from, Point to) {
  const bool owns_ties = to.y < from.y || (to.y == from.y && to.x > from.x);
  return weight > 0 || (weight == 0 && owns_ties);
}

static uint8_t mix(const int64_t w[3], uint8_t a, uint8_t b, uint8_t c) {
  const int64_t total = w[0] + w[1] + w[2];
  return (uint8_t)((w[0] * a + w[1] * b + w[2] * c + total / 2) / total);
}

static int clamp(float value, int limit) { return (int)fminf(fmaxf(value, 0), (float)limit); }

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  Point p[3];
  for (int i = 0; i < 3; ++i) {
    /* Further out, the products would overflow 64 bits. NaN fails the test too. */
    if (!(fabsf(v[i].x) < 65536 && fabsf(v[i].y) < 65536)) return;
    p[i] = (Point){llrintf(v[i].x * one), llrintf(v[i].y * one)};
  }
  const int64_t area = cross(p[0], p[1], p[2]);
  if (area == 0) return;
  if (area < 0) { /* Anticlockwise: turn it over. */
    const rastercheck_vertex turned[3] = {v[0], v[2], v[1]};
    rastercheck_draw(canvas, turned);
    return;
  }

  /* Visit the part of the bounding box that is on the canvas. */
  const int left = clamp(fminf(v[0].x, fminf(v[1].x, v[2].x)), canvas->width);
  const int top = clamp(fminf(v[0].y, fminf(v[1].y, v[2].y)), canvas->height);
  const int right = clamp(fmaxf(v[0].x, fmaxf(v[1].x, v[2].x)) + 1, canvas->width);
  const int bottom = clamp(fmaxf(v[0].y, fmaxf(v[1].y, v[2].y)) + 1, canvas->height);
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x) {
      /* A vertex weighs as much as the area between the sample and the opposite edge. */
      const Point s = {x * one + one / 2, y * one + one / 2};
      const int64_t w[3] = {cross(p[1], p[2], s), cross(p[2], p[0], s), cross(p[0], p[1], s)};
      if (is_inside(w[0], p[1], p[2]) && is_inside(w[1], p[2], p[0]) &&
          is_inside(w[2], p[0], p[1])) {
        const rastercheck_color color = {mix(w, v[0].color.r, v[1].color.r, v[2].color.r),
                                         mix(w, v[0].color.g, v[1].color.g, v[2].color.g),
                                         mix(w, v[0].color.b, v[1].color.b, v[2].color.b),
                                         mix(w, v[0].color.a, v[1].color.a, v[2].color.a)};
        rastercheck_put(canvas, x, y, color);
      }
    }
  }
}
