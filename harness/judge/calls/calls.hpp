// The demands on a draw call. Each is judged on what the subject itself drew in the stage before,
// so that a defect of one stage does not fail the next.
//
// `alone` has a layer with colours for each triangle, drawn without a depth test or a scissor.
#pragma once

#include <optional>

#include "judge/verdict.hpp"
#include "pipeline/call/call_oracle.hpp"
#include "subject/subject.hpp"

namespace rastercheck::internal {

/// A pixel with the wrong texel or, in clip space, the wrong colour.
std::optional<Failure> find_wrong_fill(const CallOracle& oracle, const Fragments& alone);

/// A pixel of a scene in clip space that is wrongly covered, left out or drawn twice.
std::optional<Failure> find_wrong_cut(const CallOracle& oracle, const Fragments& alone);

/// Draws the scene in one call, and finds a pixel that does not show the triangle that it must.
/// With a depth test it is also drawn backwards.
std::optional<Failure> find_wrong_winner(Subject& subject, const Case& scene,
                                         const CallOracle& oracle, const Fragments& alone);

}  // namespace rastercheck::internal
