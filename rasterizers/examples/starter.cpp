// A correct triangle rasterizer to start from. Change it, and run `rastercheck check` on this file.
//
// Vertices are snapped to 1/256 pixel, and from then on the arithmetic is in integers and exact.
// x runs right and y down, and pixel (x, y) is sampled at its centre, (x + 0.5, y + 0.5).
#include <rastercheck/plugin.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace {

constexpr int one = 256;  // Subpixels in a pixel.

struct Corner {
  std::int64_t x, y;  // In subpixels.
  rastercheck_color color;

  // Halves go to the even neighbour.
  explicit Corner(const rastercheck_vertex& v)
      : x(std::llrint(v.x * one)), y(std::llrint(v.y * one)), color(v.color) {}
};

struct Edge {
  Corner from, to;

  // Twice the area between the edge and a point: positive on the inside of a clockwise triangle.
  [[nodiscard]] std::int64_t at(std::int64_t x, std::int64_t y) const {
    return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  }

  // A sample exactly on an edge is drawn only if the edge is a left or a top one. Two neighbours
  // walk their shared edge in opposite directions, so exactly one of them draws it.
  [[nodiscard]] bool admits(std::int64_t value) const {
    const bool owns_ties = to.y < from.y || (to.y == from.y && to.x > from.x);
    return value > 0 || (value == 0 && owns_ties);
  }
};

// Further out, the products would overflow 64 bits. NaN fails the test too.
bool is_in_reach(const rastercheck_vertex& v) {
  return std::abs(v.x) < 65536 && std::abs(v.y) < 65536;
}

// The first and last pixels on the canvas that three coordinates span.
std::pair<int, int> extent(std::int64_t a, std::int64_t b, std::int64_t c, int side) {
  const auto [low, high] = std::minmax({a, b, c});
  return {std::max(static_cast<int>(low / one), 0),
          std::min(static_cast<int>(high / one), side - 1)};
}

}  // namespace

// What this rasterizer promises. Leave out what you are unsure of, and it is found by experiment.
const char* rastercheck_contract() {
  return "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even "
         "cull=none shading=gouraud";
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  if (!std::all_of(v, v + 3, is_in_reach)) return;
  const Corner a(v[0]);
  Corner b(v[1]);
  Corner c(v[2]);
  if (Edge{a, b}.at(c.x, c.y) < 0) std::swap(b, c);  // Anticlockwise: turn it over.
  const Edge ab{a, b};
  const Edge bc{b, c};
  const Edge ca{c, a};
  const std::int64_t total = ab.at(c.x, c.y);
  if (total == 0) return;

  const auto [left, right] = extent(a.x, b.x, c.x, canvas->width);
  const auto [top, bottom] = extent(a.y, b.y, c.y, canvas->height);
  for (int y = top; y <= bottom; ++y) {
    for (int x = left; x <= right; ++x) {
      // A vertex weighs as much as the area between the sample and the opposite edge.
      const auto weigh = [&](const Edge& e) { return e.at(x * one + one / 2, y * one + one / 2); };
      const std::int64_t wa = weigh(bc);
      const std::int64_t wb = weigh(ca);
      const std::int64_t wc = weigh(ab);
      if (!bc.admits(wa) || !ca.admits(wb) || !ab.admits(wc)) continue;

      const auto mix = [&](int of_a, int of_b, int of_c) {
        return static_cast<std::uint8_t>((wa * of_a + wb * of_b + wc * of_c + total / 2) / total);
      };
      rastercheck_put(canvas, x, y,
                      {mix(a.color.r, b.color.r, c.color.r), mix(a.color.g, b.color.g, c.color.g),
                       mix(a.color.b, b.color.b, c.color.b), mix(a.color.a, b.color.a, c.color.a)});
    }
  }
}
