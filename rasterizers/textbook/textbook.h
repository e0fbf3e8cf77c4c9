// What the textbook rasterizers share: points, boxes, colours and the equation of a line.
//
// All of them sample pixel (x, y) at exactly (x, y), and declare no contract. They guard against
// leaving the canvas and dividing by zero, and nothing else: docs/textbook.md lists their flaws.
#pragma once

#include <math.h>
#include <rastercheck/plugin.h>
#include <stdbool.h>

typedef struct Point {
  int64_t x, y;
} Point;

/// The vertex with its fractions cut off.
static inline Point whole(rastercheck_vertex v) { return (Point){(int64_t)v.x, (int64_t)v.y}; }

/// Positive if a, b, c run clockwise on the screen.
static inline double signed_area(Point a, Point b, Point c) {
  return 0.5 * (double)((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
}

/// Zero on the line through p and q, and of opposite signs on its two sides.
static inline float line(rastercheck_vertex p, rastercheck_vertex q, float x, float y) {
  return (p.y - q.y) * x + (q.x - p.x) * y + p.x * q.y - q.x * p.y;
}

/// Copies the vertices from top to bottom. Those of equal y keep their order.
static inline void sort_by_y(const rastercheck_vertex v[3], rastercheck_vertex sorted[3]) {
  for (int i = 0; i < 3; ++i) {
    int place = i;
    for (; place > 0 && sorted[place - 1].y > v[i].y; --place) sorted[place] = sorted[place - 1];
    sorted[place] = v[i];
  }
}

/// The same for vertices with their fractions cut off.
static inline void sort_whole_by_y(const rastercheck_vertex v[3], rastercheck_vertex sorted[3]) {
  rastercheck_vertex cut[3] = {v[0], v[1], v[2]};
  for (int i = 0; i < 3; ++i) {
    cut[i].x = truncf(v[i].x);
    cut[i].y = truncf(v[i].y);
  }
  sort_by_y(cut, sorted);
}

/// Rows or columns, both ends included.
typedef struct Range {
  int first, last;
} Range;

/// The part of a range of whole numbers that lies on a side of the canvas. It may be empty.
static inline Range clipped(double first, double last, int side) {
  return (Range){(int)fmin(fmax(first, 0), side), (int)fmax(fmin(last, side - 1), -1)};
}

/// The bounding box along one axis, from the floor of the least to the ceiling of the greatest.
static inline Range bounds(double a, double b, double c, int side) {
  return clipped(floor(fmin(a, fmin(b, c))), ceil(fmax(a, fmax(b, c))), side);
}

/// A colour between 0 and 255 that is not yet rounded, or the difference of two.
typedef struct Shade {
  float r, g, b, a;
} Shade;

static inline Shade shade_of(rastercheck_color c) { return (Shade){c.r, c.g, c.b, c.a}; }

/// base + times · step
static inline Shade advanced(Shade base, float times, Shade step) {
  return (Shade){base.r + times * step.r, base.g + times * step.g, base.b + times * step.b,
                 base.a + times * step.a};
}

/// The change for each unit of a length, or none if there is no length.
static inline Shade gradient(Shade from, Shade to, float length) {
  const Shade none = {0, 0, 0, 0};
  return length == 0 ? none : advanced(none, 1 / length, advanced(to, -1, from));
}

/// The sum of the vertices' colours, each times its weight.
static inline Shade weighted(const rastercheck_vertex v[3], const float weight[3]) {
  Shade sum = {0, 0, 0, 0};
  for (int i = 0; i < 3; ++i) sum = advanced(sum, weight[i], shade_of(v[i].color));
  return sum;
}

static inline uint8_t nearest_byte(float value) {
  if (value >= 255) return 255;
  const float raised = value + 0.5F;
  return value > 0 ? (uint8_t)raised : 0;
}

static inline rastercheck_color rounded(Shade s) {
  return (rastercheck_color){nearest_byte(s.r), nearest_byte(s.g), nearest_byte(s.b),
                             nearest_byte(s.a)};
}

static inline rastercheck_color mean_color(const rastercheck_vertex v[3]) {
  const float thirds[3] = {1.0F / 3, 1.0F / 3, 1.0F / 3};
  return rounded(weighted(v, thirds));
}

/// Fills row y from one whole number to another, both included.
static inline void fill_span(rastercheck_canvas* canvas, int y, double first, double last,
                             rastercheck_color color) {
  const Range columns = clipped(first, last, canvas->width);
  for (int x = columns.first; x <= columns.last; ++x) rastercheck_put(canvas, x, y, color);
}
