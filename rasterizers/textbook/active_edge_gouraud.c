// Two active edges with rounded spans, shaded down the edges and across.
//
// Flaws: those in active_edges.h. The vertices are painted first, and spans paint some again.
#include "active_edges.h"

/// Equal ends give the first colour.
static Shade between(Shade first, Shade last, float from, float to, int at) {
  return advanced(first, (float)at - from, gradient(first, last, to - from));
}

static Shade shade_in_row(const ActiveEdge* edge, int y) {
  return between(shade_of(edge->from.color), shade_of(edge->to.color), edge->from.y, edge->to.y, y);
}

static void paint_shaded(rastercheck_canvas* canvas, const rastercheck_vertex v[3], Span span) {
  (void)v;
  const Shade left = shade_in_row(span.left, span.y);
  const Shade right = shade_in_row(span.right, span.y);
  const Range columns = clipped(span.first, span.last, canvas->width);
  for (int x = columns.first; x <= columns.last; ++x) {
    rastercheck_put(canvas, x, span.y, rounded(between(left, right, span.first, span.last, x)));
  }
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  if (degenerate(v)) return;
  for (int i = 0; i < 3; ++i) rastercheck_put(canvas, (int)v[i].x, (int)v[i].y, v[i].color);
  walk(canvas, v, paint_shaded);
}
