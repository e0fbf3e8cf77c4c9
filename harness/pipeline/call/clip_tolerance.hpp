// How far a clipper that works in floats, and snaps what it makes, can take a triangle's outline
// from the homogeneous form.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/call/call_model.hpp"
#include "pipeline/call/clip.hpp"

namespace rastercheck::internal {

/// How far the subject's edges may be from the contract's, for all that probing found, in pixels.
double doubt_about_edges(const Contract& contract);

class ClipTolerance {
 public:
  ClipTolerance(const Triangle& triangle, const Surface& surface, Size canvas, ClipZ range,
                const CallModel& model);

  /// Nothing if the sample is surely outside. Otherwise a bit for each limit that it is near, of
  /// which the first three are the edges; 0 is surely inside.
  [[nodiscard]] std::optional<unsigned> limits_near(Point sample) const;

  /// Whether three limits nearly meet. A piece of the polygon may then fold over as it is snapped.
  [[nodiscard]] bool is_frail() const { return !slivers_.empty() || !std::isfinite(margin); }

  /// Whether the sample may be in such a piece, where weights in floats mean nothing.
  [[nodiscard]] bool is_on_sliver(Point sample) const;

  bool is_cut = false;
  double margin = 0;       ///< How far a corner may move, in x and in y. It may be infinite.
  double nearest_w = 0;    ///< Of any corner that a clipper with a guard band may make.
  double depth_error = 0;  ///< Of a corner that is made.
  double thickness = 0;    ///< Of the visible polygon, in pixels.

 private:
  [[nodiscard]] std::optional<unsigned> limits_within(double distance, Point sample) const;
  void add_slivers(const std::vector<Point>& polygon);

  std::vector<std::array<Point, 2>> slivers_;  ///< From each frail corner to every other.
  std::vector<Linear> limits_;  ///< Positive inside: the edges, the planes, the canvas's borders.
  std::size_t first_border_ = 0;
  Linear depth_slack_;  ///< How far the planes' functions may be off.
  Point low_{INFINITY, INFINITY};
  Point high_{-INFINITY, -INFINITY};
};

}  // namespace rastercheck::internal
