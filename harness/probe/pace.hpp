// How fast a subject is, so that being slow is never taken for a hang and a run stays short.
#pragma once

#include "probe/probe.hpp"
#include "subject/isolated.hpp"

namespace rastercheck {

struct Pace {
  double effort = 1;          ///< The share of the usual work to spend on this subject.
  double share_of_cases = 1;  ///< The same, unless the number of cases must not depend on timing.

  /// For a subject that walks a triangle's whole bounding box, even off the canvas: the side of the
  /// largest square that it gets through quickly.
  std::optional<double> widest_box;

  [[nodiscard]] bool is_too_slow(const Scene& scene) const;
};

/// Times a few calls and sets the subject's patience. Adds notes, and any fault, to `probed`.
/// Shards never cut the cases of a slow subject, since each machine would cut them differently.
Pace measure_pace(IsolatedSubject& subject, Probe& probed, bool is_shard = false);

}  // namespace rastercheck
