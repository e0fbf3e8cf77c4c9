// Wavefront OBJ files. docs/models.md says what is read, ignored and refused.
#pragma once

#include "mesh/mesh.hpp"
#include "support/files.hpp"

namespace rastercheck::internal {

/// From bytes in any Unicode encoding. The model has at least one triangle or, if it
/// `may_be_cloud`, one vertex. Throws an Error with the file, the line and the cause.
Mesh parse_model(std::string bytes, std::string_view name, bool may_be_cloud = false);

}  // namespace rastercheck::internal
