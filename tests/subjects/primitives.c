/* A correct rasterizer of polygons, lines, points and samples, written as a small 2D library might
 * be. It snaps to 1/16 pixel and fills in one colour. $HABITS holds words that change it. */
#include <math.h>
#include <rastercheck/plugin.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool upside_down, whole_centers, rounds_ends;

static bool has_habit(const char* word) {
  const char* habits = getenv("HABITS");
  return habits && strstr(habits, word);
}

const char* rastercheck_start(void) {
  upside_down = has_habit("upside-down");
  whole_centers = has_habit("whole-centers");
  rounds_ends = has_habit("rounds-ends");
  return NULL;
}

const char* rastercheck_contract(void) { return "features=scissor,polygon,line,point,multisample"; }

typedef struct Target {
  rastercheck_canvas* canvas;
  const rastercheck_call* call;
  rastercheck_color color;
} Target;

static void plot(Target to, int x, int y, int sample) {
  const rastercheck_rect box = to.call->scissor;
  const int row = upside_down ? to.canvas->height - 1 - y : y;
  if (x < box.x || x >= box.x + box.width || row < box.y || row >= box.y + box.height) return;
  if (to.call->samples > 1) {
    to.call->sample_masks[(size_t)row * to.canvas->stride + x] |= 1U << sample;
  } else {
    rastercheck_put(to.canvas, x, row, to.color);
  }
}

static int64_t snapped(double at) { return llrint(at * 16) + (whole_centers ? 8 : 0); }

static int64_t divided_up(int64_t a, int64_t b) { return a / b + (a % b > 0); }

/* The sides that cross a row of samples bound its span. */
static void fill(Target to, const rastercheck_vertex* v, size_t count, int sample) {
  static const int places[5][2] = {{8, 8}, {6, 2}, {14, 6}, {2, 10}, {10, 14}};
  const int* place = places[to.call->samples > 1 ? 1 + sample : 0];
  for (int y = 0; y < to.canvas->height; ++y) {
    const int64_t level = 16 * (int64_t)y + place[1];
    int64_t first = to.canvas->width, end = 0;
    for (size_t i = 0; i < count; ++i) {
      const bool goes_down = v[i].y < v[(i + 1) % count].y;
      const rastercheck_vertex a = v[(i + !goes_down) % count], b = v[(i + goes_down) % count];
      const int64_t top = snapped(a.y), height = snapped(b.y) - top;
      if (level < top || level >= top + height) continue;
      const int64_t x = divided_up(
          (snapped(a.x) - place[0]) * height + (snapped(b.x) - snapped(a.x)) * (level - top),
          16 * height);
      if (x < first) first = x < 0 ? 0 : x;
      if (x > end) end = x > to.canvas->width ? to.canvas->width : x;
    }
    for (int64_t x = first; x < end; ++x) plot(to, (int)x, y, sample);
  }
}

static int pixel_of(float at) { return (int)(rounds_ends ? lroundf(at) : (long)at); }

/* One error term serves every octant. */
static void line(Target to, rastercheck_vertex a, rastercheck_vertex b) {
  int x = pixel_of(a.x), y = pixel_of(a.y);
  const int last_x = pixel_of(b.x), last_y = pixel_of(b.y);
  const int width = abs(last_x - x), height = abs(last_y - y);
  int error = width - height;
  for (plot(to, x, y, 0); x != last_x || y != last_y; plot(to, x, y, 0)) {
    const int twice = 2 * error;
    if (twice > -height) {
      error -= height;
      x += x < last_x ? 1 : -1;
    }
    if (twice < width) {
      error += width;
      y += y < last_y ? 1 : -1;
    }
  }
}

static void point(Target to, rastercheck_vertex center) {
  const float half = to.call->point_size / 2;
  const rastercheck_vertex square[4] = {{.x = center.x - half, .y = center.y - half},
                                        {.x = center.x + half, .y = center.y - half},
                                        {.x = center.x + half, .y = center.y + half},
                                        {.x = center.x - half, .y = center.y + half}};
  fill(to, square, 4, 0);
}

void rastercheck_draw_call(rastercheck_canvas* canvas, const rastercheck_call* call) {
  const rastercheck_vertex* v = call->vertices;
  const size_t count = call->vertex_count;
  for (size_t i = 0; i < count; ++i) {
    const Target to = {canvas, call, v[i].color};
    if (call->primitive == RASTERCHECK_POLYGON && i == 0) fill(to, v, count, 0);
    if (call->primitive == RASTERCHECK_POINTS) point(to, v[i]);
    if (call->primitive == RASTERCHECK_LINES && i % 2 == 0) line(to, v[i], v[i + 1]);
    if (call->primitive == RASTERCHECK_LINE_STRIP && i + 1 < count) line(to, v[i], v[i + 1]);
    if (call->primitive != RASTERCHECK_TRIANGLES || i % 3 != 0) continue;
    for (int sample = 0; sample < (int)call->samples; ++sample) fill(to, v + i, 3, sample);
  }
}
