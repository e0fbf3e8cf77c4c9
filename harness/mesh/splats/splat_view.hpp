// A model or a cloud of points as a scene of points, from far to near.
#pragma once

#include "mesh/splats/sphere_tree.hpp"

namespace rastercheck::internal {

struct SplatSizes {
  double wanted = 3;  ///< In pixels. A sphere is refined until it is narrower.
  int most = 64;      ///< For one that cannot be, as in a sparse cloud.
};

struct Splats {
  Case scene;
  std::size_t spheres = 0;  ///< In the hierarchy.
  std::size_t visited = 0;
};

/// Its work follows the splats, however deep the tree is.
Splats splats_of(const SphereTree& tree, const Fit& fit, const RenderView& view, SplatSizes sizes);

/// Builds the hierarchy first.
Splats splats_of(const Mesh& model, RenderView view, SplatSizes sizes);

}  // namespace rastercheck::internal
