// A scene is one test case: a canvas and a mesh, in pixels, with x right and y down.
// It says nothing of conventions, so any rasterizer can be asked to draw it.
#pragma once

#include <rastercheck/values.hpp>

#include <array>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <rastercheck/contract.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace rastercheck {

struct Scene {
  Size canvas;
  std::vector<Vertex> vertices;
  std::vector<Indices> triangles;
  int padding = 0;          ///< Unused pixels after each row.
  Pixel shift{1, 1};        ///< The move that `translation` tries.
  int repeat = 1;           ///< Times to judge it, for a fault that needs many calls.
  std::string_view family;  ///< The generator's name, a literal. Not saved.
  std::shared_ptr<const Image> reference;  ///< What `golden` expects; null asks the oracle.
  bool reference_is_literal = false;       ///< No convention excuses a difference from it.

  // A scene that sets any of these goes to rastercheck_draw_call.
  bool depth_test = false;
  std::optional<rastercheck_rect> scissor{};
  std::optional<Size> texture{};
  std::vector<Color> texels{};        ///< Rows from v = 0. If empty, each spells its position.
  std::vector<rastercheck_uv> uvs{};  ///< Of the first so many vertices; the others have (0,0).
  /// The vertices are not yet divided by w, and z has this range.
  std::optional<Contract::ClipZ> clip_space{};
  int samples = 1;  ///< If more, a layer's colours spell each pixel's mask in red and green.

  /// A polygon, a line, a strip, a point, or a triangle among those.
  struct Shape {
    std::uint32_t primitive = RASTERCHECK_POLYGON;
    std::vector<Vertex> vertices;
    float size = 1;  ///< Of a point.
  };
  std::vector<Shape> shapes{};  ///< Drawn after the triangles, each as a layer of its own.

  [[nodiscard]] Triangle triangle(std::size_t index) const {
    const Indices& corners = triangles[index];
    return {vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]};
  }

  /// Appends a triangle with three vertices of its own.
  void add(const Triangle& corners);
};

/// Reads the text of a scene file. Throws an Error that starts with `name` and the line.
Scene parse_scene(std::string_view text, std::string_view name = "scene");

/// The text of a scene file. Every number reads back exactly.
std::string format_scene(const Scene& scene);

std::ostream& operator<<(std::ostream& stream, const Scene& scene);

}  // namespace rastercheck
