#pragma once

#include "core/case.hpp"

#include "support/files.hpp"

namespace rastercheck::internal {

/// Reads any kind of PNG as 8-bit RGBA, with every invisible pixel of a palette or colour key as
/// it is stored. A file that is damaged, or not of `size`, is an Error.
Image read_png(const fs::path& path, Size size);

std::string encode_png(const Image& image);

}  // namespace rastercheck::internal
