/* The rastercheck plug-in interface. Valid C99 and C++, with nothing to link.
 *
 * Define any of rastercheck_draw, rastercheck_draw_mesh and rastercheck_draw_call; everything else
 * is optional.
 *
 * Units are pixels. x runs right and y down, and row 0 is first in memory. Vertices may lie off
 * the canvas. The canvas holds a background colour on entry: overwrite the pixels that you cover
 * and leave the others alone. There is no blending, and only rastercheck_draw_call tests depth.
 *
 * Calls come from one thread, in a process of their own. No pointer outlives its call. */
#ifndef RASTERCHECK_PLUGIN_H
#define RASTERCHECK_PLUGIN_H

/* NOLINTBEGIN(modernize-*,misc-definitions-in-headers,*-identifier-naming): it is also C. */
#include <stddef.h>
#include <stdint.h>

/* Later versions only append fields to rastercheck_canvas and rastercheck_call and add optional
 * functions, so a compiled plug-in keeps working. */
#define RASTERCHECK_ABI_VERSION 2

#if defined(__GNUC__)
#define RASTERCHECK_EXPORT __attribute__((visibility("default")))
#else
#define RASTERCHECK_EXPORT
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rastercheck_color {
  uint8_t r, g, b, a;
} rastercheck_color;

typedef struct rastercheck_vertex {
  float x, y; /* on the screen, already divided by w; under input=clip, not yet divided */
  float z;    /* for a depth test: from 0, the nearest, to 1; under input=clip, not yet divided */
  float w;    /* positive, except in near-clip cases; 1 outside perspective cases */
  rastercheck_color color;
} rastercheck_vertex;

/* The values of the contract's pixel-format. */
#define RASTERCHECK_RGBA8 0  /* the bytes r, g, b, a */
#define RASTERCHECK_BGRA8 1  /* the bytes b, g, r, a: 0xAARRGGBB if the low byte is first */
#define RASTERCHECK_RGB8 2   /* the bytes r, g, b */
#define RASTERCHECK_RGB565 3 /* a uint16_t, with red on top */
#define RASTERCHECK_RGB555 4 /* the same, and the top bit is ignored */
#define RASTERCHECK_GRAY8 5  /* a byte */
#define RASTERCHECK_MONO 6   /* a bit; the top one of a byte is its leftmost pixel */

typedef struct rastercheck_canvas {
  int32_t width, height;     /* each at least 1 */
  int32_t stride;            /* pixels from one row to the next, at least width */
  rastercheck_color* pixels; /* pixel (x, y) is pixels[y * stride + x]; null unless rgba8 */
  uint8_t* write_counts;     /* laid out like pixels, for rastercheck_put; may be null */
  uint32_t abi_version;      /* of the caller: tells which later fields exist */

  /* From version 2, kept by rastercheck_put: its calls that were off the canvas, and the last. */
  uint64_t puts_off_canvas;
  int32_t last_off_x, last_off_y;

  /* From version 2: the rows in any pixel-format. */
  void* memory;  /* aligned to 4 bytes */
  int32_t pitch; /* bytes from one row to the next */
  uint32_t pixel_format;
} rastercheck_canvas;

/* The bytes of all the rows, for copying them to a framebuffer of your own and back. */
static inline size_t rastercheck_bytes(const rastercheck_canvas* canvas) {
  return (size_t)canvas->pitch * (size_t)canvas->height;
}

/* A colour as one pixel of the canvas's format. Of several bytes, the first is the lowest. */
static inline uint32_t rastercheck_pack(const rastercheck_canvas* canvas, rastercheck_color color) {
  const uint32_t r = color.r;
  const uint32_t g = color.g;
  const uint32_t b = color.b;
  const uint32_t a = color.a;
  switch (canvas->pixel_format) {
    case RASTERCHECK_BGRA8:
      return a << 24 | r << 16 | g << 8 | b;
    case RASTERCHECK_RGB8:
      return b << 16 | g << 8 | r;
    case RASTERCHECK_RGB565:
      return r >> 3 << 11 | g >> 2 << 5 | b >> 3;
    case RASTERCHECK_RGB555:
      return r >> 3 << 10 | g >> 3 << 5 | b >> 3;
    case RASTERCHECK_GRAY8:
      return (77 * r + 150 * g + 29 * b) >> 8;
    case RASTERCHECK_MONO:
      return (77 * r + 150 * g + 29 * b) >> 15;
    default:
      return a << 24 | b << 16 | g << 8 | r;
  }
}

/* Counts a write, and tells whether it is on the canvas. */
static inline int rastercheck_count(rastercheck_canvas* canvas, int x, int y) {
  if (x >= 0 && y >= 0 && x < canvas->width && y < canvas->height) {
    const ptrdiff_t row = y;
    const ptrdiff_t index = row * canvas->stride + x;
    if (canvas->write_counts && canvas->write_counts[index] < UINT8_MAX) {
      ++canvas->write_counts[index];
    }
    return 1;
  }
  if (canvas->abi_version >= 2) {
    ++canvas->puts_off_canvas;
    canvas->last_off_x = x;
    canvas->last_off_y = y;
  }
  return 0;
}

