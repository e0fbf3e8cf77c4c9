// Walks the left and right edges in floats, filling from ceiling to floor.
//
// Flaws: a span includes both its ends and a triangle its first and last rows, so neighbours both
// draw a tie. The walk adds a rounded slope, so it drifts off samples that it should meet.
#include "textbook.h"

/// An edge where it crosses the current row.
typedef struct Walker {
  float x, x_step;
  Shade shade, shade_step;
} Walker;

static Walker start_at_row(rastercheck_vertex from, rastercheck_vertex to, int y) {
  const float height = to.y - from.y;
  const float x_step = (to.x - from.x) / height;
  const Shade shade_step = gradient(shade_of(from.color), shade_of(to.color), height);
  const float offset = (float)y - from.y;
  return (Walker){from.x + offset * x_step, x_step,
                  advanced(shade_of(from.color), offset, shade_step), shade_step};
}

static void step_down(Walker* edge) {
  edge->x += edge->x_step;
  edge->shade = advanced(edge->shade, 1, edge->shade_step);
}

static void shade_span(rastercheck_canvas* canvas, int y, Walker left, Walker right) {
  const Range columns = clipped(ceilf(left.x), floorf(right.x), canvas->width);
  const Shade step = gradient(left.shade, right.shade, right.x - left.x);
  Shade shade = advanced(left.shade, (float)columns.first - left.x, step);
  for (int x = columns.first; x <= columns.last; ++x) {
    rastercheck_put(canvas, x, y, rounded(shade));
    shade = advanced(shade, 1, step);
  }
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  rastercheck_vertex sorted[3];
  sort_by_y(v, sorted);
  const rastercheck_vertex top = sorted[0];
  const rastercheck_vertex middle = sorted[1];
  const rastercheck_vertex bottom = sorted[2];
  if (top.y == bottom.y) return;
  const bool middle_is_left =
      (middle.x - top.x) * (bottom.y - top.y) < (bottom.x - top.x) * (middle.y - top.y);

  const Range rows = clipped(ceilf(top.y), floorf(bottom.y), canvas->height);
  Walker long_edge = start_at_row(top, bottom, rows.first);
  bool upper_half = top.y < middle.y;
  Walker short_edge =
      upper_half ? start_at_row(top, middle, rows.first) : start_at_row(middle, bottom, rows.first);
  for (int y = rows.first; y <= rows.last; ++y) {
    if (upper_half && (float)y > middle.y) {
      short_edge = start_at_row(middle, bottom, y);
      upper_half = false;
    }
    if (middle_is_left) {
      shade_span(canvas, y, short_edge, long_edge);
    } else {
      shade_span(canvas, y, long_edge, short_edge);
    }
    step_down(&long_edge);
    step_down(&short_edge);
  }
}
