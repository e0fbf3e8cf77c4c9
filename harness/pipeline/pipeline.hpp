// The reference pipeline: snap, set up, cover, interpolate, store. It is exact, and allows for
// nothing: tolerance.hpp says where a subject may differ from it.
#pragma once

#include "pipeline/model.hpp"

namespace rastercheck::internal {

/// The first two stages. Only an override can make the canvas matter.
SetUpTriangle set_up(const Triangle& triangle, const Model& model, Size canvas = {});

/// The same triangle in a winding that the model draws.
Triangle front_facing(Triangle triangle, const Model& model);

inline EdgeValues edge_values(const SetUpTriangle& triangle, Pixel pixel, const Model& model) {
  return model.cover.edge_values(triangle, pixel);
}

/// The third stage. Returns how many samples lay on the outline.
std::uint64_t append_spans(const DrawnTriangle& triangle, std::vector<Span>& spans);

/// The fourth stage for one pixel, which need not be covered.
Shade shade_at(const DrawnTriangle& triangle, Pixel pixel);

/// The first three stages: a layer without colours for each triangle. Adds the samples that lie on
/// outlines to `ties`.
Fragments rasterize(const Case& scene, const Model& model, std::uint64_t* ties = nullptr);

/// All the stages, and those of call/picture.hpp if the scene has a draw state.
Fragments render(const Case& scene, const Model& model, std::uint64_t* ties = nullptr);

}  // namespace rastercheck::internal
