// Polygons, multisampling, diamond-exit lines and square points, by Direct3D's rules.
//
// Every vertex is snapped to 1/256 pixel, and all coverage is decided in integers.
#include <rastercheck/plugin.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

namespace {

constexpr std::int64_t one_pixel = 256;
constexpr std::int64_t half_pixel = one_pixel / 2;

struct Place {
  std::int64_t x, y;  ///< In 1/256 pixel.
};

Place snapped(const rastercheck_vertex& v) {
  return {std::llrint(v.x * one_pixel), std::llrint(v.y * one_pixel)};
}

std::int64_t floor_div(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

/// The standard places, in sixteenths of a pixel. Those of n samples start at index n - 1.
constexpr std::array<Place, 31> sample_places{{
    {8, 8},                                                                      //
    {12, 12}, {4, 4},                                                            //
    {6, 2},   {14, 6}, {2, 10}, {10, 14},                                        //
    {9, 5},   {7, 11}, {13, 9}, {5, 3},   {3, 13}, {1, 7},   {11, 15}, {15, 1},  //
    {9, 9},   {7, 5},  {5, 10}, {12, 7},  {3, 6},  {10, 13}, {13, 11}, {11, 3},  //
    {6, 14},  {8, 1},  {4, 2},  {2, 12},  {0, 8},  {15, 4},  {14, 15}, {1, 0},
}};

template <std::size_t Count>
rastercheck_color mix(const std::array<rastercheck_vertex, Count>& v,
                      const std::array<double, Count>& shares) {
  const auto channel = [&](std::uint8_t rastercheck_color::*member) {
    double sum = 0;
    for (std::size_t i = 0; i < Count; ++i) sum += shares[i] * v[i].color.*member;
    return static_cast<std::uint8_t>(std::lrint(sum));
  };
  return {channel(&rastercheck_color::r), channel(&rastercheck_color::g),
          channel(&rastercheck_color::b), channel(&rastercheck_color::a)};
}

/// Visits the pixels within the scissor that the box touches.
template <typename Visit>
void for_each_pixel(const rastercheck_rect& scissor, Place low, Place high, Visit visit) {
  const auto within = [](std::int64_t at, int start, int length) {
    return static_cast<int>(
        std::clamp<std::int64_t>(floor_div(at, one_pixel), start, start + length));
  };
  const int first = within(low.x, scissor.x, scissor.width);
  const int end = within(high.x + one_pixel, scissor.x, scissor.width);
  const int end_row = within(high.y + one_pixel, scissor.y, scissor.height);
  for (int y = within(low.y, scissor.y, scissor.height); y < end_row; ++y) {
    for (int x = first; x < end; ++x) visit(x, y);
  }
}

/// Positive to the right of the way from `a` to `b`, which is inside a clockwise triangle.
std::int64_t edge_value(Place a, Place b, Place p) {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

/// Top and left edges own the samples that lie on them.
bool is_inside(Place a, Place b, Place p) {
  const std::int64_t value = edge_value(a, b, p);
  return value > 0 || (value == 0 && (b.y < a.y || (b.y == a.y && b.x > a.x)));
}

void draw_triangle(rastercheck_canvas& canvas, const rastercheck_call& call,
                   std::array<rastercheck_vertex, 3> v) {
  if (edge_value(snapped(v[0]), snapped(v[1]), snapped(v[2])) < 0) std::swap(v[1], v[2]);
  const Place a = snapped(v[0]);
  const Place b = snapped(v[1]);
  const Place c = snapped(v[2]);
  const auto area = static_cast<double>(edge_value(a, b, c));
  if (area == 0) return;
  const auto [left, right] = std::minmax({a.x, b.x, c.x});
  const auto [top, bottom] = std::minmax({a.y, b.y, c.y});
  for_each_pixel(call.scissor, {left, top}, {right, bottom}, [&](int x, int y) {
    for (std::uint32_t i = 0; i < call.samples; ++i) {
      const Place within = sample_places[call.samples - 1 + i];
      const Place p{x * one_pixel + within.x * 16, y * one_pixel + within.y * 16};
      if (!is_inside(b, c, p) || !is_inside(c, a, p) || !is_inside(a, b, p)) continue;
      if (call.samples > 1) {
        call.sample_masks[static_cast<std::ptrdiff_t>(y) * canvas.stride + x] |= 1U << i;
      } else {
        const auto share = [&](Place from, Place to) {
          return static_cast<double>(edge_value(from, to, p)) / area;
        };
        rastercheck_put(&canvas, x, y, mix(v, {share(b, c), share(c, a), share(a, b)}));
      }
    }
  });
}

/// `p` is from a pixel's centre. A diamond owns its lower sides and, for a steep line, its right
/// corner.
bool is_in_diamond(Place p, bool is_steep) {
  const std::int64_t distance = std::abs(p.x) + std::abs(p.y);
  return distance < half_pixel ||
         (distance == half_pixel && (p.y > 0 || (is_steep && p.x == half_pixel)));
}

/// A line meets one diamond at each step along its longer axis, and draws those that it leaves.
void draw_line(rastercheck_canvas& canvas, const rastercheck_rect& scissor,
               const std::array<rastercheck_vertex, 2>& v) {
  const std::array ends{snapped(v[0]), snapped(v[1])};
  const bool is_steep = std::abs(ends[1].y - ends[0].y) > std::abs(ends[1].x - ends[0].x);
  // From here on, x is the longer axis.
  const auto turned = [&](Place p) { return is_steep ? Place{p.y, p.x} : p; };
  const Place from = turned(ends[0]);
  const Place to = turned(ends[1]);
  const std::int64_t length = std::abs(to.x - from.x);
  if (length == 0) return;
  const int way = to.x > from.x ? 1 : -1;
  const Place low = turned({scissor.x, scissor.y});
  const Place end = turned({scissor.x + scissor.width, scissor.y + scissor.height});
  const std::int64_t first = std::max(low.x, floor_div(std::min(from.x, to.x) - 1, one_pixel));
  const std::int64_t last = std::min(end.x - 1, floor_div(std::max(from.x, to.x), one_pixel));
  for (std::int64_t step = first; step <= last; ++step) {
    const std::int64_t gone = way * (step * one_pixel + half_pixel - from.x);
    // Exactly between two pixels, the line takes the lesser.
    const std::int64_t across =
        floor_div(from.y * length + gone * (to.y - from.y) - 1, length * one_pixel);
    const auto has_left = [&](Place p) {
      const Place away{p.x - step * one_pixel - half_pixel, p.y - across * one_pixel - half_pixel};
      return way * away.x > 0 && !is_in_diamond(turned(away), is_steep);
    };
    if (across < low.y || across >= end.y || has_left(from) || !has_left(to)) continue;
    const double share =
        std::clamp(static_cast<double>(gone) / static_cast<double>(length), 0.0, 1.0);
    const Place pixel = turned({step, across});
    rastercheck_put(&canvas, static_cast<int>(pixel.x), static_cast<int>(pixel.y),
                    mix(v, {1 - share, share}));
  }
}

/// Its top and left sides own the samples that lie on them.
void draw_point(rastercheck_canvas& canvas, const rastercheck_call& call,
                const rastercheck_vertex& v) {
  const auto [x, y] = snapped(v);
  const std::int64_t reach = std::llrint(call.point_size * half_pixel);
  const Place low{x - reach, y - reach};
  const Place high{x + reach, y + reach};
  for_each_pixel(call.scissor, low, high, [&](int column, int row) {
    const Place p{column * one_pixel + half_pixel, row * one_pixel + half_pixel};
    if (p.x >= low.x && p.x < high.x && p.y >= low.y && p.y < high.y)
      rastercheck_put(&canvas, column, row, v.color);
  });
}

}  // namespace

const char* rastercheck_contract() {
  return "features=polygon,line,point,multisample,scissor samples=2,4,8,16 "
         "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even cull=none "
         "shading=gouraud alpha=shaded arithmetic=exact color-from=snapped range=32767 "
         "line-rule=diamond-exit diamond-ties=d3d line-crop=same point-shape=square "
         "point-rule=top-left "
         "point-clip=edges";
}

void rastercheck_draw_call(rastercheck_canvas* canvas, const rastercheck_call* call) {
  const std::span v(call->vertices, call->vertex_count);
  for (std::size_t i = 0; i < v.size(); ++i) {
    switch (call->primitive) {
      case RASTERCHECK_TRIANGLES:
        if (i % 3 == 2) draw_triangle(*canvas, *call, {v[i - 2], v[i - 1], v[i]});
        break;
      case RASTERCHECK_POLYGON:
        if (i >= 2) draw_triangle(*canvas, *call, {v[0], v[i - 1], v[i]});
        break;
      case RASTERCHECK_LINES:
        if (i % 2 == 1) draw_line(*canvas, call->scissor, {v[i - 1], v[i]});
        break;
      case RASTERCHECK_LINE_STRIP:
        if (i >= 1) draw_line(*canvas, call->scissor, {v[i - 1], v[i]});
        break;
      default:
        draw_point(*canvas, *call, v[i]);
    }
  }
}
