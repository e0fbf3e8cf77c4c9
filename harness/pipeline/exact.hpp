// Exact geometry on doubles. Every finite double is an integer over a power of two, so a handful
// of them can be scaled to integers of a type that is wide enough for their cross products.
#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "core/contract/conventions.hpp"

namespace rastercheck::internal {

/// The binary digits after the point that `value` needs.
int fraction_bits(double value);

/// (b - a) x (p - a): positive if a, b, p turn clockwise on the screen. It is computed exactly and
/// rounded once, so its sign is right and it is zero only if the points are in line.
double cross(Point a, Point b, Point p);

/// The same value with every digit, as "3", "-1/65536".
std::string exact_cross(Point a, Point b, Point p);

constexpr int sign_of(double value) {
  return static_cast<int>(value > 0) - static_cast<int>(value < 0);
}

using Corners = std::array<Point, 3>;

inline int winding_of(const Corners& c) { return sign_of(cross(c[0], c[1], c[2])); }

/// The width and the height of their box.
Point extent_of(const Corners& corners);

/// Whether two triangles have interior points in common.
bool overlap(const Corners& a, const Corners& b);

/// Whether `p` is within `margin` of the segment. Exact if the margin is 0.
bool near_segment(Point a, Point b, Point p, double margin);

}  // namespace rastercheck::internal
