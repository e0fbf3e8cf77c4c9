// The oracle for colour. Weights come from exact edge values, and the division is done in double.
#pragma once

#include "oracle/coverage.hpp"

namespace rastercheck {

/// Red, green, blue and alpha, from 0 to 255, before rounding.
using Shade = std::array<double, 4>;

/// The colour for these weights of the three vertices, which need not sum to 1.
/// Under `shading=none` it is the first vertex's.
Shade shade(const Triangle& triangle, std::array<double, 3> weights, Shading shading);

/// Halves round up.
Color round_shade(const Shade& shade);

/// cover(), with the rounded colour of every pixel.
Layers paint(const Scene& scene, const Contract& contract, std::uint64_t* ties = nullptr);

}  // namespace rastercheck
