// Comparing two pictures of one scene, layer by layer.
#pragma once

#include "judge/verdict.hpp"

#include <functional>

namespace rastercheck::internal {

inline constexpr std::size_t max_marks = 4096;

struct Difference {
  std::size_t layer = 0;
  Pixel pixel;
  Defect defect = Defect::missing;  ///< Missing from the actual picture, extra, or miscoloured.
  Color expected;                   ///< The two colours, if miscoloured.
  Color actual;
};

using Differences = std::vector<Difference>;

/// Whether the contract allows a difference.
using Excuse = std::function<bool(const Difference&)>;

bool same_coverage(const Fragments& a, const Fragments& b);

/// Pixels that one picture has and the other lacks.
Differences coverage_differences(const Fragments& expected, const Fragments& actual,
                                 const Excuse& excuse = {});

/// Pixels that both have, in colours further apart than `tolerance`.
Differences color_differences(const Fragments& expected, const Fragments& actual,
                              const Contract& contract, int tolerance, const Excuse& excuse = {});

/// The contract for comparing two colours that the subject has stored.
Contract for_own_colors(Contract contract);

/// Differences of coverage or, if there are none, of colour between two of a subject's own
/// pictures. Each may be off by the contract's tolerance, in opposite directions.
Differences own_differences(const Fragments& expected, const Fragments& actual,
                            const Contract& contract, const Excuse& excuse = {});

/// The part of a picture of one layer that a scissor lets through.
Fragments inside_of(Rect rect, const Fragments& whole);

/// "misses (1,2)", "draws (1,2)" or "gives (1,2) the colour ... instead of ...".
std::string describe(const Difference& difference);

/// The same, in terms of samples if the scene's colours spell masks.
std::string describe(const Difference& difference, const Case& scene);

/// A sentence on a pixel that the scissor `rect` changes, or lets through wrongly.
std::string describe_crop(Rect rect, const Difference& difference, const Case& scene);

/// Marks the differences. `differences` is not empty, and `message` is about the first.
Failure failure_of(const Differences& differences, std::string message, Fragments expected,
                   Fragments actual);

}  // namespace rastercheck::internal
