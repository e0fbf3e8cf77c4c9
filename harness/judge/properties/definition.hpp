// What the file of a property needs. It defines NAME_property(), and list.def names it.
#pragma once

#include "generate/generators.hpp"
#include "judge/property.hpp"

namespace rastercheck::internal {

#define RASTERCHECK_PROPERTY(name) Property name##_property();
#include "judge/properties/list.def"
#undef RASTERCHECK_PROPERTY

/// Half white and half coloured, since a rasterizer may have a path of its own for each.
rc::Gen<Case> white_or_colored(const Contract& contract, MeshOptions options = {});

/// The cases of the properties that judge a mesh on the canvas by the subject's own pixels. A few
/// are as large as an ordinary picture, which some defects need.
rc::Gen<Case> seam_cases(const Contract& contract);

/// A property that needs no oracle learns nothing from an empty canvas.
inline std::uint64_t triangles_if_drawn(const Case& scene, const Fragments& drawn) {
  return drawn.spans.empty() ? 0 : scene.count();
}

}  // namespace rastercheck::internal
