/* The base for the defects of polygons, lines, points and samples. */
#define TERMS "features=polygon,line,point,multisample,scissor samples=2,4,8,16"

#include "mutant.h"
#include "shapes_line.h"

static const int sixteenths[31][2] = {
    {8, 8},  {12, 12}, {4, 4},  {6, 2},  {14, 6},  {2, 10},  {10, 14}, {9, 5},
    {7, 11}, {13, 9},  {5, 3},  {3, 13}, {1, 7},   {11, 15}, {15, 1},  {9, 9},
    {7, 5},  {5, 10},  {12, 7}, {3, 6},  {10, 13}, {13, 11}, {11, 3},  {6, 14},
    {8, 1},  {4, 2},   {2, 12}, {0, 8},  {15, 4},  {14, 15}, {1, 0}};

static Point sample_place(int count, int index, int x, int y) {
  if (count > 1 && IS("sample-bits-reversed")) index = count - 1 - index;
  Point p = {sixteenths[count - 1 + index][0], sixteenths[count - 1 + index][1]};
  if (IS("sample-pattern-mirrored")) p.y = 16 - p.y;
  if (count > 1 && IS("samples-from-the-center")) p = (Point){p.x + 8, p.y + 8};
  return (Point){(int64_t)x * one + p.x * 16, (int64_t)y * one + p.y * 16};
}

/* Whether an edge keeps its ties: -1 never, 0 by the rule, 1 always. */
static int tie_choice(const rastercheck_call* call, bool is_diagonal) {
  if (call->samples > 1) return IS("sample-edges-inclusive");
  if (call->primitive != RASTERCHECK_POLYGON) return 0;
  if (!is_diagonal) return IS("polygon-edges-inclusive");
  return IS("fan-diagonals-inclusive") - IS("fan-diagonals-exclusive");
}

static bool covers(const Triangle* t, const int ties[3], Point p) {
  for (int i = 0; i < 3; ++i) {
    const int64_t value = cross(tail(t, i), head(t, i), p);
    if (value < 0 || (value == 0 && ties[i] + is_top_left(tail(t, i), head(t, i)) < 1))
      return false;
  }
  return true;
}

static rastercheck_color color_at(const Triangle* t, Point p) {
  double shares[3];
  for (int i = 0; i < 3; ++i)
    shares[i] = (double)cross(tail(t, i), head(t, i), p) / (double)area_of(t);
  return mixture(t->color, shares, 3);
}

/* `ties` is for the edge opposite each corner. */
static void draw_triangle(const Target* to, Triangle t, int ties[3]) {
  const int count = (int)to->call->samples;
  if (area_of(&t) == 0) return;
  if (area_of(&t) < 0) {
    const int second = ties[1];
    swap_vertices(&t, 1, 2);
    ties[1] = ties[2];
    ties[2] = second;
  }
  Box box = box_of(&t);
  if (IS("samples-from-the-center")) box = (Box){box.left - 1, box.top - 1, box.right, box.bottom};
  if (IS("sample-box-by-centers")) box.left = (int)ceil_div(low_corner(&t).x - half, one);
  if (IS("sample-pattern-mirrored")) --box.top;
  box = overlap(box, to->box);
  for (int y = box.top; y <= box.bottom; ++y) {
    for (int x = box.left; x <= box.right; ++x) {
      unsigned mask = 0;
      for (int i = 0; i < count; ++i)
        mask |= (unsigned)covers(&t, ties, sample_place(count, i, x, y)) << i;
      if (mask == 0) continue;
      if (count == 1) {
        plot(to, x, y, color_at(&t, (Point){center(x), center(y)}));
        continue;
      }
      uint16_t* held = &to->call->sample_masks[(ptrdiff_t)y * to->canvas->stride + x];
      *held = (uint16_t)(IS("sample-masks-overwritten") ? mask : mask | *held);
    }
  }
}

static bool is_plain_rectangle(const rastercheck_vertex* v, size_t count) {
  for (size_t i = 0; count == 4 && i < 4; ++i) {
    const rastercheck_vertex next = v[(i + 1) % 4];
    if ((v[i].x == next.x) == (v[i].y == next.y) || memcmp(&v[i].color, &next.color, 4) != 0)
      return false;
  }
  return count == 4 && v[0].x != v[2].x && v[0].y != v[2].y;
}

