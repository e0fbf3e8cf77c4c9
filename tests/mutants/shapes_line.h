/* The lines of shapes.c: Bresenham's, unless the mutant's name starts with "dda" or "diamond". */
#ifndef RASTERCHECK_SHAPES_LINE_H
#define RASTERCHECK_SHAPES_LINE_H

#include "mutant.h"

#define STARTS(word) (strncmp(MUTANT, word, sizeof(word) - 1) == 0)

typedef struct Target {
  rastercheck_canvas* canvas;
  const rastercheck_call* call;
  Box box;
} Target;

static inline void plot(const Target* to, int64_t x, int64_t y, rastercheck_color color) {
  if (x >= to->box.left && x <= to->box.right && y >= to->box.top && y <= to->box.bottom)
    rastercheck_put(to->canvas, (int)x, (int)y, color);
}

static inline rastercheck_color mixture(const rastercheck_color* colors, const double* shares,
                                        int count) {
  double sum[4] = {0};
  for (int i = 0; i < count; ++i) {
    const uint8_t channels[4] = {colors[i].r, colors[i].g, colors[i].b, colors[i].a};
    for (int c = 0; c < 4; ++c) sum[c] += shares[i] * channels[c];
  }
  return (rastercheck_color){(uint8_t)lrint(sum[0]), (uint8_t)lrint(sum[1]), (uint8_t)lrint(sum[2]),
                             (uint8_t)lrint(sum[3])};
}

static inline rastercheck_color color_along(rastercheck_vertex a, rastercheck_vertex b, double gone,
                                            double length) {
  const double share = length == 0 ? 0 : fmin(fmax(gone / length, 0), 1);
  return mixture((rastercheck_color[]){a.color, b.color}, (double[]){1 - share, share}, 2);
}

static inline Point pixel_of(rastercheck_vertex v) {
  return (Point){(int64_t)floorf(v.x), (int64_t)floorf(v.y)};
}

static inline bool sorts_ends(void) {
  return IS("sorted-ends") || IS("sorted-line-divides-down") || IS("sorted-ends-leave-colors");
}

static inline int64_t first_error(int64_t length) {
  if (IS("error-term-starts-at-zero") || IS("sorted-line-divides-down")) return 1 - 2 * length;
  return (IS("early-ties") || IS("line-ties-inverted")) - length;
}

static inline void plot_step(const Target* to, Point p, bool steep, rastercheck_color color) {
  plot(to, steep ? p.y : p.x, steep ? p.x : p.y, color);
}

static inline void draw_bresenham(const Target* to, rastercheck_vertex a, rastercheck_vertex b,
                                  bool in_strip) {
  Point p = pixel_of(a);
  Point q = pixel_of(b);
  const bool steep = llabs(q.y - p.y) > llabs(q.x - p.x) && !IS("steep-lines-step-along-x");
  if (steep) p = (Point){p.y, p.x}, q = (Point){q.y, q.x};
  if (sorts_ends() && p.x > q.x) {
    const Point first = p;
    const rastercheck_color color = a.color;
    p = q, q = first;
    if (!IS("sorted-ends-leave-colors")) a.color = b.color, b.color = color;
  }
  const int64_t length = llabs(q.x - p.x);
  const int64_t rise = llabs(q.y - p.y);
  Point way = {q.x < p.x ? -1 : 1, q.y < p.y ? -1 : 1};
  if (IS("one-octant-steps-the-wrong-way") && steep && way.x < 0) way.y = 1;
  if (IS("line-of-no-length-skipped") && length == 0) return;
  const bool is_open =
      IS("open-ends") || IS("last-pixel-left-out") || (in_strip && IS("strip-skips-joints"));
  int64_t error = first_error(length);
  for (int64_t i = 0; i <= length - is_open + IS("line-overshoots"); ++i, p.x += way.x) {
    const rastercheck_color color = color_along(a, b, (double)i, (double)length);
    if (i > 0 || !in_strip || !IS("strip-skips-joints")) plot_step(to, p, steep, color);
    for (error += 2 * rise; error > 0 && i < length; error -= 2 * length) {
      p.y += way.y;
      if (IS("line-steps-one-axis-at-a-time")) plot_step(to, p, steep, color);
    }
  }
}

