// The oracle for one point, and its tolerance.
#pragma once

#include "core/case.hpp"
#include "core/fragments.hpp"

namespace rastercheck::internal {

using PointShape = Contract::PointShape;

class PointOracle {
 public:
  PointOracle(const Vertex& center, double size, Size canvas, const Contract& contract);

  /// Adds its pixels to the open layer.
  void paint(Fragments& out) const;

  /// How far the pixel's centre is inside the outline. It is 0 only on it, and negative outside.
  [[nodiscard]] double depth_of(Pixel pixel) const;

  /// Whether it is right both to draw this pixel and to leave it.
  [[nodiscard]] bool may_differ(Pixel pixel) const;

  /// Whether it is right to draw nothing of it, for its place.
  [[nodiscard]] bool may_be_dropped() const;

  /// How far the subject may misplace the outline.
  [[nodiscard]] double margin() const { return margin_; }

  /// Clockwise. That of a disc is a polygon close to it.
  [[nodiscard]] std::vector<Point> outline() const;

 private:
  [[nodiscard]] Point from_center(Pixel pixel) const;
  [[nodiscard]] bool covers(Pixel pixel) const;

  Vertex center_;
  double radius_;
  Size canvas_;
  const Contract* contract_;
  double margin_;
};

/// Where a pixel's centre is for points, from its corner.
Point point_sample_offset(const Contract& contract);

}  // namespace rastercheck::internal
