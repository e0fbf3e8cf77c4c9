// Where a contract lets a subject differ from the oracle. These are asked only about pixels that
// do differ. Under an exact contract with a named fill rule, coverage has no tolerance at all.
#pragma once

#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {

/// How far an edge may be from the closest convention's when none fits, in pixels. The sample may
/// be anywhere in its pixel, a vertex may move to a whole number, and the end of a span to a whole
/// pixel: up to one pixel each.
inline constexpr double unknown_edge_margin = 3;

/// The least that Contract::edge_error is rounded up to: half a step of the usual lattice.
inline constexpr double least_edge_error = 0x1p-9;

/// To clip space and back is a division, a subtraction, a product with w, a reciprocal, a product
/// with that, an addition and a product: seven roundings, and one to spare.
inline constexpr int roundings_through_clip_space = 8;

/// The unit of `vertex-error` for this coordinate, in pixels: one rounding of a float that holds
/// it as a distance from the far side of the viewport, which is taken to be at least 16 wide.
double vertex_error_unit(double coordinate, Size canvas);

/// How far either coordinate may move before it is snapped, in pixels.
double vertex_error(const Vertex& v, const Contract& contract, Size canvas);

/// Whether the triangle has no area, and the contract lets such a one be drawn as a line.
bool may_be_a_line(const Triangle& triangle, const Contract& contract);

/// Whether the contract lets the vertex land elsewhere too: at most one lattice step and its
/// vertex_error away, in x and in y.
bool is_uncertain(const Vertex& v, const Contract& contract, Size canvas);

/// How far an edge may be from the contract's because that only came closest, in pixels.
double margin_for_misfit(const Contract& contract);

/// Whether the contract lets the subject cut this triangle up.
bool may_be_clipped(const Triangle& triangle, const Contract& contract, Size canvas);

/// How far the subject may move this triangle's vertices, in pixels, by snapping or clipping.
double vertex_margin(const Triangle& triangle, const Contract& contract, Size canvas);

/// How far from the exact edges the subject's edges may lie, in pixels.
double edge_margin(const Triangle& triangle, const Contract& contract, Size canvas);

/// Whether it is right both to draw this pixel and to leave it.
bool may_differ(const Triangle& triangle, const Contract& contract, Size canvas, Pixel pixel);

/// Whether the colour is a stored form of a shade from the least to the most, given `slack` beyond
/// the contract's tolerance.
bool is_within_shades(std::pair<Shade, Shade> range, Color color, const Contract& contract,
                      int slack);

/// Whether the contract allows this colour at this pixel of the triangle.
bool allows_color(const Triangle& triangle, const Contract& contract, Size canvas, Pixel pixel,
                  Color color);

/// Whether each channel lies between the least and the most that a corner has.
bool is_between_corners(const Triangle& triangle, const Contract& contract, Color color);

}  // namespace rastercheck::internal
