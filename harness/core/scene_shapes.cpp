#include "core/scene_shapes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/scene_points.hpp"
#include "support/names.hpp"

namespace rastercheck::internal {
namespace {

/// Takes `size N` off the end of a point's words.
float take_size(const LineReader& in, Words& words) {
  const auto keyword = std::ranges::find(words, "size", &Word::text);
  if (keyword == words.end()) return 1;
  Words rest(keyword + 1, words.end());
  words = {words.begin(), keyword};
  refuse_decimal_commas(in, rest, std::array{"the size"});
  const float size = take_real(in, rest, "the size");
  expect_end(in, rest);
  return size;
}

}  // namespace

std::optional<Primitive> shape_named(std::string_view keyword) {
  for (std::size_t i = 1; i < shape_kinds.size(); ++i) {
    if (is_same_name(keyword, shape_kinds[i].name)) return static_cast<Primitive>(i);
  }
  return std::nullopt;
}

ShapeStatement read_shape(const LineReader& in, Primitive primitive, Words words,
                          std::span<const Vertex> vertices) {
  ShapeStatement shape{primitive};
  if (primitive == Primitive::point) shape.size = take_size(in, words);
  const ShapeKind& kind = kind_of(primitive);
  if (std::ranges::any_of(words, &Word::is_group)) {
    shape.corners = parse_points(in, words, true, false);
  } else if (kind.comes_in_lists() && words.size() == 2 * kind.most_corners &&
             std::ranges::none_of(words, &Word::follows_comma)) {
    for (; !words.empty(); words = words.subspan(2))
      shape.corners.push_back(parse_vertex(in, words.first(2), true));
  } else {
    if (vertices.empty())
      in.fail(fmt::format("a {} must come after its vertices, or give each as (X, Y)", kind.name));
    while (!words.empty()) {
      shape.corners.push_back(
          vertices[take_integer(in, words, "a vertex index", 0, std::ssize(vertices) - 1)]);
    }
  }
  if (const std::string flaw = flaw_of_shape(primitive, shape.corners, shape.size); !flaw.empty())
    in.fail(flaw);
  return shape;
}

Case with_shapes(const Case& triangles, std::span<const ShapeStatement> statements) {
  Case scene = emptied(triangles);
  std::size_t next = 0;
  const auto add_triangles_before = [&](std::size_t end) {
    for (; next < end; ++next) scene.add(Primitive::triangle, triangles.triangle(next));
  };
  for (const ShapeStatement& shape : statements) {
    add_triangles_before(shape.triangles_before);
    scene.add(shape.primitive, shape.corners, shape.size);
  }
  add_triangles_before(triangles.count());
  return scene;
}

std::string format_shape(const Shape& shape) {
  std::string text(kind_of(shape.primitive).name);
  for (std::uint32_t i = 0; i < shape.count; ++i) text += fmt::format(" {}", shape.first + i);
  return shape.size == 1 ? text : text + " size " + format_coordinate(shape.size);
}

}  // namespace rastercheck::internal
