/* What the base rasterizers share: the switch that turns one defect on, and exact geometry.
 *
 * With no MUTANT defined each base is correct: half centres, the top-left rule, 8 subpixel bits,
 * Gouraud colour, exact out to 32767. mutants.tsv describes every defect. */
#ifndef RASTERCHECK_MUTANT_H
#define RASTERCHECK_MUTANT_H

#include <math.h>
#include <rastercheck/plugin.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifndef MUTANT
#define MUTANT "none"
#endif

/* The compiler folds this, so a mutant holds no code of the others. */
#define IS(name) (strcmp(MUTANT, name) == 0)

/* TERMS is what a base always declares, and CONTRACT what one mutant does. */
#if defined(TERMS) || defined(CONTRACT)
#ifndef TERMS
#define TERMS ""
#endif
#ifndef CONTRACT
#define CONTRACT ""
#endif
const char* rastercheck_contract(void) { return TERMS " " CONTRACT; }
#endif

enum { one = 256, half = one / 2 }; /* subpixels */

typedef struct Point {
  int64_t x, y; /* in subpixels */
} Point;

typedef struct Triangle {
  Point p[3];
  rastercheck_color color[3];
  double w[3];
} Triangle;

/* In pixels, both ends included. */
typedef struct Box {
  int left, top, right, bottom;
} Box;

static inline int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t most(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t floor_div(int64_t n, int64_t d) { return n / d - (n % d < 0); }
static inline int64_t ceil_div(int64_t n, int64_t d) { return n / d + (n % d > 0); }
static inline int64_t center(int64_t pixel) { return pixel * one + half; }

/* Twice the area of abp: positive if it runs clockwise on the screen. */
static inline int64_t cross(Point a, Point b, Point p) {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

static inline int64_t area_of(const Triangle* t) { return cross(t->p[0], t->p[1], t->p[2]); }

/* The edge opposite vertex i runs from tail to head. */
static inline Point tail(const Triangle* t, int i) { return t->p[(i + 1) % 3]; }
static inline Point head(const Triangle* t, int i) { return t->p[(i + 2) % 3]; }

/* For an edge of a clockwise triangle. */
static inline bool is_top_left(Point a, Point b) { return b.y < a.y || (b.y == a.y && b.x > a.x); }

static inline Point low_corner(const Triangle* t) {
  return (Point){least(t->p[0].x, least(t->p[1].x, t->p[2].x)),
                 least(t->p[0].y, least(t->p[1].y, t->p[2].y))};
}

static inline Point high_corner(const Triangle* t) {
  return (Point){most(t->p[0].x, most(t->p[1].x, t->p[2].x)),
                 most(t->p[0].y, most(t->p[1].y, t->p[2].y))};
}

/* The pixels that the triangle touches. */
static inline Box box_of(const Triangle* t) {
  const Point low = low_corner(t);
  const Point high = high_corner(t);
  return (Box){(int)floor_div(low.x, one), (int)floor_div(low.y, one), (int)floor_div(high.x, one),
               (int)floor_div(high.y, one)};
}

static inline Box overlap(Box a, Box b) {
  return (Box){(int)most(a.left, b.left), (int)most(a.top, b.top), (int)least(a.right, b.right),
               (int)least(a.bottom, b.bottom)};
}

static inline Box whole(const rastercheck_canvas* canvas) {
  return (Box){0, 0, canvas->width - 1, canvas->height - 1};
}

static inline void swap_vertices(Triangle* t, int i, int j) {
  const Triangle old = *t;
  t->p[i] = old.p[j];
  t->p[j] = old.p[i];
  if (IS("winding-swap-leaves-colors") || IS("sort-leaves-colors")) return;
  t->color[i] = old.color[j];
  t->color[j] = old.color[i];
  if (IS("winding-swap-leaves-w")) return;
  t->w[i] = old.w[j];
  t->w[j] = old.w[i];
}

static inline int64_t snap(float value) {
  if (IS("snap-adds-half-and-casts")) return (int64_t)((double)value * one + 0.5);
  if (IS("pixel-snap-adds-half-and-casts")) return (int64_t)(value + 0.5) * one;
  if (IS("cast-instead-of-floor")) return (int64_t)value * one;
  if (IS("snaps-to-pixels") || IS("pixel-slope-in-16-16") || IS("crossing-in-16-bits"))
    return llrintf(value) * one;
  if (IS("vertices-in-16-bits")) return (int64_t)(int16_t)llrintf(value * 16) * (one / 16);
  if (IS("clamps-to-guard-band")) return llrintf(fminf(fmaxf(value, -4096), 4096) * one);
  return llrintf(value * one);
}

/* False for vertices so far out that products would outgrow 64 bits, and for NaN. */
static inline bool load(const rastercheck_vertex v[3], Triangle* t) {
  for (int i = 0; i < 3; ++i) {
    if (!(fabsf(v[i].x) < 65536 && fabsf(v[i].y) < 65536)) return false;
    t->p[i] = (Point){snap(v[i].x), snap(v[i].y)};
    t->color[i] = v[i].color;
    t->w[i] = v[i].w;
  }
  return true;
}

#endif
