/* The clipper of call.c, and its way to the screen. */
#ifndef RASTERCHECK_CALL_CLIP_H
#define RASTERCHECK_CALL_CLIP_H

#define TERMS "input=clip features=depth,texture,near-clip,scissor"

#include "mutant.h"

enum { at_x, at_y, at_z, at_w, at_u, at_v, at_red, field_count = at_red + 4 };
enum { near_plane, far_plane, plane_count = 6 };

typedef struct ClipVertex {
  float f[field_count];
} ClipVertex;

typedef struct Polygon {
  ClipVertex at[24];
  int count;
} Polygon;

/* One triangle of a polygon's fan, on the screen. */
typedef struct Piece {
  Triangle t;
  float z[3];
  rastercheck_uv uv[3];
} Piece;

/* Of x and of y, in multiples of w. The guard band is wider than any plain case. */
static float reach[2];

static inline float distance_to(int plane, const ClipVertex* v) {
  const float w = v->f[at_w];
  const float z = v->f[at_z];
  if (plane == near_plane) return IS("near-plane-at-zero") || IS("zero-to-one") ? z : z + w;
  if (plane == far_plane) return IS("no-far-plane") ? 1 : w - z;
  return reach[plane / 4] * w + (plane % 2 != 0 ? 1.0F : -1.0F) * v->f[plane < 4 ? at_x : at_y];
}

static inline ClipVertex between(const ClipVertex* from, const ClipVertex* to, int plane) {
  const float share =
      distance_to(plane, from) / (distance_to(plane, from) - distance_to(plane, to));
  ClipVertex result = *from;
  for (int i = 0; i < field_count; ++i) {
    if (IS("cut-keeps-uv") && (i == at_u || i == at_v)) continue;
    if (IS("cut-keeps-colors") && i >= at_red && plane <= far_plane) continue;
    result.f[i] += share * (to->f[i] - from->f[i]);
  }
  return result;
}

static inline Polygon cut_by(const Polygon* polygon, int plane) {
  Polygon kept = {.count = 0};
  for (int i = 0; i < polygon->count; ++i) {
    const ClipVertex* a = &polygon->at[i];
    const ClipVertex* b = &polygon->at[(i + 1) % polygon->count];
    const bool is_inside = distance_to(plane, a) >= 0;
    if (is_inside) kept.at[kept.count++] = *a;
    if (is_inside == (distance_to(plane, b) >= 0)) continue;
    kept.at[kept.count++] =
        is_inside || IS("cut-follows-the-edge") ? between(a, b, plane) : between(b, a, plane);
  }
  return kept;
}

static inline bool is_dropped(const Polygon* triangle) {
  for (int i = 0; i < 3; ++i) {
    const ClipVertex* v = &triangle->at[i];
    if (IS("dropped-behind-the-eye") && v->f[at_w] <= 0) return true;
    if (IS("divides-before-cutting") && !isfinite(v->f[at_x] / v->f[at_w])) return true;
    if (IS("dropped-at-the-near-plane") && distance_to(near_plane, v) < 0) return true;
    if (IS("dropped-at-the-far-plane") && distance_to(far_plane, v) < 0) return true;
  }
  return false;
}

/* In 32 bits of sixteenths, a coordinate of 2^27 pixels or more becomes the most negative one. */
static inline void overflow(const rastercheck_canvas* canvas, Polygon* polygon) {
  for (int i = 0; i < polygon->count; ++i) {
    float* f = polygon->at[i].f;
    const float most_x = 0x1p28F / (float)canvas->width * f[at_w];
    const float most_y = 0x1p28F / (float)canvas->height * f[at_w];
    if (fabsf(f[at_x]) >= most_x) f[at_x] = -most_x;
    if (fabsf(f[at_y]) >= most_y) f[at_y] = -most_y;
  }
}

static inline Polygon cut_triangle(const rastercheck_canvas* canvas, const rastercheck_call* call,
                                   size_t first) {
  reach[0] = IS("cuts-at-the-borders") ? 1 : 131072.0F / (float)canvas->width;
  reach[1] = IS("cuts-at-the-borders") ? 1 : 131072.0F / (float)canvas->height;
  Polygon polygon = {.count = 3};
  for (int i = 0; i < 3; ++i) {
    const rastercheck_vertex v = call->vertices[first + i];
    const rastercheck_uv uv = call->texture ? call->uvs[first + i] : (rastercheck_uv){0, 0};
    polygon.at[i] =
        (ClipVertex){{v.x, v.y, v.z, v.w, uv.u, uv.v, v.color.r, v.color.g, v.color.b, v.color.a}};
  }
  if (is_dropped(&polygon)) polygon.count = 0;
  for (int plane = 0; plane < plane_count; ++plane) {
    if (IS("projection-overflows") && plane == far_plane + 1) overflow(canvas, &polygon);
    polygon = cut_by(&polygon, plane);
  }
  for (int i = 0; i < polygon.count; ++i) {
    if (!(polygon.at[i].f[at_w] > 0)) polygon.count = 0;
  }
  return polygon;
}

static inline int64_t to_subpixels(float along, float w, int side) {
  const double subpixels = ((double)along / w + 1) * side * half;
  return llrint(fmax(fmin(subpixels, 0x1p30), -0x1p30));
}

static inline Piece project(const rastercheck_canvas* canvas, const ClipVertex* const corners[3]) {
  Piece piece;
  for (int i = 0; i < 3; ++i) {
    const float* f = corners[i]->f;
    piece.t.p[i] = (Point){to_subpixels(f[at_x], f[at_w], canvas->width),
                           to_subpixels(f[at_y], f[at_w], canvas->height)};
    piece.t.w[i] = f[at_w];
    piece.t.color[i] =
        (rastercheck_color){(uint8_t)lrintf(f[at_red]), (uint8_t)lrintf(f[at_red + 1]),
                            (uint8_t)lrintf(f[at_red + 2]), (uint8_t)lrintf(f[at_red + 3])};
    piece.z[i] = IS("zero-to-one") ? f[at_z] / f[at_w] : f[at_z] / f[at_w] * 0.5F + 0.5F;
    piece.uv[i] = (rastercheck_uv){f[at_u], f[at_v]};
  }
  return piece;
}

#endif
