/* What call.c does at a pixel: the depth test, the texel and the colour. */
#ifndef RASTERCHECK_CALL_PIXEL_H
#define RASTERCHECK_CALL_PIXEL_H

#include "call_clip.h"

typedef struct Weights {
  float of[3];
} Weights;

static inline Weights weights_at(const Triangle* t, Point sample, bool perspective) {
  double raw[3];
  for (int i = 0; i < 3; ++i)
    raw[i] = (double)cross(tail(t, i), head(t, i), sample) / (perspective ? t->w[i] : 1);
  const double total = raw[0] + raw[1] + raw[2];
  return (Weights){{(float)(raw[0] / total), (float)(raw[1] / total), (float)(raw[2] / total)}};
}

static inline float mix(Weights weights, float a, float b, float c) {
  return a + weights.of[1] * (b - a) + weights.of[2] * (c - a);
}

static double* depths;
static size_t depth_count;

static inline void clear_depths(size_t count) {
  if (count > depth_count) {
    free(depths);
    depths = malloc(count * sizeof *depths);
    if (!depths) abort();
    depth_count = count;
  } else if (IS("depth-never-cleared")) {
    return;
  }
  for (size_t i = 0; i < count; ++i) depths[i] = IS("farther-wins") ? -1 : 2;
}

static inline double stored(float z) {
  if (IS("float-depth") || IS("constant-z-from-weights")) return z;
  if (IS("sixteen-bits") || IS("one-unit-bias-lost") || IS("compares-before-storing"))
    return floor(z * 65535.0) / 65535;
  if (IS("twelve-bits-for-twenty-four")) return rint(z * 4095.0) / 4095;
  return rint(z * 16777215.0) / 16777215;
}

static inline bool passes_depth_test(const Piece* piece, Point sample, size_t index) {
  if (IS("depth-at-the-corner")) sample = (Point){sample.x - half, sample.y - half};
  const Weights w = weights_at(&piece->t, sample, IS("depth-with-perspective"));
  const float* corners = piece->z;
  float z = mix(w, corners[0], corners[1], corners[2]);
  if (IS("constant-z-from-weights"))
    z = w.of[0] * corners[0] + w.of[1] * corners[1] + w.of[2] * corners[2];
  if (IS("depth-of-the-middle")) z = (corners[0] + corners[1] + corners[2]) / 3;

  const double compared = IS("compares-before-storing") ? rint(z * 65535.0) / 65535 : stored(z);
  bool passes = compared < depths[index];
  if (IS("less-equal") || IS("less-equal-for-less") || IS("compares-before-storing"))
    passes = compared <= depths[index];
  if (IS("one-unit-bias-lost")) passes = compared < depths[index] - 1.5 / 65535;
  if (IS("farther-wins")) passes = compared > depths[index];
  if (passes && !IS("depth-not-stored")) depths[index] = stored(z);
  return passes;
}

static inline int wrapped(int64_t index, int size) {
  if (IS("clamp")) return (int)least(most(index, 0), size - 1);
  if (IS("wrap-by-mask")) return (int)(index & (size - 1));
  if (IS("wrap-by-absolute-value")) return (int)(llabs(index) % size);
  if (IS("index-saturates")) index = least(most(index, -2048), 2047);
  const int64_t period = IS("mirror") ? 2 * size : size;
  const int within = (int)(index - floor_div(index, period) * period);
  return within < size ? within : 2 * size - 1 - within;
}

static inline int texel_index(float coordinate, int size) {
  const float texels = coordinate * (float)size;
  if (IS("texel-rounded")) return wrapped(llrintf(floorf(texels + 0.5F)), size);
  if (IS("texel-one-short")) return wrapped(llrintf(floorf(texels)) - 1, size);
  if (IS("texel-by-cast")) return wrapped((int64_t)texels, size);
  if (IS("scaled-by-size-less-one"))
    return wrapped(llrintf(floorf(coordinate * (float)(size - 1))), size);
  return wrapped(llrintf(floorf(texels)), size);
}

static inline rastercheck_uv uv_at(const Piece* piece, Point sample) {
  const Weights w = weights_at(&piece->t, sample, !IS("affine-texels"));
  const rastercheck_uv* c = piece->uv;
  return (rastercheck_uv){mix(w, c[0].u, c[1].u, c[2].u), mix(w, c[0].v, c[1].v, c[2].v)};
}

static inline rastercheck_color texel_at(const Piece* piece, Point sample,
                                         const rastercheck_texture* texture) {
  if (IS("uv-at-the-corner")) sample = (Point){sample.x - half, sample.y - half};
  rastercheck_uv uv = uv_at(piece, sample);
  const Triangle* t = &piece->t;
  if (IS("u-step-in-16-16") && t->w[0] == t->w[1] && t->w[1] == t->w[2]) {
    /* The step is rounded down, and added once for each pixel from the left of the box. */
    const double step = (double)uv_at(piece, (Point){sample.x + one, sample.y}).u - uv.u;
    uv.u -= (float)((step - floor(step * 65536) / 65536) *
                    (double)floor_div(sample.x - low_corner(t).x, one));
  }
  if (IS("texture-upside-down")) uv.v = 1 - uv.v;
  const int x = texel_index(uv.u, texture->width);
  const int y = texel_index(uv.v, texture->height);
  const int pitch =
      IS("rows-by-height") ? (int)least(texture->height, texture->width) : texture->width;
  return texture->texels[y * pitch + x];
}

static inline rastercheck_color color_at(const Piece* piece, Point sample) {
  const Weights w = weights_at(&piece->t, sample, true);
  const rastercheck_color* c = piece->t.color;
  return (rastercheck_color){(uint8_t)lrintf(mix(w, c[0].r, c[1].r, c[2].r)),
                             (uint8_t)lrintf(mix(w, c[0].g, c[1].g, c[2].g)),
                             (uint8_t)lrintf(mix(w, c[0].b, c[1].b, c[2].b)),
                             (uint8_t)lrintf(mix(w, c[0].a, c[1].a, c[2].a))};
}

#endif
