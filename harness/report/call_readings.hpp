// What reports show of a draw call: outlines, and depths, texels and samples at a pixel.
#pragma once

#include <string>
#include <vector>

#include "run/finding.hpp"

namespace rastercheck::internal {

/// A triangle's corners after snapping or, in clip space, those of the part that is in view or
/// near it. Empty if there is nothing to show.
std::vector<Point> outline_on_screen(const Case& scene, std::size_t index,
                                     const Contract& contract);

/// Where a pixel of the scene is sampled, from its corner: once, or in the order of its samples.
std::vector<Point> samples_in_pixel(const Case& scene, const Contract& contract);

/// Whether the scene has lines whose rule goes by a diamond in each pixel.
bool has_diamonds(const Case& scene, const Contract& contract);

/// For each pixel of the window in reading order, a line for each of the first few triangles that
/// cover it, and one for the texel that was wrongly drawn. A multisampled scene has one
/// for the samples of each picture instead. Empty if there is nothing to speak of.
std::vector<std::vector<std::string>> readings_of(const Finding& finding, const Contract& contract);

/// Those of the first bad pixel, as one sentence, or an empty text.
std::string readings_at_mark(const Finding& finding, const Contract& contract);

}  // namespace rastercheck::internal
