// The reference pipeline for a case with a draw state: clip, cover, texture, depth test, scissor.
// Coverage on the screen is exact, and all else is computed in doubles.
#pragma once

#include "pipeline/call/clip.hpp"
#include "pipeline/model.hpp"

namespace rastercheck::internal {

/// From the snapped corners, unless it is in clip space.
Surface surface_of(const Case& scene, std::size_t triangle, const Model& model);

/// A layer without colours for each triangle of a scene in clip space.
Fragments rasterize_in_clip_space(const Case& scene, ClipZ range, const Model& model,
                                  const ViewVolume& volume = {});

/// Its texel, or the colour of its corners.
Color color_of_fragment(const Case& scene, const Triangle& triangle, const Surface& surface,
                        const Model& model, Point sample);

/// Whether a fragment at this depth replaces what the buffer holds.
constexpr bool passes_depth_test(double depth, double held, Contract::DepthCompare compare) {
  return depth < held || (depth == held && compare == Contract::DepthCompare::less_equal);
}

/// Of a layer for each triangle, the pixels that pass the scene's scissor and its depth test.
Fragments tested(const Fragments& layers, const Case& scene, const Model& model);

/// A layer for each triangle, of the pixels that it writes.
Fragments render_call(const Case& scene, const Model& model, std::uint64_t* ties);

}  // namespace rastercheck::internal
