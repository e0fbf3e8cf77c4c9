// The part of a triangle in clip space that lies within the view volume. Coverage is decided
// without cutting. The cut polygon serves to bound a clipper's errors, and to be shown.
#pragma once

#include <vector>

#include "core/fragments.hpp"
#include "pipeline/call/surface.hpp"
#include "pipeline/cover.hpp"

namespace rastercheck::internal {

struct ViewVolume {
  double reach = 1;        ///< x and y are within so many times w. It may be infinite.
  double side_slack = 0;   ///< The four sides are moved out by this much in clip space,
  double depth_slack = 0;  ///< and the near and far planes by this.
  bool has_near = true;
  bool has_far = true;
};

/// The corners of a convex polygon, each as a mixture of the triangle's.
using CutPolygon = std::vector<PerCorner>;

struct ClipTriangle {
  ClipTriangle(const Triangle& triangle, ClipZ range);

  /// How far inside the near and the far plane each corner is.
  [[nodiscard]] std::vector<PerCorner> depth_planes(const ViewVolume& volume) const;

  /// The same for all the volume's planes.
  [[nodiscard]] std::vector<PerCorner> planes(const ViewVolume& volume) const;

  /// A shared edge is cut at the same point for both its triangles.
  [[nodiscard]] CutPolygon cut(const ViewVolume& volume) const;

  /// In pixels. Corners with no positive w are left out.
  [[nodiscard]] std::vector<Point> on_screen(const CutPolygon& polygon, Size canvas) const;

  /// Infinite for an empty polygon.
  [[nodiscard]] double least_w(const CutPolygon& polygon) const;

  PerCorner x;
  PerCorner y;
  PerCorner z;  ///< From 0 to w.
  PerCorner w;
};

/// Appends the samples that lie inside the three edges and between the planes.
void cover_in_clip_space(const ClipTriangle& triangle, const Surface& surface,
                         const ViewVolume& volume, const CoverStage& cover, Size canvas,
                         std::vector<Span>& spans);

/// The scene with each triangle replaced by the pieces of it that lie within the volume.
Case cut_beforehand(const Case& scene, ClipZ range, const ViewVolume& volume);

}  // namespace rastercheck::internal
