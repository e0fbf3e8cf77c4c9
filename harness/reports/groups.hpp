// One defect often fails several properties. Reports show it once.
#pragma once

#include "runner/results.hpp"

namespace rastercheck {

/// Points into the SubjectResult that it was made from. Every member has a finding.
struct FindingGroup {
  const PropertyResult* shown = nullptr;  ///< The first of those with the fewest triangles.
  std::vector<const PropertyResult*> others;
};

/// Joins findings that have the same known cause. Groups are in the order of their first members.
/// Failures that the baseline excuses are left out, so that they never bury a new one.
std::vector<FindingGroup> group_findings(const SubjectResult& subject);

}  // namespace rastercheck
