/* The tiled base: edge equations again, with whole tiles accepted or rejected and a mesh call. */
#include "shade.h"

enum { tile = 8, bin = 64, cache_size = 32 };

static int64_t edge_value(const Triangle* t, int i, int x, int y) {
  const Point a = tail(t, i);
  const Point b = head(t, i);
  return cross(a, b, (Point){center(x), center(y)}) - !is_top_left(a, b);
}

static bool covers(const Triangle* t, int x, int y) {
  return (edge_value(t, 0, x, y) | edge_value(t, 1, x, y) | edge_value(t, 2, x, y)) >= 0;
}

typedef enum Reach { outside, partial, inside } Reach;

static Reach classify(const Triangle* t, int x, int y) {
  const int span = IS("tile-corners-a-pixel-short") ? tile - 2 : tile - 1;
  Reach reach = inside;
  for (int i = 0; i < 3; ++i) {
    int corners = 0;
    int lenient = 0;
    for (int corner = 0; corner < 4; ++corner) {
      const int64_t value = edge_value(t, i, x + corner % 2 * span, y + corner / 2 * span);
      corners += IS("tile-rejected-on-tie") ? value > 0 : value >= 0;
      lenient += value + !is_top_left(tail(t, i), head(t, i)) >= 0;
    }
    if (corners == 0) return outside;
    if ((IS("tile-accepted-on-tie") ? lenient : corners) < 4) reach = partial;
  }
  return reach;
}

static void fill_tile(rastercheck_canvas* canvas, const Triangle* t, Box box, int left, int top) {
  const Reach reach = classify(t, left, top);
  if (reach == outside) return;
  const int right = IS("tiles-share-a-column") && reach == partial ? left + tile : left + tile - 1;
  const Box part = overlap(box, (Box){left, top, right, top + tile - 1});
  for (int y = part.top; y <= part.bottom; ++y) {
    for (int x = part.left; x <= part.right; ++x) {
      if (IS("mask-loses-bit-63") && reach == partial && (y - top) * tile + x - left == 63)
        continue;
      if (IS("bin-omits-last-column") && x % bin == bin - 1) continue;
      if (reach == inside || covers(t, x, y)) plot(canvas, t, x, y);
    }
  }
}

/* Defects of state that outlives a call. True if the triangle is lost. */
static bool remember(Triangle* t) {
  static Triangle previous;
  static unsigned serial;
  if (IS("setup-cached-by-position")) {
    if (memcmp(previous.p, t->p, sizeof t->p) == 0) *t = previous;
    previous = *t;
  }
  return IS("ring-buffer-drops-on-wrap") && ++serial % 4096 == 0;
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  Triangle t;
  if (!load(v, &t) || area_of(&t) == 0 || remember(&t)) return;
  if (area_of(&t) < 0) swap_vertices(&t, 1, 2);

  Box limit = whole(canvas);
  if (IS("partial-tile-column-lost")) limit.right = canvas->width / tile * tile - 1;
  if (IS("partial-bin-row-lost") && canvas->height > bin) {
    limit.bottom = canvas->height / bin * bin - 1;
  }
  const Box box = overlap(box_of(&t), limit);
  int last_column = box.right / tile;
  if (IS("tile-index-in-8-bits")) last_column = (uint8_t)last_column;
  for (int row = box.top / tile; row <= box.bottom / tile; ++row) {
    for (int column = box.left / tile; column <= last_column; ++column) {
      fill_tile(canvas, &t, box, column * tile, row * tile);
    }
  }
}

/* A direct-mapped cache of fetched vertices. */
typedef struct Cache {
  uint32_t tag[cache_size];
  rastercheck_vertex vertex[cache_size];
} Cache;

static rastercheck_vertex fetch(Cache* cache, const rastercheck_vertex* vertices, uint32_t index) {
  if (IS("indices-in-16-bits")) index = (uint16_t)index;
  const uint32_t slot = index % cache_size;
  const uint32_t tag = (IS("cache-tag-in-8-bits") ? (uint8_t)index : index) + 1;
  if (cache->tag[slot] != tag) {
    cache->tag[slot] = tag;
    cache->vertex[slot] = vertices[index];
  }
  return cache->vertex[slot];
}

void rastercheck_draw_mesh(rastercheck_canvas* canvas, const rastercheck_vertex* vertices,
                           size_t vertex_count, const uint32_t* indices, size_t triangle_count) {
  (void)vertex_count;
  if (IS("bin-holds-1024") && triangle_count > 1024) triangle_count = 1024;
  if (IS("odd-triangle-lost") && triangle_count > 1) triangle_count -= triangle_count % 2;
  Cache cache = {{0}};
  for (size_t i = 0; i < triangle_count; ++i) {
    const uint32_t* corner = indices + 3 * (IS("bin-list-reversed") ? triangle_count - 1 - i : i);
    rastercheck_vertex v[3];
    for (int k = 0; k < 3; ++k) v[k] = fetch(&cache, vertices, corner[k]);
    rastercheck_draw(canvas, v);
  }
}
