// Incremental edge equations in integers, with 8 subpixel bits.
//
// Vertices are snapped to 1/256 pixel. Each edge then has a linear equation that is positive on
// the triangle's side of it, so the next pixel costs three additions and nothing is ever rounded.
#include <rastercheck/plugin.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace {

using Subpixels = std::int64_t;  ///< 1/256 pixel.
using EdgeValue = std::int64_t;  ///< Twice an area, in square subpixels.

constexpr int subpixel_bits = 8;
constexpr Subpixels one_pixel = 1 << subpixel_bits;
constexpr Subpixels half_pixel = one_pixel / 2;

/// Triangles that reach 2^20 pixels are dropped. An edge value is a sum of two products of
/// differences, and each of those three steps takes one more bit.
constexpr int reach_bits = 20;
static_assert(2 * (reach_bits + subpixel_bits) + 3 < 63);

struct Point {
  Subpixels x, y;
};

/// False for NaN as well.
bool in_reach(const rastercheck_vertex& v) {
  constexpr float reach = 1 << reach_bits;
  return std::abs(v.x) < reach && std::abs(v.y) < reach;
}

/// Scaling by a power of two is exact, and rint rounds halves to even.
Point snap(const rastercheck_vertex& v) {
  return {static_cast<Subpixels>(std::rint(v.x * one_pixel)),
          static_cast<Subpixels>(std::rint(v.y * one_pixel))};
}

EdgeValue cross(Point a, Point b, Point p) {
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

/// The pixels, both ends included, whose centres lie in the bounding box and on the canvas.
struct Range {
  std::int64_t first, last;

  Range(Subpixels a, Subpixels b, Subpixels c, std::int64_t side)
      : first(std::max<std::int64_t>((std::min({a, b, c}) + half_pixel - 1) >> subpixel_bits, 0)),
        last(std::min((std::max({a, b, c}) - half_pixel) >> subpixel_bits, side - 1)) {}
};

struct Edge {
  EdgeValue step_x, step_y;
  EdgeValue bias;  ///< 1 unless this is a top or a left edge, which own the samples on them.
  EdgeValue row;   ///< The value at the start of the row, less the bias: 0 or more is inside.

  Edge(Point from, Point to, Point first_sample)
      : step_x((from.y - to.y) * one_pixel),
        step_y((to.x - from.x) * one_pixel),
        bias(step_x > 0 || (step_x == 0 && step_y > 0) ? 0 : 1),
        row(cross(from, to, first_sample) - bias) {}
};

/// Writes shade(e0, e1, e2) wherever all three edge values say inside.
template <typename Shade>
void fill(rastercheck_canvas canvas, Range columns, Range rows, std::array<Edge, 3> edges,
          Shade shade) {
  for (std::int64_t y = rows.first; y <= rows.last; ++y) {
    rastercheck_color* const line = canvas.pixels + y * canvas.stride;
    std::int64_t x = columns.first;
    EdgeValue e0 = edges[0].row;
    EdgeValue e1 = edges[1].row;
    EdgeValue e2 = edges[2].row;
    const auto step = [&] {
      ++x;
      e0 += edges[0].step_x;
      e1 += edges[1].step_x;
      e2 += edges[2].step_x;
    };
    // The OR is negative if any of the three is. A triangle is convex, so a row has one run.
    while (x <= columns.last && (e0 | e1 | e2) < 0) step();
    while (x <= columns.last && (e0 | e1 | e2) >= 0) {
      line[x] = shade(e0 + edges[0].bias, e1 + edges[1].bias, e2 + edges[2].bias);
      step();
    }
    for (Edge& edge : edges) edge.row += edge.step_y;
  }
}

/// The colour for these weights of the three vertices.
rastercheck_color mix(const std::array<rastercheck_vertex, 3>& v, float w0, float w1, float w2) {
  const auto channel = [&](std::uint8_t rastercheck_color::*c) {
    const auto of = [&](int corner) { return static_cast<float>(v[corner].color.*c); };
    // The weights are not negative and sum to 1, so adding a half rounds and cannot pass 255.
    const float rounded = w0 * of(0) + w1 * of(1) + w2 * of(2) + 0.5F;
    return static_cast<std::uint8_t>(rounded);
  };
  return {channel(&rastercheck_color::r), channel(&rastercheck_color::g),
          channel(&rastercheck_color::b), channel(&rastercheck_color::a)};
}

bool same_color(const rastercheck_vertex& a, const rastercheck_vertex& b) {
  return std::memcmp(&a.color, &b.color, sizeof(rastercheck_color)) == 0;
}

}  // namespace

const char* rastercheck_contract() {
  return "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even cull=none "
         "shading=perspective alpha=shaded arithmetic=exact color-from=snapped "
         "non-finite=discard range=32767";
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  if (!in_reach(v[0]) || !in_reach(v[1]) || !in_reach(v[2])) return;
  const Point a = snap(v[0]);
  Point b = snap(v[1]);
  Point c = snap(v[2]);
  const EdgeValue twice_area = cross(a, b, c);
  const Range columns(a.x, b.x, c.x, canvas->width);
  const Range rows(a.y, b.y, c.y, canvas->height);
  if (twice_area == 0 || columns.first > columns.last || rows.first > rows.last) return;

  // The equations are positive inside a clockwise triangle, so the other kind is turned over.
  std::array corners{v[0], v[1], v[2]};
  if (twice_area < 0) {
    std::swap(b, c);
    std::swap(corners[1], corners[2]);
  }
  const Point start{columns.first * one_pixel + half_pixel, rows.first * one_pixel + half_pixel};
  const std::array edges{Edge(b, c, start), Edge(c, a, start), Edge(a, b, start)};
  const auto fill_with = [&](auto shade) { fill(*canvas, columns, rows, edges, shade); };

  if (same_color(v[0], v[1]) && same_color(v[0], v[2])) {
    fill_with([color = v[0].color](EdgeValue, EdgeValue, EdgeValue) { return color; });
  } else if (v[0].w == v[1].w && v[0].w == v[2].w) {
    const float scale = 1 / static_cast<float>(std::abs(twice_area));
    fill_with([=](EdgeValue e0, EdgeValue e1, EdgeValue e2) {
      const auto share = [&](EdgeValue value) { return static_cast<float>(value) * scale; };
      return mix(corners, share(e0), share(e1), share(e2));
    });
  } else {
    // It is colour / w and 1 / w that are linear on the screen. Doubles hold 1 / w for any float.
    const std::array over_w{1.0 / corners[0].w, 1.0 / corners[1].w, 1.0 / corners[2].w};
    fill_with([=](EdgeValue e0, EdgeValue e1, EdgeValue e2) {
      const double w0 = static_cast<double>(e0) * over_w[0];
      const double w1 = static_cast<double>(e1) * over_w[1];
      const double w2 = static_cast<double>(e2) * over_w[2];
      const double scale = 1 / (w0 + w1 + w2);
      const auto share = [&](double weight) { return static_cast<float>(weight * scale); };
      return mix(corners, share(w0), share(w1), share(w2));
    });
  }
}
