// Edge equations in 32 bits, filled with the mean colour.
//
// Flaws: those in edge_equations.h.
#include "edge_equations.h"

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  const Triangle t = set_up(canvas, v);
  if (t.area == 0) return;
  const rastercheck_color color = mean_color(v);
  for (int y = t.rows.first; y <= t.rows.last; ++y) {
    const Range run = run_in_row(&t, y);
    fill_span(canvas, y, run.first, run.last, color);
  }
}
