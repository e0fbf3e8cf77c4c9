// Splits the screen recursively, accepting or rejecting whole squares.
//
// A triangle is where three half-planes meet, and a linear function is least and greatest at a
// square's corners. So a square is rejected if its best corner is outside one half-plane, accepted
// if its worst corners are inside all three, and otherwise split in four. A square of one pixel
// has one corner, and is always decided.
#include <rastercheck/plugin.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace {

constexpr int subpixel_bits = 8;
constexpr std::int64_t subpixels = 1 << subpixel_bits;

/// Triangles that reach this many pixels are dropped. A half-plane's value is a sum of four
/// products of two coordinates, or of their differences.
constexpr std::int64_t reach = 1 << 20;
static_assert(2 * reach * subpixels < INT64_MAX / 4 / (2 * reach * subpixels));

/// In subpixels from the centre of pixel (0, 0).
struct Position {
  std::int64_t x, y;
};

Position position_of(const rastercheck_vertex& v) {
  return {std::llrint(v.x * subpixels) - subpixels / 2,
          std::llrint(v.y * subpixels) - subpixels / 2};
}

/// Pixels, with all four bounds included.
struct Block {
  std::int64_t left, top, right, bottom;

  [[nodiscard]] bool empty() const { return left > right || top > bottom; }
};

Block overlap(const Block& a, const Block& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right),
          std::min(a.bottom, b.bottom)};
}

/// The pixels at which a·x + b·y + c is at least `threshold`.
struct HalfPlane {
  std::int64_t a, b, c;
  std::int64_t threshold;  ///< 0 for a top or a left edge, which own the samples on them; else 1.

  [[nodiscard]] std::int64_t at(std::int64_t x, std::int64_t y) const { return a * x + b * y + c; }

  [[nodiscard]] bool holds_all(const Block& s) const {
    return at(a > 0 ? s.left : s.right, b > 0 ? s.top : s.bottom) >= threshold;
  }

  [[nodiscard]] bool holds_none(const Block& s) const {
    return at(a > 0 ? s.right : s.left, b > 0 ? s.bottom : s.top) < threshold;
  }
};

/// The side of the line through p and q that holds `inner`. With `inner` on the line it is empty.
HalfPlane side_holding(Position inner, Position p, Position q) {
  const std::int64_t a = p.y - q.y;
  const std::int64_t b = q.x - p.x;
  const std::int64_t c = p.x * q.y - q.x * p.y;
  const std::int64_t sign = std::clamp<std::int64_t>(a * inner.x + b * inner.y + c, -1, 1);
  const bool top_or_left = sign * (a != 0 ? a : b) > 0;
  return {sign * a * subpixels, sign * b * subpixels, sign * c, top_or_left ? 0 : 1};
}

struct Triangle {
  const rastercheck_vertex* vertices;
  std::array<HalfPlane, 3> sides;  ///< Each is opposite the vertex of its index.
  Block bounds;                    ///< On the canvas.
  bool one_color;
};

/// A side's value is the opposite vertex's weight on the screen; over w, its weight in space.
rastercheck_color color_at(const Triangle& triangle, std::int64_t x, std::int64_t y) {
  std::array<double, 4> sum{};
  double total = 0;
  for (int i = 0; i < 3; ++i) {
    const rastercheck_vertex& v = triangle.vertices[i];
    const double weight = static_cast<double>(triangle.sides[i].at(x, y)) / v.w;
    sum = {sum[0] + weight * v.color.r, sum[1] + weight * v.color.g, sum[2] + weight * v.color.b,
           sum[3] + weight * v.color.a};
    total += weight;
  }
  const auto channel = [&](int i) {
    const double raised = sum[i] / total + 0.5;
    return static_cast<std::uint8_t>(raised);
  };
  return {channel(0), channel(1), channel(2), channel(3)};
}

void accept(rastercheck_canvas* canvas, const Triangle& triangle, const Block& block) {
  for (std::int64_t y = block.top; y <= block.bottom; ++y) {
    for (std::int64_t x = block.left; x <= block.right; ++x) {
      rastercheck_put(canvas, static_cast<int>(x), static_cast<int>(y),
                      triangle.one_color ? triangle.vertices[0].color : color_at(triangle, x, y));
    }
  }
}

/// Draws the triangle's part of the square at (x, y), whose side is a power of two.
void visit(rastercheck_canvas* canvas, const Triangle& triangle, std::int64_t x, std::int64_t y,
           std::int64_t side) {
  const Block block = overlap({x, y, x + side - 1, y + side - 1}, triangle.bounds);
  const auto rejects = [&](const HalfPlane& plane) { return plane.holds_none(block); };
  const auto accepts = [&](const HalfPlane& plane) { return plane.holds_all(block); };
  if (block.empty() || std::ranges::any_of(triangle.sides, rejects)) return;
  if (std::ranges::all_of(triangle.sides, accepts)) return accept(canvas, triangle, block);

  const std::int64_t half = side / 2;
  visit(canvas, triangle, x, y, half);
  visit(canvas, triangle, x + half, y, half);
  visit(canvas, triangle, x, y + half, half);
  visit(canvas, triangle, x + half, y + half, half);
}

}  // namespace

const char* rastercheck_contract() {
  return "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even cull=none "
         "shading=perspective alpha=shaded arithmetic=exact color-from=snapped "
         "non-finite=discard range=32767";
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  // False for NaN as well.
  const auto near = [](const auto& p) { return std::abs(p.x) < reach && std::abs(p.y) < reach; };
  if (!std::all_of(v, v + 3, near)) return;
  const Position a = position_of(v[0]);
  const Position b = position_of(v[1]);
  const Position c = position_of(v[2]);
  const auto [left, right] = std::minmax({a.x, b.x, c.x});
  const auto [top, bottom] = std::minmax({a.y, b.y, c.y});
  const Block box{left >> subpixel_bits, top >> subpixel_bits, right >> subpixel_bits,
                  bottom >> subpixel_bits};
  const auto color = [&](int i) { return std::bit_cast<std::uint32_t>(v[i].color); };

  const Triangle triangle{v,
                          {side_holding(a, b, c), side_holding(b, c, a), side_holding(c, a, b)},
                          overlap(box, {0, 0, canvas->width - 1, canvas->height - 1}),
                          color(0) == color(1) && color(0) == color(2)};
  const auto longest = static_cast<std::uint32_t>(std::max(canvas->width, canvas->height));
  visit(canvas, triangle, 0, 0, std::bit_ceil(longest));
}
