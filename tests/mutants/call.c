/* A pipeline in floats with all four features. It has a guard band, a 24-bit
 * depth buffer and a repeating texture. */
#include "call_clip.h"
#include "call_pixel.h"

/* Each end moves outwards to a multiple of `block`. */
static Box in_blocks(Box box, int block) {
  return (Box){box.left / block * block, box.top / block * block,
               (box.right + block) / block * block - 1, (box.bottom + block) / block * block - 1};
}

static Box scissor_box(const rastercheck_canvas* canvas, rastercheck_rect r) {
  const bool is_empty = r.width == 0 || r.height == 0;
  if (IS("scissor-ignored") || (IS("empty-scissor-is-none") && is_empty)) return whole(canvas);
  if (IS("scissor-upside-down")) r.y = canvas->height - r.y - r.height;
  if (IS("scissor-size-as-corner")) return (Box){r.x, r.y, r.width - 1, r.height - 1};
  if (IS("scissor-origin-not-subtracted")) r.x = r.y = 0;
  Box box = {r.x, r.y, r.x + r.width - 1, r.y + r.height - 1};
  if (IS("scissor-inclusive")) box = (Box){r.x, r.y, r.x + r.width, r.y + r.height};
  if (IS("scissor-by-quads") && !is_empty) box = in_blocks(box, 2);
  if (IS("scissor-by-tiles") && !is_empty) box = in_blocks(box, 8);
  return overlap(box, whole(canvas));
}

static bool is_covered(const Triangle* t, Point sample, bool has_texture) {
  for (int i = 0; i < 3; ++i) {
    const bool owns_ties =
        is_top_left(tail(t, i), head(t, i)) && !(IS("textured-edges-exclusive") && has_texture);
    if (cross(tail(t, i), head(t, i), sample) < (owns_ties ? 0 : 1)) return false;
  }
  return true;
}

static void turn_over(Piece* piece) {
  const Piece old = *piece;
  swap_vertices(&piece->t, 1, 2);
  for (int i = 1; i < 3; ++i) {
    if (!IS("winding-swap-leaves-z")) piece->z[i] = old.z[3 - i];
    if (!IS("winding-swap-leaves-uv")) piece->uv[i] = old.uv[3 - i];
  }
}

static void draw_piece(rastercheck_canvas* canvas, const rastercheck_call* call, Piece piece) {
  if (area_of(&piece.t) < 0) turn_over(&piece);
  if (area_of(&piece.t) == 0) return;
  const Box uncut = overlap(box_of(&piece.t), whole(canvas));
  const Box box = overlap(uncut, scissor_box(canvas, call->scissor));
  const int skipped = IS("scissor-without-prestep") ? box.left - uncut.left : 0;
  for (int y = box.top; y <= box.bottom; ++y) {
    for (int x = box.left; x <= box.right; ++x) {
      if (!is_covered(&piece.t, (Point){center(x), center(y)}, call->texture)) continue;
      const Point at = {center(x - skipped), center(y)};
      if (call->depth_test && !passes_depth_test(&piece, at, (size_t)y * canvas->width + x))
        continue;
      rastercheck_put(canvas, x, y,
                      call->texture ? texel_at(&piece, at, call->texture) : color_at(&piece, at));
    }
  }
}

/* Whether the call is two triangles whose corners are those of one upright rectangle. */
static bool is_rectangle(const rastercheck_call* call) {
  if (call->vertex_count != 6) return false;
  const rastercheck_vertex* v = call->vertices;
  for (int i = 0; i < 6; ++i) {
    const bool is_corner =
        (v[i].x == v[0].x || v[i].x == v[2].x) && (v[i].y == v[0].y || v[i].y == v[2].y);
    if (!is_corner || v[i].w != 1) return false;
  }
  return true;
}

void rastercheck_draw_call(rastercheck_canvas* canvas, const rastercheck_call* call) {
  if (call->depth_test) clear_depths((size_t)canvas->width * canvas->height);
  const bool is_blit =
      IS("rectangles-on-whole-pixels") && call->texture && !call->depth_test && is_rectangle(call);
  for (size_t first = 0; first < call->vertex_count; first += 3) {
    Polygon polygon = cut_triangle(canvas, call, first);
    if (IS("fan-has-one-triangle")) polygon.count = (int)least(polygon.count, 3);
    if (IS("room-for-four-corners")) polygon.count = (int)least(polygon.count, 4);
    for (int i = 2; i < polygon.count; ++i) {
      Piece piece = project(
          canvas, (const ClipVertex*[]){&polygon.at[0], &polygon.at[i - 1], &polygon.at[i]});
      for (int c = 0; is_blit && c < 3; ++c)
        piece.t.p[c] =
            (Point){floor_div(piece.t.p[c].x, one) * one, floor_div(piece.t.p[c].y, one) * one};
      draw_piece(canvas, call, piece);
    }
  }
}
