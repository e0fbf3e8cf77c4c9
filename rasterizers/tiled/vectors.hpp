// Drawing with Highway vectors, compiled for each instruction set and chosen at run time.
#pragma once

#include <span>

#include "geometry.hpp"

namespace tiled {

/// Draws, in order, the part of each triangle that lies in the slice.
void draw_triangles(const Slice& slice, const rastercheck_vertex* vertices,
                    std::span<const std::uint32_t> indices);

/// The name of the instruction set in use.
const char* vector_target();

}  // namespace tiled