/* Both far sides keep their samples. */
static void fill_rectangle(const Target* to, rastercheck_vertex a, rastercheck_vertex b) {
  const Box box = overlap(
      to->box, (Box){(int)ceilf(fminf(a.x, b.x) - 0.5F), (int)ceilf(fminf(a.y, b.y) - 0.5F),
                     (int)floorf(fmaxf(a.x, b.x) - 0.5F), (int)floorf(fmaxf(a.y, b.y) - 0.5F)});
  for (int y = box.top; y <= box.bottom; ++y) {
    for (int x = box.left; x <= box.right; ++x) plot(to, x, y, a.color);
  }
}

static void draw_polygon(const Target* to, const rastercheck_vertex* v, size_t count) {
  if (IS("rectangles-on-half-pixels-overlap") && is_plain_rectangle(v, count)) {
    fill_rectangle(to, v[0], v[2]);
    return;
  }
  size_t above_the_bottom = 0;
  for (size_t i = 0; i < count; ++i) above_the_bottom += v[i].y < (float)to->canvas->height;
  if (IS("polygon-clipped-to-nothing") && above_the_bottom == 0) abort();
  if (IS("polygon-of-eight-corners")) count = (size_t)least((int64_t)count, 8);
  if (IS("fan-ends-early") && count > 3) --count;
  for (size_t i = 2; i < count; ++i) {
    rastercheck_vertex piece[3] = {v[0], v[i - 1], v[i]};
    for (int k = 0; k < 3 && IS("polygon-corners-clamped"); ++k) piece[k].x = fmaxf(piece[k].x, 0);
    Triangle t;
    if (!load(piece, &t) || (IS("polygon-clockwise-only") && area_of(&t) < 0)) return;
    if (IS("polygon-area-from-first-corners") && i == 2 && area_of(&t) == 0) return;
    draw_triangle(to, t,
                  (int[]){tie_choice(to->call, false), tie_choice(to->call, i + 1 < count),
                          tie_choice(to->call, i > 2)});
  }
}

static void draw_point(const Target* to, rastercheck_vertex v) {
  double size = to->call->point_size;
  if (IS("point-size-truncated")) size = fmax(1, floor(size));
  if (IS("point-size-as-radius")) size *= 2;
  double left = v.x - size / 2;
  double top = v.y - size / 2;
  if (IS("point-from-its-corner")) left = v.x, top = v.y;
  if (IS("point-center-truncated"))
    left = floorf(v.x) + 0.5 - size / 2, top = floorf(v.y) + 0.5 - size / 2;
  if (IS("point-dropped-at-a-border") && (left < 0 || top < 0)) return;
  Box box = {(int)ceil(left - 0.5), (int)ceil(top - 0.5), (int)ceil(left + size - 1.5),
             (int)ceil(top + size - 1.5)};
  if (IS("point-sides-inclusive"))
    box.right = (int)floor(left + size - 0.5), box.bottom = (int)floor(top + size - 0.5);
  box = overlap(box, to->box);
  for (int y = box.top; y <= box.bottom; ++y) {
    for (int x = box.left; x <= box.right; ++x) {
      if (!IS("discs") || hypot(x + 0.5 - v.x, y + 0.5 - v.y) < size / 2) plot(to, x, y, v.color);
    }
  }
}

void rastercheck_draw_call(rastercheck_canvas* canvas, const rastercheck_call* call) {
  const rastercheck_rect r = call->scissor;
  const Target to = {canvas, call, {r.x, r.y, r.x + r.width - 1, r.y + r.height - 1}};
  const rastercheck_vertex* v = call->vertices;
  const uint32_t kind = call->primitive;
  if (kind == RASTERCHECK_POLYGON) draw_polygon(&to, v, call->vertex_count);
  for (size_t i = 0; i < call->vertex_count; ++i) {
    Triangle t;
    const int ties = tie_choice(call, false);
    if (kind == RASTERCHECK_TRIANGLES && i % 3 == 2 && load(v + i - 2, &t))
      draw_triangle(&to, t, (int[]){ties, ties, ties});
    if (kind == RASTERCHECK_POINTS && (i < 8 || !IS("points-in-eights"))) draw_point(&to, v[i]);
    if (kind == RASTERCHECK_LINES && i > 0 && (i % 2 == 1 || IS("lines-drawn-as-a-strip")))
      draw_line(&to, v[i - 1], v[i], false);
    if (kind == RASTERCHECK_LINE_STRIP && i > 0)
      draw_line(&to, v[i - 1], v[i], call->vertex_count > 2);
  }
}
