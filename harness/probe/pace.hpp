// How fast a subject is, so that being slow is never taken for a hang and a run stays short.
#pragma once

#include "probe/probe.hpp"
#include "subject/isolated.hpp"

namespace rastercheck {

struct Pace {
  double effort = 1;  ///< The share of the default number of cases.

  /// For a subject that walks a triangle's whole bounding box, even off the canvas: the side of the
  /// largest square that it gets through quickly.
  std::optional<double> widest_box;

  [[nodiscard]] bool is_too_slow(const Scene& scene) const;
};

/// Times a few calls and sets the subject's patience. Adds notes, and any fault, to `probed`.
Pace measure_pace(IsolatedSubject& subject, Probe& probed);

}  // namespace rastercheck
