// Two active edges with rounded spans, filled with the mean colour.
//
// Flaws: those in active_edges.h.
#include "active_edges.h"

static void paint_flat(rastercheck_canvas* canvas, const rastercheck_vertex v[3], Span span) {
  fill_span(canvas, span.y, span.first, span.last, mean_color(v));
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  if (!degenerate(v)) walk(canvas, v, paint_flat);
}
