/* A correct rasterizer on the screen with a depth test, a texture and a scissor. It snaps to 1/16
 * pixel and steps its attributes along each row in floats. $HABITS holds words that change it. */
#include <math.h>
#include <rastercheck/plugin.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { depth, over_w, first_value, value_count = first_value + 4 };

typedef struct Corner {
  int64_t x, y;
  float values[value_count];
} Corner;

static bool upside_down, scissor_from_the_bottom, culls, affine, affine_colors, whole_centers;

const char* rastercheck_start(void) {
  const char* habits = getenv("HABITS") ? getenv("HABITS") : "";
  upside_down = strstr(habits, "upside-down");
  scissor_from_the_bottom = strstr(habits, "scissor-from-the-bottom");
  culls = strstr(habits, "culls");
  affine = strstr(habits, "all-affine");
  affine_colors = strstr(habits, "affine-colors");
  whole_centers = strstr(habits, "whole-centers");
  return NULL;
}

const char* rastercheck_contract(void) { return "features=depth,texture,scissor"; }

static Corner corner_of(const rastercheck_call* call, size_t index) {
  const rastercheck_vertex v = call->vertices[index];
  const float scale = affine || (affine_colors && !call->texture) ? 1 : 1 / v.w;
  Corner c = {llrintf(v.x * 16),
              llrintf(v.y * 16),
              {v.z, scale, v.color.r, v.color.g, v.color.b, v.color.a}};
  if (call->texture) {
    c.values[first_value] = call->uvs[index].u * (float)call->texture->width;
    c.values[first_value + 1] = call->uvs[index].v * (float)call->texture->height;
  }
  for (int i = first_value; i < value_count; ++i) c.values[i] *= scale;
  return c;
}

static int64_t side_of(const Corner* a, const Corner* b, int64_t x, int64_t y) {
  return (b->x - a->x) * (y - a->y) - (b->y - a->y) * (x - a->x);
}

static bool covers(const Corner c[3], int64_t x, int64_t y) {
  for (int i = 0; i < 3; ++i) {
    const Corner* a = &c[i];
    const Corner* b = &c[(i + 1) % 3];
    if (side_of(a, b, x, y) < (b->y < a->y || (b->y == a->y && b->x > a->x) ? 0 : 1)) return false;
  }
  return true;
}

static double value_at(const Corner c[3], int which, int64_t x, int64_t y) {
  const double first = c[0].values[which];
  return first + ((double)side_of(&c[2], &c[0], x, y) * (c[1].values[which] - first) +
                  (double)side_of(&c[0], &c[1], x, y) * (c[2].values[which] - first)) /
                     (double)side_of(&c[0], &c[1], c[2].x, c[2].y);
}

static rastercheck_color shade(const rastercheck_texture* texture, const float values[]) {
  float own[4];
  for (int i = 0; i < 4; ++i) own[i] = values[first_value + i] / values[over_w];
  if (texture) {
    const int x = (int)fminf(fmaxf(own[0], 0), (float)texture->width - 1);
    const int y = (int)fminf(fmaxf(own[1], 0), (float)texture->height - 1);
    return texture->texels[y * texture->width + x];
  }
  uint8_t bytes[4];
  for (int i = 0; i < 4; ++i) bytes[i] = (uint8_t)lrintf(fminf(fmaxf(own[i], 0), 255));
  return (rastercheck_color){bytes[0], bytes[1], bytes[2], bytes[3]};
}

/* The values are taken afresh at each run of 32 pixels, which starts where the scissor does. */
static void draw_row(rastercheck_canvas* canvas, const rastercheck_call* call, const Corner c[3],
                     int y, uint16_t* depths) {
  const int64_t offset = whole_centers ? 0 : 8;
  const int64_t py = 16 * (int64_t)y + offset;
  const int row = upside_down ? canvas->height - 1 - y : y;
  const int from_scissor = (scissor_from_the_bottom ? y : row) - call->scissor.y;
  if (from_scissor < 0 || from_scissor >= call->scissor.height) return;
  float values[value_count];
  float steps[value_count];
  for (int x = call->scissor.x, drawn = 0; x < call->scissor.x + call->scissor.width; ++x) {
    const int64_t px = 16 * (int64_t)x + offset;
    if (!covers(c, px, py)) continue;
    for (int i = 0; i < value_count; ++i) {
      values[i] = drawn % 32 == 0 ? (float)value_at(c, i, px, py) : values[i] + steps[i];
      if (drawn % 32 == 0) steps[i] = (float)(value_at(c, i, px + 16, py) - value_at(c, i, px, py));
    }
    ++drawn;
    if (depths) {
      const uint16_t z = (uint16_t)lrintf(fminf(fmaxf(values[depth], 0), 1) * 65535);
      if (z > depths[y * canvas->width + x]) continue;
      depths[y * canvas->width + x] = z;
    }
    rastercheck_put(canvas, x, row, shade(call->texture, values));
  }
}

void rastercheck_draw_call(rastercheck_canvas* canvas, const rastercheck_call* call) {
  const size_t bytes = sizeof(uint16_t) * canvas->width * canvas->height;
  uint16_t* depths = call->depth_test ? malloc(bytes) : NULL;
  if (depths) memset(depths, 0xff, bytes);
  for (size_t i = 0; i < call->vertex_count; i += 3) {
    Corner c[3] = {corner_of(call, i), corner_of(call, i + 1), corner_of(call, i + 2)};
    const int64_t area = side_of(&c[0], &c[1], c[2].x, c[2].y);
    if (area == 0 || (culls && area > 0)) continue;
    if (area < 0) {
      c[1] = c[2];
      c[2] = corner_of(call, i + 1);
    }
    for (int y = 0; y < canvas->height; ++y) {
      const int64_t py = 16 * (int64_t)y;
      const bool is_above = py + 16 < c[0].y && py + 16 < c[1].y && py + 16 < c[2].y;
      if (!is_above && (py <= c[0].y || py <= c[1].y || py <= c[2].y))
        draw_row(canvas, call, c, y, depths);
    }
  }
  free(depths);
}
