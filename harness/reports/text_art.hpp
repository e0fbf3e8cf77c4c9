#pragma once

#include "diagnose/finding.hpp"

namespace rastercheck {

/// Expected beside actual, one character for each pixel, then a legend and the triangles.
std::string text_art(const Finding& finding, const Contract& contract);

}  // namespace rastercheck
