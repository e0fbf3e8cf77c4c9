// A model as a scene to look at: fitted to the canvas, lit and put in drawing order.
#pragma once

#include "mesh/project.hpp"

namespace rastercheck::internal {

enum class Lighting { gouraud, flat, random };

/// `hidden` is the faces that cannot be seen because the model is closed, or none if it is open.
enum class Faces { hidden, none, back, front };

struct RenderView {
  Size canvas{512, 512};
  Rotation rotation;
  Lighting lighting = Lighting::gouraud;
  Faces dropped = Faces::hidden;
  bool far_to_near = true;  ///< By mean depth; otherwise in the order of the file.

  /// Triangles that the rasterizer would cull are turned over, so that only `dropped` decides.
  Cull subject_culls = Cull::none;
  bool depth_test = false;
};

Case scene_of_view(const Mesh& model, const RenderView& view);

}  // namespace rastercheck::internal
