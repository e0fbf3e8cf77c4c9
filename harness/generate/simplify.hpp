// The shrinks of a scene. They know geometry but no property: whoever uses them decides which
// still fail.
#pragma once

#include <rapidcheck/Seq.h>

#include "core/contract/conventions.hpp"

namespace rastercheck::internal {

/// Where the failure is, if that is known.
struct Focus {
  std::optional<Pixel> pixel;
  std::vector<std::uint32_t> triangles;
  int sample = 0;
};

/// Compared in order: triangles, vertices, the canvas, geometry, settings and attributes. Each
/// shrink lowers it, so shrinking ends.
using Complexity = std::array<std::int64_t, 6>;

Complexity complexity_of(const Case& scene);

/// Scenes that are strictly simpler, boldest first. Shared vertices stay shared, no triangle
/// changes its winding or starts to overlap another, and a scene on its canvas stays on it.
rc::Seq<Case> simpler_scenes(const Case& scene, const Contract& contract, const Focus& focus);

}  // namespace rastercheck::internal
