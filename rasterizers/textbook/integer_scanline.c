// Two halves of spans, with ends found by integer division.
//
// Flaws: both halves draw the middle vertex's row, and a neighbour below draws the last row again.
// Division truncates toward an edge's upper end, so a span's ends are up to a pixel out.
#include "textbook.h"

static int64_t x_at(Point from, Point to, int y) {
  return from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
}

/// Fills the rows of the short edge, between it and the long edge from top to bottom.
static void fill_half(rastercheck_canvas* canvas, Point top, Point bottom, Point from, Point to,
                      rastercheck_color color) {
  if (from.y == to.y) return;
  const Range rows = clipped((double)from.y, (double)to.y, canvas->height);
  for (int y = rows.first; y <= rows.last; ++y) {
    const double on_long = (double)x_at(top, bottom, y);
    const double on_short = (double)x_at(from, to, y);
    fill_span(canvas, y, fmin(on_long, on_short), fmax(on_long, on_short) - 1, color);
  }
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  rastercheck_vertex sorted[3];
  sort_whole_by_y(v, sorted);
  const Point top = whole(sorted[0]);
  const Point middle = whole(sorted[1]);
  const Point bottom = whole(sorted[2]);
  fill_half(canvas, top, bottom, top, middle, v[0].color);
  fill_half(canvas, top, bottom, middle, bottom, v[0].color);
}
