// Checking one subject from start to end: probe, run, investigate.
#pragma once

#include "runner/plan.hpp"

namespace rastercheck {

/// After an interrupt this returns what was found so far, with unfinished properties skipped.
SubjectResult check_subject(const SubjectSource& source, const Plan& plan);

}  // namespace rastercheck
