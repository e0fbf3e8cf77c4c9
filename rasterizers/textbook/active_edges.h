// The walk of active-edge-flat and active-edge-gouraud: two edges, kept from row to row.
//
// Flaws: a span includes both its ends and a triangle its first and last rows, so neighbours
// overlap. Adding a half and then rounding moves both ends up to a pixel to the right.
#pragma once

#include "textbook.h"

typedef struct ActiveEdge {
  rastercheck_vertex from, to;
  float x;  ///< In the current row.
  float inverse_slope;
} ActiveEdge;

/// The edge must have some height.
static inline ActiveEdge activate(rastercheck_vertex from, rastercheck_vertex to) {
  return (ActiveEdge){from, to, from.x, (to.x - from.x) / (to.y - from.y)};
}

/// Columns `first` to `last` of row y, both included, and the edges at those two ends.
typedef struct Span {
  int y;
  float first, last;
  const ActiveEdge *left, *right;
} Span;

typedef void PaintSpan(rastercheck_canvas* canvas, const rastercheck_vertex v[3], Span span);

static inline bool degenerate(const rastercheck_vertex v[3]) {
  return signed_area(whole(v[0]), whole(v[1]), whole(v[2])) == 0;
}

/// Paints each row of a triangle that is not degenerate.
static inline void walk(rastercheck_canvas* canvas, const rastercheck_vertex v[3],
                        PaintSpan* paint) {
  rastercheck_vertex sorted[3];
  sort_whole_by_y(v, sorted);
  const int top = (int)sorted[0].y;
  const int middle = (int)sorted[1].y;
  const int bottom = (int)sorted[2].y;
  ActiveEdge long_edge = activate(sorted[0], sorted[2]);
  ActiveEdge short_edge =
      top == middle ? activate(sorted[1], sorted[2]) : activate(sorted[0], sorted[1]);

  for (int y = top; y <= bottom && y < canvas->height; ++y) {
    if (y >= 0) {
      const ActiveEdge* left = short_edge.x < long_edge.x ? &short_edge : &long_edge;
      const ActiveEdge* right = left == &long_edge ? &short_edge : &long_edge;
      Span span = {y, roundf(left->x + 0.5F), roundf(right->x + 0.5F), left, right};
      // A horizontal first edge is painted whole.
      if (y == top && top == middle) span = (Span){y, left->x, right->x, left, right};
      paint(canvas, v, span);
    }
    if (y == middle && middle < bottom) short_edge = activate(sorted[1], sorted[2]);
    long_edge.x += long_edge.inverse_slope;
    short_edge.x += short_edge.inverse_slope;
  }
}
