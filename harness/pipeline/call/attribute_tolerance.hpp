// How far a subject's depth, texture coordinates or colour may be from the exact ones at a sample.
//
// If the subject's corners are each up to m from the true ones, its value at a sample is the true
// value at a point up to m away. So the bound is the range over that square, plus what floats
// round.
#pragma once

#include <optional>

#include "pipeline/call/clip_tolerance.hpp"

namespace rastercheck::internal {

/// Both ends included. They may be infinite.
struct Interval {
  double low = -INFINITY;
  double high = INFINITY;
};

/// One triangle of a draw call, with what the subject may do to it.
struct TolerantTriangle {
  TolerantTriangle(const Case& scene, std::size_t index, const CallModel& model);

  /// For what has these values at the corners.
  [[nodiscard]] Interval range_of(const PerCorner& values, bool perspective, Point sample) const;

  /// How far floats can take the depth anywhere in it.
  [[nodiscard]] double depth_rounding() const;

  /// If not, its values at the sample may be anything.
  [[nodiscard]] bool has_bounds(Point sample) const {
    return surface.winding != 0 && std::isfinite(move) && !(clip && clip->is_on_sliver(sample));
  }

  [[nodiscard]] bool has_one_w() const {
    return given[0].w == given[1].w && given[1].w == given[2].w;
  }

  Triangle given;
  Surface surface;
  std::optional<ClipTolerance> clip;  ///< If it is in clip space.
  bool may_be_cut = false;
  double move = 0;   ///< Of a corner, in x and in y.
  double steps = 0;  ///< The most pixels from a corner to a sample, along a row and a column.

 private:
  [[nodiscard]] Interval chord_errors(const Linear& numerator, const Linear& divisor,
                                      Point sample) const;

  double edge_rounding_ = 0;  ///< Pixels.
  double roundings_ = 0;      ///< Of a value as large as the largest corner's.
  double nearest_w_ = 0;
  int perspective_step_;
};

}  // namespace rastercheck::internal
