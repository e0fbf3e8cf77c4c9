// The kinds of picture file that `render` writes.
#pragma once

#include "core/png.hpp"

namespace rastercheck::internal {

/// As BMP, TGA or JPEG if the name ends so, and otherwise as PNG, with a warning unless it says so.
std::string encode_as_named(const Image& image, const fs::path& name);

}  // namespace rastercheck::internal
