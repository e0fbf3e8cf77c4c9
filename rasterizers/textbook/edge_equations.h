// The coverage of edge-equation and edge-equation-flat: three equations in 32-bit fixed point.
//
// Flaws: a value of 0 is inside for both neighbours. Cutting the coefficients to 12 fractional
// bits moves an edge, the more the further it is from the origin. Values wrap at 2^19.
#pragma once

#include "textbook.h"

enum { fraction_bits = 12 };

/// Two's complement with 12 fractional bits. It is unsigned so that overflow wraps, as it does on
/// the machine, instead of being undefined.
typedef uint32_t Fixed;

static inline Fixed fixed(double value) { return (Fixed)(int64_t)(value * (1 << fraction_bits)); }

static inline bool negative(Fixed value) { return (int32_t)value < 0; }

/// a·x + b·y + c
typedef struct Equation {
  Fixed a, b, c;
} Equation;

static inline Fixed value_at(Equation e, int x, int y) { return e.a * x + e.b * y + e.c; }

typedef struct Triangle {
  Equation edge[3];  ///< Each is opposite the vertex of its index, and positive inside.
  Fixed area;        ///< Doubled. Nothing is to be drawn if it is 0.
  Range columns, rows;
} Triangle;

static inline Triangle set_up(const rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  Triangle t = {.columns = bounds(v[0].x, v[1].x, v[2].x, canvas->width),
                .rows = bounds(v[0].y, v[1].y, v[2].y, canvas->height)};
  for (int i = 0; i < 3; ++i) {
    const rastercheck_vertex p = v[(i + 1) % 3];
    const rastercheck_vertex q = v[(i + 2) % 3];
    const double a = (double)p.y - q.y;
    const double b = (double)q.x - p.x;
    const double c = -(a * ((double)p.x + q.x) + b * ((double)p.y + q.y)) / 2;
    t.edge[i] = (Equation){fixed(a), fixed(b), fixed(c)};
    t.area += t.edge[i].c;
  }
  if (negative(t.area)) {
    for (int i = 0; i < 3; ++i) t.edge[i] = (Equation){-t.edge[i].a, -t.edge[i].b, -t.edge[i].c};
    t.area = -t.area;
  }
  return t;
}

/// The columns of row y from where it enters the triangle until it first leaves.
static inline Range run_in_row(const Triangle* t, int y) {
  Fixed value[3];
  for (int i = 0; i < 3; ++i) value[i] = value_at(t->edge[i], t->columns.first, y);
  Range run = {0, -1};
  bool entered = false;
  for (int x = t->columns.first; x <= t->columns.last; ++x) {
    if (!negative(value[0] | value[1] | value[2])) {
      if (!entered) run.first = x;
      run.last = x;
      entered = true;
    } else if (entered) {
      break;
    }
    for (int i = 0; i < 3; ++i) value[i] += t->edge[i].a;
  }
  return run;
}
