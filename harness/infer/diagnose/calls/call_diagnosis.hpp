// Names the cause of a failure that needs a draw call.
#pragma once

#include <span>

#include "infer/diagnose/cause.hpp"
#include "infer/diagnose/diagnosis.hpp"

namespace rastercheck::internal {

/// `effort` is the share of the usual number of experiments that this subject gets.
Diagnosis diagnose_call(const FailingScene& failing, std::span<const Cause> causes, double effort);

/// What all the wrong scenes have in common, and most right ones lack.
std::vector<std::string> facts_of_calls(const CallSymptoms& symptoms);

}  // namespace rastercheck::internal
