// Where a contract lets a subject differ from the oracle. These are asked only about pixels that
// do differ. Under an exact contract with a named fill rule, coverage has no latitude at all.
#pragma once

#include "oracle/color.hpp"

namespace rastercheck {

/// How far the subject may move this triangle's vertices, in pixels, by snapping or clipping.
double vertex_margin(const Triangle& triangle, const Contract& contract, Size canvas);

/// How far from the exact edges the subject's edges may lie, in pixels.
double edge_margin(const Triangle& triangle, const Contract& contract, Size canvas);

/// Whether it is right both to draw this pixel and to leave it.
bool may_differ(const Triangle& triangle, const Contract& contract, Size canvas, Pixel pixel);

/// Whether the contract allows this colour at this pixel of the triangle.
bool allows_color(const Triangle& triangle, const Contract& contract, Size canvas, Pixel pixel,
                  Color color);

/// The largest difference in a channel that the contract judges.
int color_distance(Color a, Color b, const Contract& contract);

}  // namespace rastercheck
