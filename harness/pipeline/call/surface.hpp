// A triangle as linear functions over the screen, in pixels. One in clip space takes the
// homogeneous form, which needs no clipper and no special case for a w that is not positive.
#pragma once

#include <array>
#include <cmath>

#include "core/case.hpp"
#include "pipeline/exact.hpp"

namespace rastercheck::internal {

/// A number for each corner.
using PerCorner = std::array<double, 3>;

constexpr double dot(const PerCorner& a, const PerCorner& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <typename Value>
PerCorner per_corner(const Triangle& triangle, Value value) {
  return {value(triangle[0]), value(triangle[1]), value(triangle[2])};
}

struct Linear {
  double x = 0;
  double y = 0;
  double constant = 0;

  bool operator==(const Linear&) const = default;
  double operator()(Point p) const { return x * p.x + y * p.y + constant; }

  /// The most that it changes by in a move of up to one pixel in x and one in y.
  [[nodiscard]] double slope() const { return std::abs(x) + std::abs(y); }
};

constexpr Linear operator*(double scale, Linear f) {
  return {scale * f.x, scale * f.y, scale * f.constant};
}

using Linears = std::array<Linear, 3>;

/// The sum of the functions, each times its value.
Linear combine(const Linears& functions, const PerCorner& values);

/// z on the scale from 0 to w.
constexpr double z_from_zero(const Vertex& v, ClipZ range) {
  return range == ClipZ::zero_to_one ? v.z : (1.0 * v.z + v.w) / 2;
}

/// If it has no area, only `edges` is of use.
struct Surface {
  int winding = 0;  ///< +1 clockwise on the screen.
  /// Opposite each corner and positive inside. Neighbours get exactly opposite ones.
  Linears edges{};
  Linears weights{};         ///< Of the corners under perspective. Their sum is 1 / w.
  Linears screen_weights{};  ///< Of the corners without it. Their sum is 1.
  Linear depth{};            ///< Exact where it is constant on the screen.

  [[nodiscard]] const Linears& weights_for(bool perspective) const {
    return perspective ? weights : screen_weights;
  }

  /// The value at `p` of what has these values at the corners.
  [[nodiscard]] double interpolate(const PerCorner& values, bool perspective, Point p) const;
};

/// The triangle with its corners at these places.
Surface surface_on_screen(const Triangle& triangle, const Corners& corners);

Surface surface_in_clip_space(const Triangle& triangle, Size canvas, ClipZ range);

}  // namespace rastercheck::internal
