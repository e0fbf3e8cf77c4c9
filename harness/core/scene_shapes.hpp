// The statements of a scene file that give a polygon, a line, a strip or a point.
#pragma once

#include "core/scene_words.hpp"
#include "core/shapes.hpp"

namespace rastercheck::internal {

struct ShapeStatement {
  Primitive primitive = Primitive::polygon;
  std::vector<Vertex> corners{};
  float size = 1;
  std::size_t triangles_before = 0;
};

/// The primitive that a keyword names, unless it is the triangle.
std::optional<Primitive> shape_named(std::string_view keyword);

/// `words` follow the keyword and any label. Indices count the `vertices` so far.
ShapeStatement read_shape(const LineReader& in, Primitive primitive, Words words,
                          std::span<const Vertex> vertices);

/// A scene of the triangles and the statements, in the order of the file.
Case with_shapes(const Case& triangles, std::span<const ShapeStatement> statements);

/// One line, which refers to the scene's vertices by their numbers.
std::string format_shape(const Shape& shape);

}  // namespace rastercheck::internal
