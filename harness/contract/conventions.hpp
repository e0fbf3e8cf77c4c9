// What a contract's conventions mean for one coordinate, one edge or one scene.
#pragma once

#include <rastercheck/contract.hpp>
#include <rastercheck/scene.hpp>

namespace rastercheck {

/// A position in pixels. A double holds every float, snapped or not, exactly.
struct Point {
  double x = 0;
  double y = 0;
  auto operator<=>(const Point&) const = default;  // NOLINT(modernize-use-nullptr): it has no 0.
};

constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point operator*(double scale, Point p) { return {scale * p.x, scale * p.y}; }

constexpr double sample_offset(const Contract& contract) {
  return contract.pixel_center == PixelCenter::half ? 0.5 : 0.0;
}

constexpr Point sample_of(Pixel pixel, const Contract& contract) {
  return {pixel.x + sample_offset(contract), pixel.y + sample_offset(contract)};
}

/// The distance between neighbouring lattice points, or 0 if vertices are not snapped.
constexpr double lattice_step(const Contract& contract) {
  return contract.subpixel_bits ? 1.0 / (1 << *contract.subpixel_bits) : 0.0;
}

/// Where the contract puts a coordinate. If it leaves a choice, this is the nearest-even one.
double snap(double coordinate, const Contract& contract);

inline Point snap(const Vertex& v, const Contract& contract) {
  return {snap(v.x, contract), snap(v.y, contract)};
}

/// Whether the contract lets the vertex land elsewhere too, at most one lattice step away.
bool snap_is_uncertain(const Vertex& v, const Contract& contract);

/// Whether a sample exactly on an edge belongs to the triangle, given the signs of the edge's
/// inward normal. `any` answers as `top_left`, which is one of the rules that it allows.
bool owns_ties(FillRule rule, int inward_x, int inward_y);

/// One of the eight named rules.
constexpr bool is_definite(FillRule rule) { return rule < FillRule::any; }

constexpr bool is_interpolated(Shading shading) { return shading >= Shading::gouraud; }

/// `winding` is +1 for clockwise on the screen.
constexpr bool is_culled(int winding, Cull cull) {
  return (cull == Cull::cw && winding > 0) || (cull == Cull::ccw && winding < 0);
}

/// The longest side that a canvas may have, so that its corners are within range too.
constexpr int longest_side(const Contract& contract) {
  return contract.max_canvas < contract.range ? contract.max_canvas : contract.range;
}

/// Why the subject may not be given this scene, or an empty text.
std::string_view beyond_contract(const Scene& scene, const Contract& contract);

}  // namespace rastercheck
