// The part of a canvas where one primitive's pixels are looked for first.
#pragma once

#include "core/fragments.hpp"

namespace rastercheck::internal {

/// Whether a search of the whole canvas after each primitive would cost far more than they do.
bool is_worth_windows(const Case& scene);

/// Its bounding box and a margin, within the canvas. With `flipped`, rows count from the last.
Rect window_of(const Case& scene, std::size_t index, bool flipped);

/// Whether each layer is within its window. They are of the primitives from `first` on.
bool fit_windows(const Fragments& layers, const Case& scene, std::size_t first, bool flipped);

}  // namespace rastercheck::internal
