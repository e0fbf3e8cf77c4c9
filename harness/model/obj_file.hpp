// Wavefront OBJ files. docs/models.md says what is read, ignored and refused.
#pragma once

#include "model/model.hpp"
#include "support/files.hpp"

namespace rastercheck {

/// The model has at least one triangle. Throws an Error with the file, the line and the cause.
Model read_model(const fs::path& path);

/// The same for the bytes of a file, in any Unicode encoding.
Model parse_model(std::string bytes, std::string_view name);

}  // namespace rastercheck
