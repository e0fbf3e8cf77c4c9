// The oracle for one convex polygon, which is the fan from its first corner, and its tolerance.
#pragma once

#include "core/case.hpp"
#include "core/fragments.hpp"

namespace rastercheck::internal {

Case fan_of(std::span<const Vertex> corners, Size canvas);

std::vector<Point> snapped_corners(std::span<const Vertex> corners, const Contract& contract);

/// +1 for clockwise on the screen, -1 for anticlockwise and 0 with no area.
int winding_of_polygon(std::span<const Point> corners);

/// Whether `p` is within `margin` of a side. Exact if the margin is 0.
bool near_outline(std::span<const Point> corners, Point p, double margin);

class PolygonOracle {
 public:
  PolygonOracle(std::span<const Vertex> corners, Size canvas, const Contract& contract);

  /// One layer. Under a rule that is none of the eight, ties fall as under top-left.
  [[nodiscard]] Fragments picture(bool colors) const;

  /// Snapped.
  [[nodiscard]] const std::vector<Point>& outline() const { return outline_; }

  /// How far the subject may misplace the outline.
  [[nodiscard]] double margin() const { return margin_; }

  /// Whether the contract leaves no pixel open.
  [[nodiscard]] bool is_exact() const {
    return margin_ == 0 && contract_.fill_rule != FillRule::any;
  }

  /// Whether it is right both to draw this pixel and to leave it.
  [[nodiscard]] bool may_differ(Pixel pixel) const;

  [[nodiscard]] bool may_repeat(Pixel pixel) const;

  /// Only colours that lie in one plane are the same however the polygon is cut up.
  [[nodiscard]] bool allows_color(Pixel pixel, Color color) const;

 private:
  [[nodiscard]] bool is_near_an_edge_of_the_fan(Pixel pixel) const;

  Contract contract_;
  Case fan_;
  std::vector<Point> outline_;
  double margin_ = 0;
  std::optional<Triangle> plane_;  ///< Three corners far apart, if their colours give all others.
  Triangle extremes_;
};

}  // namespace rastercheck::internal
