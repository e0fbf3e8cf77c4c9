// Bresenham's lines, round points and polygons filled row by row, each in one colour.
//
// A line has both its ends, and the same pixels from either and on any canvas.
#include <rastercheck/plugin.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>

namespace {

/// An end belongs to the pixel that it lies in.
void draw_line(rastercheck_canvas& canvas, const rastercheck_vertex& from,
               const rastercheck_vertex& to) {
  const auto pixel = [](float at) { return static_cast<int>(std::floor(at)); };
  int x = pixel(from.x);
  int y = pixel(from.y);
  int last_x = pixel(to.x);
  int last_y = pixel(to.y);
  const bool is_steep = std::abs(last_y - y) > std::abs(last_x - x);
  if (is_steep) {
    std::swap(x, y);
    std::swap(last_x, last_y);
  }
  if (x > last_x) {
    std::swap(x, last_x);
    std::swap(y, last_y);
  }
  const int length = last_x - x;
  const int rise = std::abs(last_y - y);
  const int way = last_y > y ? 1 : -1;
  // How far the true line is beyond the pixel's border, in units of 1 / (2 * length).
  for (int error = -length; x <= last_x; ++x) {
    const int column = is_steep ? y : x;
    const int row = is_steep ? x : y;
    if (column >= 0 && row >= 0 && column < canvas.width && row < canvas.height)
      rastercheck_put(&canvas, column, row, from.color);
    error += 2 * rise;
    if (error > 0) {
      y += way;
      error -= 2 * length;
    }
  }
}

void draw_disc(rastercheck_canvas& canvas, const rastercheck_vertex& center, double radius) {
  const auto within = [](double at, int side) {
    return static_cast<int>(std::clamp<double>(at, 0, side));
  };
  for (int y = within(center.y - radius, canvas.height);
       y < within(center.y + radius + 1, canvas.height); ++y) {
    for (int x = within(center.x - radius, canvas.width);
         x < within(center.x + radius + 1, canvas.width); ++x) {
      const double dx = x + 0.5 - center.x;
      const double dy = y + 0.5 - center.y;
      if (dx * dx + dy * dy <= radius * radius) rastercheck_put(&canvas, x, y, center.color);
    }
  }
}

constexpr std::int64_t one_pixel = 256;
constexpr std::int64_t half_pixel = one_pixel / 2;

struct Corner {
  explicit Corner(const rastercheck_vertex& v)
      : x(std::llrint(v.x * one_pixel)), y(std::llrint(v.y * one_pixel)) {}
  std::int64_t x, y;  ///< In 1/256 pixel.
};

/// The first pixel whose centre is at or after `numerator / denominator`, within 0 to `side`.
int first_pixel_from(std::int64_t numerator, std::int64_t denominator, int side) {
  const std::int64_t over = numerator - half_pixel * denominator;
  const std::int64_t unit = one_pixel * denominator;
  return static_cast<int>(
      std::clamp<std::int64_t>(over / unit + (over % unit > 0 ? 1 : 0), 0, side));
}

/// Two edges of a convex polygon cross each row. Each range includes its start and not its end,
/// which is the top-left rule.
void fill_polygon(rastercheck_canvas& canvas, std::span<const rastercheck_vertex> v) {
  const auto [top, bottom] = std::ranges::minmax(v, {}, &rastercheck_vertex::y);
  const int end_row = first_pixel_from(Corner(bottom).y, 1, canvas.height);
  for (int y = first_pixel_from(Corner(top).y, 1, canvas.height); y < end_row; ++y) {
    const std::int64_t center = y * one_pixel + half_pixel;
    int left = canvas.width;
    int right = 0;
    for (std::size_t i = 0; i < v.size(); ++i) {
      Corner a(v[i]);
      Corner b(v[(i + 1) % v.size()]);
      if (a.y > b.y) std::swap(a, b);
      if (center < a.y || center >= b.y) continue;
      const int x = first_pixel_from(a.x * (b.y - a.y) + (center - a.y) * (b.x - a.x), b.y - a.y,
                                     canvas.width);
      left = std::min(left, x);
      right = std::max(right, x);
    }
    for (int x = left; x < right; ++x) rastercheck_put(&canvas, x, y, v[0].color);
  }
}

}  // namespace

const char* rastercheck_contract() {
  return "features=polygon,line,point "
         "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even cull=none "
         "shading=flat-first alpha=shaded arithmetic=exact range=32767 "
         "line-rule=bresenham line-rounding=floor line-end=closed bresenham-ties=llleeeel "
         "line-reversal=same line-crop=same line-shading=flat-first point-shape=disc "
         "point-clip=edges";
}

void rastercheck_draw_call(rastercheck_canvas* canvas, const rastercheck_call* call) {
  const std::span v(call->vertices, call->vertex_count);
  if (call->primitive == RASTERCHECK_POLYGON) return fill_polygon(*canvas, v);
  for (std::size_t i = 0; i < v.size(); ++i) {
    if (call->primitive == RASTERCHECK_POINTS) draw_disc(*canvas, v[i], call->point_size / 2.0);
    if (call->primitive == RASTERCHECK_TRIANGLES && i % 3 == 2)
      fill_polygon(*canvas, v.subspan(i - 2, 3));
    if ((call->primitive == RASTERCHECK_LINES && i % 2 == 1) ||
        (call->primitive == RASTERCHECK_LINE_STRIP && i > 0))
      draw_line(*canvas, v[i - 1], v[i]);
  }
}
