#include "pipeline/exact.hpp"

#include <algorithm>
#include <bit>

#include "pipeline/integers.hpp"

namespace rastercheck::internal {
namespace {

/// Whether one of a's edges has all of b on its outer side, or on its line.
bool has_separating_edge(const Corners& a, const Corners& b) {
  const int winding = winding_of(a);
  for (int i = 0; i < 3; ++i) {
    const auto outside = [&](Point p) { return winding * cross(a[i], a[(i + 1) % 3], p) <= 0; };
    if (std::ranges::all_of(b, outside)) return true;
  }
  return false;
}

/// Whether each is a multiple of 2^-10 and at most 2^15. Differences then have 26 bits, products of
/// two have 52, and a double holds a cross product exactly.
bool all_short(const std::array<double, 6>& values) {
  constexpr double rounder = 0x1.8p42;  // Its last bit is 2^-10.
  double dust = 0;
  double largest = 0;
  for (const double value : values) {
    dust += std::abs(value + rounder - rounder - value);
    largest = std::max(largest, std::abs(value));
  }
  return dust == 0 && largest <= 0x1p15;
}

[[gnu::noinline]] double cross_in_integers(Point a, Point b, Point p) {
  return with_integers({a, b, p}, 0, 0, [&](const auto& units) {
    return units.square_pixels((units(b.x) - units(a.x)) * (units(p.y) - units(a.y)) -
                               (units(b.y) - units(a.y)) * (units(p.x) - units(a.x)));
  });
}

}  // namespace

int fraction_bits(double value) {
  constexpr int mantissa_bits = 52;
  constexpr int bias = 1023;
  if (value == 0) return 0;
  const auto word = std::bit_cast<std::uint64_t>(value);
  const int exponent = static_cast<int>(word >> mantissa_bits & 0x7FF) - bias;
  const int spare = std::countr_zero(word | std::uint64_t{1} << mantissa_bits);
  return std::max(0, mantissa_bits - spare - exponent);
}

double cross(Point a, Point b, Point p) {
  if (!all_short({a.x, a.y, b.x, b.y, p.x, p.y})) return cross_in_integers(a, b, p);
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x) + 0.0;  // Never -0.
}

std::string exact_cross(Point a, Point b, Point p) {
  using Ratio = mpq_class;
  const Ratio value =
      (Ratio(b.x) - a.x) * (Ratio(p.y) - a.y) - (Ratio(b.y) - a.y) * (Ratio(p.x) - a.x);
  return value.get_str();
}

Point extent_of(const Corners& corners) {
  const auto along = [&](double Point::*axis) {
    const auto [low, high] = std::minmax({corners[0].*axis, corners[1].*axis, corners[2].*axis});
    return high - low;
  };
  return {along(&Point::x), along(&Point::y)};
}

bool overlap(const Corners& a, const Corners& b) {
  const auto before = [](const Corners& p, const Corners& q, double Point::*axis) {
    return std::max({p[0].*axis, p[1].*axis, p[2].*axis}) <=
           std::min({q[0].*axis, q[1].*axis, q[2].*axis});
  };
  for (const auto axis : {&Point::x, &Point::y}) {
    if (before(a, b, axis) || before(b, a, axis)) return false;
  }
  return !has_separating_edge(a, b) && !has_separating_edge(b, a);
}

bool near_segment(Point a, Point b, Point p, double margin) {
  if (p.x < std::min(a.x, b.x) - margin || p.x > std::max(a.x, b.x) + margin ||
      p.y < std::min(a.y, b.y) - margin || p.y > std::max(a.y, b.y) + margin) {
    return false;
  }
  return std::abs(cross(a, b, p)) <= margin * std::hypot(b.x - a.x, b.y - a.y);
}

}  // namespace rastercheck::internal
