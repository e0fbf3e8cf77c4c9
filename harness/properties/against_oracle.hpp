// Judging what a subject drew, one layer for each triangle, by the oracle's picture.
#pragma once

#include "properties/differences.hpp"

namespace rastercheck {

/// `exact` is cover() or paint() of the scene.
std::optional<Failure> find_wrong_coverage(const Scene& scene, const Contract& contract,
                                           const Layers& exact, const Layers& drawn);

/// `exact` is paint() of the scene. Pixels that either lacks are left to find_wrong_coverage.
std::optional<Failure> find_wrong_color(const Scene& scene, const Contract& contract,
                                        const Layers& exact, const Layers& drawn);

/// The contract with only the latitude that may depend on where a triangle is. A subject chooses
/// its tie rule and its sample point once, so those cannot excuse two of its pictures differing.
Contract without_fixed_choices(Contract contract);

}  // namespace rastercheck
