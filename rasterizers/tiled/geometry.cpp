#include "geometry.hpp"

#include <algorithm>
#include <cmath>

namespace tiled {
namespace {

constexpr std::array channels{&rastercheck_color::r, &rastercheck_color::g, &rastercheck_color::b,
                              &rastercheck_color::a};

int on_canvas(std::int64_t pixel, int side) {
  return static_cast<int>(std::clamp<std::int64_t>(pixel, 0, side));
}

/// The first pixel whose centre is at or past this position.
std::int64_t pixel_from(std::int64_t position) {
  return (position + half_pixel - 1) >> subpixel_bits;
}

double weight_at(const Triangle& triangle, int corner, int x, int y) {
  return static_cast<double>(triangle.edges[corner].moved(x, y).value + triangle.biases[corner]);
}

}  // namespace

std::optional<Triangle> set_up(std::array<rastercheck_vertex, 3> corners,
                               const rastercheck_canvas& canvas) {
  std::array<std::int64_t, 3> x{};
  std::array<std::int64_t, 3> y{};
  for (int i = 0; i < 3; ++i) {
    const bool in_reach = std::abs(corners[i].x) < reach && std::abs(corners[i].y) < reach;
    if (!in_reach) return std::nullopt;
    x[i] = std::llrint(corners[i].x * one_pixel);
    y[i] = std::llrint(corners[i].y * one_pixel);
  }
  const std::int64_t area = (x[1] - x[0]) * (y[2] - y[0]) - (y[1] - y[0]) * (x[2] - x[0]);
  if (area < 0) {
    std::swap(corners[1], corners[2]);
    std::swap(x[1], x[2]);
    std::swap(y[1], y[2]);
  }
  const auto [low_x, high_x] = std::ranges::minmax(x);
  const auto [low_y, high_y] = std::ranges::minmax(y);
  Triangle triangle{.corners = corners,
                    .twice_area = std::abs(area),
                    .extent = std::max(high_x - low_x, high_y - low_y),
                    .left = on_canvas(pixel_from(low_x), canvas.width),
                    .top = on_canvas(pixel_from(low_y), canvas.height),
                    .right = on_canvas(pixel_from(high_x + 1), canvas.width),
                    .bottom = on_canvas(pixel_from(high_y + 1), canvas.height)};
  if (area == 0 || triangle.left >= triangle.right || triangle.top >= triangle.bottom)
    return std::nullopt;
  for (int i = 0; i < 3; ++i) {
    const int from = (i + 1) % 3;
    const int to = (i + 2) % 3;
    const std::int64_t a = y[from] - y[to];
    const std::int64_t b = x[to] - x[from];
    triangle.biases[i] = a > 0 || (a == 0 && b > 0) ? 0 : 1;
    triangle.edges[i] = {
        a * (half_pixel - x[from]) + b * (half_pixel - y[from]) - triangle.biases[i], a * one_pixel,
        b * one_pixel};
  }
  return triangle;
}

std::optional<ColorPlanes> color_planes(const Triangle& triangle) {
  const rastercheck_vertex& v0 = triangle.corners[0];
  const rastercheck_vertex& v1 = triangle.corners[1];
  const rastercheck_vertex& v2 = triangle.corners[2];
  if (v0.w != v1.w || v0.w != v2.w || triangle.twice_area < triangle.extent ||
      triangle.extent > 1 << 24) {
    return std::nullopt;
  }
  const double per_area = 1 / static_cast<double>(triangle.twice_area);
  const Plane<std::int64_t>& e1 = triangle.edges[1];
  const Plane<std::int64_t>& e2 = triangle.edges[2];
  ColorPlanes planes{};
  for (int c = 0; c < 4; ++c) {
    const int base = v0.color.*channels[c];
    const auto fixed = [&](double start, auto weight1, auto weight2) {
      const double change = static_cast<double>(weight1) * (v1.color.*channels[c] - base) +
                            static_cast<double>(weight2) * (v2.color.*channels[c] - base);
      return static_cast<std::uint32_t>(
          std::llrint((start + change * per_area) * (1 << channel_fraction_bits[c])));
    };
    // Steps are rounded, so the plane is pinned at the box. Adding a half rounds the colours.
    const Plane<std::uint32_t> at_box{
        fixed(base + 0.5, weight_at(triangle, 1, triangle.left, triangle.top),
              weight_at(triangle, 2, triangle.left, triangle.top)),
        fixed(0, e1.per_column, e2.per_column), fixed(0, e1.per_row, e2.per_row)};
    planes[c] = at_box.moved(-triangle.left, -triangle.top);
  }
  return planes;
}

std::optional<Weights> weights_of(const Triangle& triangle) {
  if (triangle.extent > 1 << 24 || triangle.twice_area >> subpixel_bits >= 1 << 29)
    return std::nullopt;
  const float nearest = std::ranges::min(triangle.corners, {}, &rastercheck_vertex::w).w;
  Weights weights{};
  for (int i = 0; i < 3; ++i) {
    const float share = nearest / triangle.corners[i].w;
    if (const bool is_usable = share > 0x1p-60 && share <= 1; !is_usable) return std::nullopt;
    // Steps are whole pixels, so the subpixel bits of an edge's value are the same everywhere.
    const std::int64_t rest = (triangle.edges[i].value & (one_pixel - 1)) + triangle.biases[i];
    weights.per_unit[i] = share * one_pixel;
    weights.rest[i] = share * static_cast<float>(rest);
    for (int c = 0; c < 4; ++c) weights.colors[c][i] = triangle.corners[i].color.*channels[c];
  }
  return weights;
}

void draw_plainly(const Slice& slice, const Triangle& triangle) {
  for (int y = std::max(triangle.top, slice.top); y < std::min(triangle.bottom, slice.bottom);
       ++y) {
    for (int x = triangle.left; x < triangle.right; ++x) {
      const auto value = [&](int edge) { return triangle.edges[edge].moved(x, y).value; };
      if ((value(0) | value(1) | value(2)) < 0) continue;
      std::array<double, 3> weights{};
      for (int i = 0; i < 3; ++i) weights[i] = weight_at(triangle, i, x, y) / triangle.corners[i].w;
      const double scale = 1 / (weights[0] + weights[1] + weights[2]);
      rastercheck_color& pixel = slice.canvas.pixels[std::ptrdiff_t{y} * slice.canvas.stride + x];
      for (const auto channel : channels) {
        double sum = 0;
        for (int i = 0; i < 3; ++i) sum += weights[i] * (triangle.corners[i].color.*channel);
        pixel.*channel = static_cast<std::uint8_t>(std::lrint(sum * scale));
      }
    }
  }
}

}  // namespace tiled
