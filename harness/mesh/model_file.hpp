// Files of 3D models. docs/models.md says what is read, ignored and refused.
#pragma once

#include "mesh/mesh.hpp"
#include "subject/installation.hpp"

namespace rastercheck::internal {

/// Whether it ends in .obj, .stl, .ply, .gltf or .glb.
bool is_model_name(const fs::path& name);

/// The model has at least one triangle or, if it `may_be_cloud`, one vertex. Any other name is
/// taken for OBJ. Throws an Error with the file, the place and the cause.
Mesh read_model(const fs::path& path, const Installation& installation, bool may_be_cloud = false);

}  // namespace rastercheck::internal
