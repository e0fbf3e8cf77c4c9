// Holding the pixels of one line to its oracle.
#pragma once

#include "judge/differences.hpp"
#include "pipeline/shapes/line.hpp"

namespace rastercheck::internal {

struct LineFlaw {
  CallRule rule;
  Differences pixels;  ///< All of layer 0.
  std::string phrase;  ///< Completes "Line 0".
};

/// What is wrong with the line's coverage, by the plainest rule that it breaks.
std::optional<LineFlaw> flaw_of_line(const LineOracle& line, const Layer& drawn, Size canvas);

/// Whether two segments that go on along one axis skip a step where they meet or, unless
/// `may_repeat`, both take one.
std::optional<LineFlaw> flaw_of_joint(const LineOracle& before, const Layer& drawn_before,
                                      const LineOracle& after, const Layer& drawn_after,
                                      Size canvas, bool may_repeat);

}  // namespace rastercheck::internal
