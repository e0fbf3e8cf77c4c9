// The shrinks of a scene. They know geometry but no property: whoever uses them decides which
// still fail.
#pragma once

#include <rapidcheck/Seq.h>

#include "contract/conventions.hpp"

namespace rastercheck {

/// Where the failure is, if that is known.
struct Focus {
  std::optional<Pixel> pixel;
  std::vector<std::uint32_t> triangles;
};

/// Scenes that are strictly simpler, boldest first. Shared vertices stay shared, no triangle
/// changes its winding or starts to overlap another, and a scene on its canvas stays on it.
rc::Seq<Scene> simpler_scenes(const Scene& scene, const Contract& contract, const Focus& focus);

}  // namespace rastercheck
