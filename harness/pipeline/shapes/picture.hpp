// The oracle's picture of any scene.
#pragma once

#include "core/fragments.hpp"
#include "pipeline/call/call_model.hpp"

namespace rastercheck::internal {

/// A layer with colours for each triangle or shape. Those of a multisampled scene spell its masks.
/// Where the contract leaves a choice, it is one of the pictures that are right.
Fragments picture_of(const Case& scene, const CallModel& model);

/// A closed path around a shape as the contract places it. That of a line goes there and back.
std::vector<Point> outline_of_shape(const Case& scene, std::size_t index, const Contract& contract);

}  // namespace rastercheck::internal
