// The primitives other than triangles: their names, and what makes one valid.
#pragma once

#include "core/case.hpp"

namespace rastercheck::internal {

inline constexpr std::size_t max_corners = 4096;
inline constexpr int largest_point = 4096;

struct ShapeKind {
  std::string_view name;       ///< In scene files and reports.
  std::string_view call_name;  ///< In the protocol.
  std::optional<Feature> feature;
  std::size_t least_corners;
  std::size_t most_corners;

  /// Whether one call can hold several.
  [[nodiscard]] constexpr bool comes_in_lists() const { return least_corners == most_corners; }
};

/// In the order of Primitive.
inline constexpr std::array<ShapeKind, 5> shape_kinds{{
    {"triangle", "triangles", std::nullopt, 3, 3},
    {"polygon", "polygon", Feature::polygon, 3, max_corners},
    {"line", "lines", Feature::line, 2, 2},
    {"line-strip", "line-strip", Feature::line, 2, max_corners},
    {"point", "points", Feature::point, 1, 1},
}};

constexpr const ShapeKind& kind_of(Primitive primitive) {
  return shape_kinds[static_cast<int>(primitive)];
}

/// "triangle 2" or "line 0".
std::string name_of(const Case& scene, std::size_t index);

/// What the scene's primitives are called: "triangle", "line" and so on, or "shape" if they differ.
std::string_view noun_of(const Case& scene);

/// Corners may repeat or lie in line, and all of them may.
bool is_convex(std::span<const Point> corners);

/// Why it is no shape of that kind, or an empty text.
std::string flaw_of_shape(Primitive primitive, std::span<const Vertex> corners, float size);

/// Why the scene's draw state does not go with its primitives, or an empty text.
std::string_view flaw_of_state(const Case& scene);

/// A triangle whose colours are the least and the most of each channel of the corners.
Triangle extremes_of(std::span<const Vertex> corners);

/// The same scene with a shape for each triangle.
Case as_shapes(const Case& scene);

/// The scene with other corners for one shape.
Case with_corners(const Case& scene, std::size_t index, std::span<const Vertex> corners);

/// The segments of one line or strip, as a scene of lines.
Case segments_of(const Case& scene, std::size_t index);

/// A scene of shapes as the fewest draw calls, in order. Each has shapes of one kind and size.
std::vector<Case> calls_of(const Case& scene);

/// The vertices of a scene that is one draw call, in order, with no indices.
std::vector<Vertex> vertices_in_order(const Case& scene);

}  // namespace rastercheck::internal
