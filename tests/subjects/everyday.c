/* A rasterizer as people write them, with integer edges and float colours. -DHABIT=NAME swaps in
 * one common way of doing a step. */
#include <math.h>
#include <rastercheck/plugin.h>

enum {
  PLAIN,
  UNSNAPPED_WEIGHTS,
  CLAMPED_WEIGHTS,
  Y_UP,
  Y_UP_FLOORED,
  BLENDS,
  HUNDREDTHS,
  TWENTY_BITS,
  TRUNCATED_ABOUT_SAMPLE,
  ROUNDED_ABOUT_SAMPLE,
  CAST_AFTER_HALF, /* wrong: moves negative vertices by a step */
  BIASED_WEIGHTS   /* wrong: leaves the fill rule's bias in the colours */
};
#ifndef HABIT
#define HABIT PLAIN
#endif

enum { STEPS = HABIT == HUNDREDTHS ? 100 : HABIT == TWENTY_BITS ? 1 << 20 : 256 };
enum { FLIPS = HABIT == Y_UP || HABIT == Y_UP_FLOORED };

typedef struct {
  int64_t x, y;
} Point;

static int64_t snap(float value) {
  if (HABIT == CAST_AFTER_HALF) return (int64_t)(value * STEPS + 0.5F);
  if (HABIT == TRUNCATED_ABOUT_SAMPLE) return (int64_t)((value - 0.5) * STEPS) + STEPS / 2;
  if (HABIT == ROUNDED_ABOUT_SAMPLE) return llround((value - 0.5) * STEPS) + STEPS / 2;
  return HABIT == Y_UP_FLOORED ? (int64_t)floor((double)value * STEPS) : llrintf(value * STEPS);
}

static int64_t edge(Point a, Point b, Point p) {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

static float float_edge(rastercheck_vertex a, rastercheck_vertex b, float x, float y) {
  return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
}

static int covers(const Point p[3], int64_t area, int x, int y, float weights[3]) {
  const Point sample = {(int64_t)x * STEPS + STEPS / 2, (int64_t)y * STEPS + STEPS / 2};
  for (int i = 0; i < 3; ++i) {
    const Point a = p[(i + (area > 0 ? 1 : 2)) % 3];
    const Point b = p[(i + (area > 0 ? 2 : 1)) % 3];
    const int bias = b.y < a.y || (b.y == a.y && b.x > a.x) ? 0 : -1;
    const int64_t value = edge(a, b, sample);
    if (value + bias < 0) return 0;
    weights[i] = (float)(HABIT == BIASED_WEIGHTS ? value + bias : value) / fabsf((float)area);
  }
  return 1;
}

static void weigh_unsnapped(const rastercheck_vertex v[3], float x, float y, float weights[3]) {
  const float area = float_edge(v[0], v[1], v[2].x, v[2].y);
  if (area == 0) return;
  for (int i = 0; i < 3; ++i) weights[i] = float_edge(v[(i + 1) % 3], v[(i + 2) % 3], x, y) / area;
  if (HABIT != CLAMPED_WEIGHTS) return;
  for (int i = 0; i < 3; ++i) weights[i] = fmaxf(weights[i], 0);
  const float total = weights[0] + weights[1] + weights[2];
  for (int i = 0; i < 3; ++i) weights[i] /= total;
}

static uint8_t mix(const float weights[3], int a, int b, int c) {
  return (uint8_t)fminf(fmaxf(weights[0] * a + weights[1] * b + weights[2] * c, 0), 255);
}

static void shade(rastercheck_color* pixel, const rastercheck_vertex v[3], const float weights[3]) {
  const rastercheck_color a = v[0].color;
  const rastercheck_color b = v[1].color;
  const rastercheck_color c = v[2].color;
  rastercheck_color color = {mix(weights, a.r, b.r, c.r), mix(weights, a.g, b.g, c.g),
                             mix(weights, a.b, b.b, c.b), mix(weights, a.a, b.a, c.a)};
  if (HABIT == BLENDS && (a.a & b.a & c.a) != 255) {
    const float over[3] = {color.a / 255.0F, 1 - color.a / 255.0F, 0};
    color = (rastercheck_color){mix(over, color.r, pixel->r, 0), mix(over, color.g, pixel->g, 0),
                                mix(over, color.b, pixel->b, 0), mix(over, 255, pixel->a, 0)};
  }
  *pixel = color;
}

static int pixel_of(double steps, int size) { return (int)fmin(fmax(steps / STEPS, 0), size - 1); }

/* With 20 bits, larger coordinates would overflow the edge function. */
const char* rastercheck_contract(void) { return HABIT == TWENTY_BITS ? "range=1000" : ""; }

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  Point p[3];
  for (int i = 0; i < 3; ++i)
    p[i] = (Point){snap(v[i].x), snap(FLIPS ? canvas->height - v[i].y : v[i].y)};
  const int64_t area = edge(p[0], p[1], p[2]);
  if (area == 0) return;
  const int left = pixel_of(fmin(p[0].x, fmin(p[1].x, p[2].x)), canvas->width);
  const int right = pixel_of(fmax(p[0].x, fmax(p[1].x, p[2].x)), canvas->width);
  const int first = pixel_of(fmin(p[0].y, fmin(p[1].y, p[2].y)), canvas->height);
  const int last = pixel_of(fmax(p[0].y, fmax(p[1].y, p[2].y)), canvas->height);
  for (int y = first; y <= last; ++y) {
    rastercheck_color* row = canvas->pixels + (FLIPS ? canvas->height - 1 - y : y) * canvas->stride;
    for (int x = left; x <= right; ++x) {
      float weights[3];
      if (!covers(p, area, x, y, weights)) continue;
      if (HABIT == UNSNAPPED_WEIGHTS || HABIT == CLAMPED_WEIGHTS)
        weigh_unsnapped(v, x + 0.5F, y + 0.5F, weights);
      shade(row + x, v, weights);
    }
  }
}
