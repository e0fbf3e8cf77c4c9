#include "pipeline/shapes/line_ends.hpp"

#include <algorithm>

#include "pipeline/snap.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

bool is_multiple(double value, double step) { return std::floor(value / step) * step == value; }

}  // namespace

std::pair<double, double> pixels_for(double at, LineRounding rounding) {
  const double below = std::floor(at);
  const double above = std::ceil(at);
  const double nearest = std::floor(at + 0.5);
  // A cast takes a negative number towards zero, with or without a half added first.
  const bool is_cast = at < 0;
  switch (rounding) {
    case LineRounding::floor:
      return {below, is_cast ? above : below};
    case LineRounding::ceiling:
      return {above, above};
    case LineRounding::any:
      return {below, is_cast ? std::trunc(at + 0.5) + (at == below ? 0 : 1) : above};
    case LineRounding::nearest_even:
      return {std::nearbyint(at), std::nearbyint(at)};
    case LineRounding::half_up:
      if (!is_cast) return {nearest, nearest};
      [[fallthrough]];
    case LineRounding::nearest:
      return {std::ceil(at - 0.5), is_cast ? std::trunc(at + 0.5) : nearest};
    default:
      return {above - 1, is_cast ? above : below};
  }
}

LineEnds::LineEnds(const Vertex& first, const Vertex& last, Size canvas, const Contract& contract)
    : are_whole(
          contract.line_rule == LineRule::bresenham ||
          (contract.line_rule == LineRule::any && contract.line_rounding != LineRounding::none)) {
  LineRounding rounding = contract.line_rounding;
  if (rounding == LineRounding::none && sample_offset(contract) == Point{})
    rounding = LineRounding::nearest;

  const auto place = [&](const Vertex& v) {
    const double error = vertex_error(v, contract, canvas);
    if (!are_whole) {
      const double step = line_lattice(contract);
      are_sure = are_sure && error == 0 && is_multiple(v.x, step) && is_multiple(v.y, step);
      const bool snaps = contract.line_rule == LineRule::diamond_exit && contract.subpixel_bits > 0;
      return (snaps ? snap(v, contract) : position_of(v)) - sample_offset(contract);
    }
    const auto pixel = [&](double at) {
      // It may have been snapped to subpixels first.
      const double doubt = error + (is_multiple(at, 0.125) ? 0 : 0.0625);
      const double low = pixels_for(at - doubt, rounding).first;
      const double high = pixels_for(at + doubt, rounding).second;
      are_sure = are_sure && low == high;
      return high - low > 1 ? low + 1 : std::clamp(pixels_for(at, rounding).second, low, high);
    };
    return Point{pixel(v.x), pixel(v.y)};
  };
  from = place(first);
  to = place(last);
}

int LineEnds::octant() const {
  const Point way = to - from;
  const bool is_steep = extent().y > extent().x;
  const int lower = way.x >= 0 ? (is_steep ? 1 : 0) : (is_steep ? 2 : 3);
  return way.y >= 0 ? lower : 7 - lower;
}

double line_lattice(const Contract& contract) {
  const int most = contract.arithmetic == Arithmetic::exact ? 8 : 4;
  return std::ldexp(1.0, -std::clamp(contract.subpixel_bits.value_or(4), 1, most));
}

}  // namespace rastercheck::internal
