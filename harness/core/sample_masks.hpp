// The picture of a multisampled call is its masks. A pixel's colour spells its mask, so that such a
// picture is cropped, stored and saved like any other.
#pragma once

#include <bit>

#include "core/fragments.hpp"

namespace rastercheck::internal {

/// Red has samples 0 to 7 and green the rest. Blue is the share that is covered, for the eye.
constexpr Color color_of_mask(unsigned mask, int samples) {
  const auto bits = static_cast<int>(mask);
  return color_of({bits & 255, bits >> 8, std::min(255, 255 * std::popcount(mask) / samples), 255});
}

constexpr unsigned mask_of(Color color) { return color.r | color.g << 8; }

/// The pixels of each layer that have this sample, with no colours.
Fragments with_sample(const Fragments& masks, int sample);

/// One layer with the samples of all.
Fragments joined_masks(const Fragments& masks, int samples);

/// "sample 2", "samples 0, 1, 3" or "no sample".
std::string format_mask(unsigned mask);

}  // namespace rastercheck::internal
