// How one triangle of a mesh is given to a mesh call.
#pragma once

#include "core/case.hpp"

namespace rastercheck::internal {

/// Triangle `index` under the indices that it has in the mesh. Passing all of a large mesh for each
/// triangle would cost its square, so there only the order of the indices is kept.
inline Case mesh_of_one(const Case& scene, std::size_t index) {
  constexpr std::size_t most_vertices = 256;
  if (scene.vertices.size() > most_vertices || !scene.shapes.empty())
    return slice(scene, index, index + 1);
  Case one = emptied(scene);
  one.vertices = scene.vertices;
  one.triangles = {scene.triangles[index]};
  return one;
}

}  // namespace rastercheck::internal