/* As rastercheck_put, for a pixel that is in the canvas's format already. */
static inline void rastercheck_put_packed(rastercheck_canvas* canvas, int x, int y,
                                          uint32_t value) {
  const uint32_t format = canvas->pixel_format;
  if (rastercheck_count(canvas, x, y) != 0) {
    uint8_t* row = (uint8_t*)canvas->memory + (ptrdiff_t)y * canvas->pitch;
    if (format == RASTERCHECK_MONO) {
      const int bit = 0x80 >> x % 8;
      row[x / 8] = (uint8_t)(value != 0 ? row[x / 8] | bit : row[x / 8] & ~bit);
    } else if (format == RASTERCHECK_RGB565 || format == RASTERCHECK_RGB555) {
      ((uint16_t*)(void*)row)[x] = (uint16_t)value;
    } else {
      const int size = canvas->pitch / canvas->stride;
      int i = 0;
      for (; i < size; ++i) row[x * size + i] = (uint8_t)(value >> 8 * i);
    }
  }
}

/* Draws one pixel, or nothing if it is off the canvas. Writing to memory works as well, but only
 * writes made here are counted, which is how a pixel drawn twice by one triangle is found. */
static inline void rastercheck_put(rastercheck_canvas* canvas, int x, int y,
                                   rastercheck_color color) {
  if (!canvas->pixels) {
    rastercheck_put_packed(canvas, x, y, rastercheck_pack(canvas, color));
  } else if (rastercheck_count(canvas, x, y) != 0) {
    canvas->pixels[(ptrdiff_t)y * canvas->stride + x] = color;
  }
}

/* Draws one triangle. */
RASTERCHECK_EXPORT void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]);

/* Draws triangles in order. `indices` holds three for each, all below `vertex_count`. Some
 * vertices may be unused. */
RASTERCHECK_EXPORT void rastercheck_draw_mesh(rastercheck_canvas* canvas,
                                              const rastercheck_vertex* vertices,
                                              size_t vertex_count, const uint32_t* indices,
                                              size_t triangle_count);

/* The values of rastercheck_call's primitive. */
enum {
  RASTERCHECK_TRIANGLES,  /* three vertices for each */
  RASTERCHECK_POLYGON,    /* all the vertices, in order around one convex polygon */
  RASTERCHECK_LINES,      /* two vertices for each, and one pixel wide */
  RASTERCHECK_LINE_STRIP, /* a line from each vertex to the next */
  RASTERCHECK_POINTS      /* a square or a disc around each vertex */
};

/* 0..1 spans the texture, and its row 0 is at v = 0. */
typedef struct rastercheck_uv {
  float u, v;
} rastercheck_uv;

typedef struct rastercheck_rect {
  int32_t x, y, width, height;
} rastercheck_rect;

typedef struct rastercheck_texture {
  int32_t width, height;
  const rastercheck_color* texels; /* texel (x, y) is texels[y * width + x] */
} rastercheck_texture;

/* A call uses only what the contract's `features` lists. */
typedef struct rastercheck_call {
  uint32_t primitive;
  const rastercheck_vertex* vertices; /* in order, with no indices */
  size_t vertex_count;
  const rastercheck_texture* texture; /* null, or each pixel's colour is the nearest texel */
  const rastercheck_uv* uvs;          /* one for each vertex if there is a texture */
  int32_t depth_test;       /* if set, clear a depth buffer of your own; the smaller z wins */
  rastercheck_rect scissor; /* within the canvas, and may be empty; usually all of it */
  float point_size;         /* the width of each point, in pixels */
  uint32_t samples;         /* in each pixel, at the standard positions; usually 1 */
  /* If samples > 1: laid out like pixels, and zeroed. Set bit i where sample i is covered. */
  uint16_t* sample_masks;
  int32_t in_clip_space; /* always under input=clip, and at times under input=either */
} rastercheck_call;

/* Draws primitives in order, with a depth test, a texture or a scissor if the call has one. */
RASTERCHECK_EXPORT void rastercheck_draw_call(rastercheck_canvas* canvas,
                                              const rastercheck_call* call);

/* The conventions that you promise, as "key=value key=value". What you leave out is probed. */
RASTERCHECK_EXPORT const char* rastercheck_contract(void);

/* Called first in each process. Returns null, or the reason why drawing is impossible here. */
RASTERCHECK_EXPORT const char* rastercheck_start(void);

/* One line for reports, such as the name and version of a driver. */
RASTERCHECK_EXPORT const char* rastercheck_describe(void);

/* Records the version that a plug-in was compiled against. Do not define it yourself. */
#if defined(__GNUC__)
RASTERCHECK_EXPORT uint32_t rastercheck_abi_version(void);
__attribute__((weak)) uint32_t rastercheck_abi_version(void) { return RASTERCHECK_ABI_VERSION; }
#endif

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*,misc-definitions-in-headers,*-identifier-naming) */

#endif
