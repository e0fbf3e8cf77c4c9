// A pixel counts as drawn if it no longer holds the background. Where a triangle could shade a
// pixel in that very colour, the call is made on a second background as well.
// With under 32 bits a pixel, any subject may come upon that colour, so every call is made twice.
#pragma once

#include "core/case.hpp"

namespace rastercheck::internal {

inline constexpr Color usual_background{37, 211, 149, 90};
inline constexpr Color other_background{218, 44, 106, 165};

/// Whether the usual background is close to a mixture of the colours of one triangle or shape.
bool could_shade_background(const Case& scene, std::size_t index);

bool could_shade_background(const Texture& texture);

}  // namespace rastercheck::internal