static inline void draw_dda(const Target* to, rastercheck_vertex a, rastercheck_vertex b) {
  if (!IS("dda-from-exact-ends")) {
    a.x = floorf(a.x) + 0.5F, a.y = floorf(a.y) + 0.5F;
    b.x = floorf(b.x) + 0.5F, b.y = floorf(b.y) + 0.5F;
  }
  const double length = fmax(fabs((double)b.x - a.x), fabs((double)b.y - a.y));
  double dx = length == 0 ? 0 : ((double)b.x - a.x) / length;
  double dy = length == 0 ? 0 : ((double)b.y - a.y) / length;
  if (IS("dda-slope-in-8-bits")) dx = round(dx * 256) / 256, dy = round(dy * 256) / 256;
  if (IS("dda-in-16-16")) dx = trunc(dx * 65536) / 65536, dy = trunc(dy * 65536) / 65536;
  const double start = IS("dda-truncates") ? 0.5 : 0;
  double x = a.x - start;
  double y = a.y - start;
  for (int i = 0; i <= (int)length; ++i) {
    if (IS("dda-by-a-share-in-floats") && length > 0) {
      /* The longer axis is truncated too, so a product that falls short loses a step. */
      const float share = (float)i * (1 / (float)length);
      if (fabs(dx) == 1) x = a.x + truncf(share * (b.x - a.x));
    }
    plot(to, (int64_t)floor(x), (int64_t)floor(y), color_along(a, b, i, length));
    x += dx, y += dy;
  }
}

__extension__ typedef __int128 Wide;

/* OpenGL's rule as it is written: both ends move left by e, and up by e squared. */
static inline void draw_diamond_exit(const Target* to, rastercheck_vertex a, rastercheck_vertex b) {
  const Point p = {snap(a.x), snap(a.y)};
  const Point q = {snap(b.x), snap(b.y)};
  const bool steep = llabs(q.y - p.y) > llabs(q.x - p.x);
  const Wide e = (Wide)1 << 28;
  const Wide unit = e * e;
  const Wide left = IS("diamond-ties-mirrored") ? -e : e;
  const Box box = overlap(
      to->box,
      (Box){(int)floor_div(least(p.x, q.x), one) - 1, (int)floor_div(least(p.y, q.y), one) - 1,
            (int)floor_div(most(p.x, q.x), one) + 1, (int)floor_div(most(p.y, q.y), one) + 1});
  for (int y = box.top; y <= box.bottom; ++y) {
    for (int x = box.left; x <= box.right; ++x) {
      /* Turned by 45 degrees, the diamond is a square. */
      const Wide dx = (p.x - center(x)) * unit - left;
      const Wide dy = (p.y - center(y)) * unit - 1;
      const Wide from[2] = {dx + dy, dx - dy};
      const int64_t way[2] = {q.x - p.x + q.y - p.y, q.x - p.x - q.y + p.y};
      const Wide side = from[0] * way[1] - from[1] * way[0];
      bool meets = (side < 0 ? -side : side) < half * unit * (llabs(way[0]) + llabs(way[1]));
      bool ends_inside = true;
      for (int i = 0; i < 2; ++i) {
        const Wide end = from[i] + way[i] * unit;
        meets = meets && (from[i] < half * unit || end < half * unit) &&
                (from[i] > -half * unit || end > -half * unit);
        ends_inside = ends_inside && end < half * unit && end > -half * unit;
      }
      if (!meets || (ends_inside && !IS("diamond-draws-its-last-pixel"))) continue;
      plot(to, x, y,
           steep ? color_along(a, b, y + 0.5 - a.y, b.y - a.y)
                 : color_along(a, b, x + 0.5 - a.x, b.x - a.x));
    }
  }
}

/* Moves an end that is left of the canvas onto it. */
static inline rastercheck_vertex clipped_end(rastercheck_vertex v, rastercheck_vertex other) {
  if (v.x >= 0 || other.x < 0) return v;
  const float share = v.x / (v.x - other.x);
  if (!IS("line-ends-clamped")) v.y += share * (other.y - v.y);
  if (!IS("clipped-line-keeps-its-colors")) v.color = color_along(v, other, share, 1);
  v.x = 0;
  return v;
}

static inline void draw_line(const Target* to, rastercheck_vertex a, rastercheck_vertex b,
                             bool in_strip) {
  if (IS("clips-its-lines") || IS("clipped-line-keeps-its-colors") || IS("line-ends-clamped")) {
    const rastercheck_vertex first = clipped_end(a, b);
    b = clipped_end(b, a);
    a = first;
  }
  if (STARTS("dda")) {
    draw_dda(to, a, b);
  } else if (STARTS("diamond")) {
    draw_diamond_exit(to, a, b);
  } else {
    draw_bresenham(to, a, b, in_strip);
  }
}

#endif
