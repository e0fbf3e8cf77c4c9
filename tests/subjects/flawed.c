/* A correct top-left rasterizer with 8 subpixel bits, until -DFLAW=NAME gives it one flaw. */
#include <math.h>
#include <rastercheck/plugin.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  NONE,
  INCLUSIVE,
  EXCLUSIVE,
  BLANK,
  CRASH,
  ASSERTION,
  ENDLESS,
  OVERRUN,
  ROW_TWICE,
  RULE_BEFORE_WINDING,
  SWAPPED_COLORS,
  TILE_SEAM,
  REJECTS_NEGATIVE,
  EDGES_IN_32_BITS,
  DOT_FOR_NO_AREA,
  SHORT_INDICES,
  RARE_GLITCH,
  HOLE_AT_ODD_PLACES,
  ONE_TRIANGLE_LOST
};
#ifndef FLAW
#define FLAW NONE
#endif

typedef struct {
  int64_t x, y;
} Point;

static int64_t edge(Point a, Point b, Point p) {
  const int64_t value = (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  return FLAW == EDGES_IN_32_BITS ? (int32_t)value : value;
}

static int keeps_ties(Point a, Point b, int sign) {
  if (FLAW == INCLUSIVE || FLAW == EXCLUSIVE) return FLAW == INCLUSIVE;
  if (FLAW == RULE_BEFORE_WINDING) sign = 1;
  return sign * (a.y - b.y) > 0 || (a.y == b.y && sign * (b.x - a.x) > 0);
}

static uint8_t blend(const double weights[3], int a, int b, int c) {
  return (uint8_t)lround(weights[0] * a + weights[1] * b + weights[2] * c);
}

static void misbehave(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  static volatile int spin = 1;
  if (FLAW == CRASH && v[0].y == v[1].y) abort();
  if (FLAW == ASSERTION && v[0].x < 0) {
    fputs("x must not be negative\n", stderr);
    abort();
  }
  while (FLAW == ENDLESS && spin) {
  }
  if (FLAW == OVERRUN && v[0].y >= (float)canvas->height) {
    canvas->pixels[(ptrdiff_t)canvas->height * canvas->stride] = v[0].color;
  }
}

static void draw_pixel(rastercheck_canvas* canvas, const rastercheck_vertex v[3], const Point p[3],
                       int x, int y) {
  const int64_t area = edge(p[0], p[1], p[2]);
  const int sign = area < 0 ? -1 : 1;
  const Point sample = {256 * (int64_t)x + 128, 256 * (int64_t)y + 128};
  double w[3];
  for (int i = 0; i < 3; ++i) {
    const Point from = p[(i + 1) % 3];
    const Point to = p[(i + 2) % 3];
    const int64_t value = sign * edge(from, to, sample);
    if (value < 0 || (value == 0 && !keeps_ties(from, to, sign))) return;
    w[FLAW == SWAPPED_COLORS && sign < 0 ? 2 - i : i] = (double)value / (double)(sign * area);
  }
  const rastercheck_color color = {blend(w, v[0].color.r, v[1].color.r, v[2].color.r),
                                   blend(w, v[0].color.g, v[1].color.g, v[2].color.g),
                                   blend(w, v[0].color.b, v[1].color.b, v[2].color.b),
                                   blend(w, v[0].color.a, v[1].color.a, v[2].color.a)};
  if (FLAW == HOLE_AT_ODD_PLACES && (x * x + 3 * y) % 37 == 19) return;
  if (FLAW != TILE_SEAM || x % 32 != 31) rastercheck_put(canvas, x, y, color);
  if (FLAW == ROW_TWICE && y == p[1].y / 256) rastercheck_put(canvas, x, y, color);
}

static int clamp_pixel(float value, int side) { return (int)fminf(fmaxf(value, 0), (float)side); }

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  static int calls = 0;
  misbehave(canvas, v);
  if (FLAW == BLANK || (FLAW == RARE_GLITCH && ++calls % 3001 == 0)) return;
  if (FLAW == ONE_TRIANGLE_LOST && v[0].x == 1.75F && v[0].y == 0.25F && v[1].x == 0.25F &&
      v[1].y == 0.75F && v[2].x == 1.25F && v[2].y == 2)
    return;
  if (FLAW == REJECTS_NEGATIVE && v[0].x < -1 && v[1].y < -1) return;
  Point p[3];
  for (int i = 0; i < 3; ++i) p[i] = (Point){llrintf(v[i].x * 256), llrintf(v[i].y * 256)};
  if (edge(p[0], p[1], p[2]) == 0) {
    if (FLAW == DOT_FOR_NO_AREA) rastercheck_put(canvas, (int)v[0].x, (int)v[0].y, v[0].color);
    return;
  }
  const int left = clamp_pixel(fminf(v[0].x, fminf(v[1].x, v[2].x)), canvas->width);
  const int right = clamp_pixel(fmaxf(v[0].x, fmaxf(v[1].x, v[2].x)) + 1, canvas->width);
  const int top = clamp_pixel(fminf(v[0].y, fminf(v[1].y, v[2].y)), canvas->height);
  const int bottom = clamp_pixel(fmaxf(v[0].y, fmaxf(v[1].y, v[2].y)) + 1, canvas->height);
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x) draw_pixel(canvas, v, p, x, y);
  }
}

void rastercheck_draw_mesh(rastercheck_canvas* canvas, const rastercheck_vertex* vertices,
                           size_t vertex_count, const uint32_t* indices, size_t triangle_count) {
  (void)vertex_count;
  const uint32_t mask = FLAW == SHORT_INDICES ? UINT8_MAX : UINT32_MAX;
  for (const uint32_t* t = indices; t != indices + 3 * triangle_count; t += 3) {
    const rastercheck_vertex v[3] = {vertices[t[0] & mask], vertices[t[1] & mask],
                                     vertices[t[2] & mask]};
    rastercheck_draw(canvas, v);
  }
}
