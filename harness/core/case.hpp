// A case is all that a subject is asked to draw, in pixels, with x right and y down. It says
// nothing of conventions, so any rasterizer can be given it. A scene is a case as users see it.
#pragma once

#include <rastercheck/values.hpp>

#include <cmath>
#include <memory>
#include <span>

#include "core/draw_state.hpp"
#include "core/vertex.hpp"

namespace rastercheck::internal {

/// In the order of plugin.h.
enum class Primitive : std::uint32_t { triangle, polygon, line, line_strip, point };

/// One primitive, with vertices of its own.
struct Shape {
  Primitive primitive = Primitive::polygon;
  std::uint32_t first = 0;
  std::uint32_t count = 0;
  float size = 1;  ///< Of a point.
};

/// The build stops until a new field is described in case_fields.hpp.
struct Case {
  Size canvas;
  std::vector<Vertex> vertices;
  std::vector<Indices> triangles;
  int padding = 0;          ///< Unused pixels after each row.
  Pixel shift{1, 1};        ///< The move that `translation` tries.
  int repeat = 1;           ///< Times to judge it, for a fault that needs many calls.
  std::string_view family;  ///< The generator's name, a literal; empty for a saved scene.
  std::shared_ptr<const Image> reference;  ///< What `golden` expects; null asks the oracle.
  bool reference_is_literal = false;       ///< No convention excuses a difference from it.
  DrawState state{};
  /// In place of `triangles`, if any primitive is of another kind. A case never has both.
  std::vector<Shape> shapes{};

  /// Of triangles or of shapes. Drawn alone, each gives one layer.
  [[nodiscard]] std::size_t count() const { return triangles.size() + shapes.size(); }

  /// Those that a subject must list to be given it, as Contract::features has them.
  [[nodiscard]] unsigned features() const;

  /// Whether it needs no draw call.
  [[nodiscard]] bool is_plain() const { return shapes.empty() && state.features() == 0; }

  /// Whether it is triangles, with one sample in each pixel.
  [[nodiscard]] bool is_of_whole_triangles() const { return shapes.empty() && state.samples == 1; }

  [[nodiscard]] std::span<const Vertex> corners(std::size_t shape) const {
    return std::span(vertices).subspan(shapes[shape].first, shapes[shape].count);
  }

  [[nodiscard]] Triangle triangle(std::size_t index) const {
    const Indices& corners = triangles[index];
    return {vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]};
  }

  /// Appends a triangle with three vertices of its own.
  void add(const Triangle& corners);

  /// Appends a shape.
  void add(Primitive primitive, std::span<const Vertex> corners, float size = 1);
};

/// A position in pixels. A double holds every float, snapped or not, exactly.
struct Point {
  double x = 0;
  double y = 0;
  auto operator<=>(const Point&) const = default;  // NOLINT(modernize-use-nullptr): it has no 0.
};

constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point operator*(double scale, Point p) { return {scale * p.x, scale * p.y}; }

constexpr Point position_of(const Vertex& v) { return {v.x, v.y}; }

/// The vertex at another place on the screen, with all its attributes.
constexpr Vertex moved_to(Vertex v, Point p) {
  v.x = static_cast<float>(p.x);
  v.y = static_cast<float>(p.y);
  return v;
}

using Channels = std::array<int, 4>;

constexpr Channels channels(Color c) { return {c.r, c.g, c.b, c.a}; }
constexpr Color color_of(const Channels& c) {
  const auto byte = [&](int index) { return static_cast<std::uint8_t>(c[index]); };
  return {byte(0), byte(1), byte(2), byte(3)};
}

inline bool is_finite(const Vertex& v) { return std::isfinite(v.x) && std::isfinite(v.y); }

/// Borders count as on it.
inline bool is_on_canvas(const Vertex& v, Size canvas) {
  return v.x >= 0 && v.y >= 0 && v.x <= static_cast<float>(canvas.width) &&
         v.y <= static_cast<float>(canvas.height);
}
bool is_on_canvas(const Case& scene);

/// The largest absolute value of a finite coordinate.
double reach_of(std::span<const Vertex> vertices);

/// The area of the box around the triangle and the canvas, or 0 if the triangle is on the canvas.
/// A rasterizer that does not clamp its loops may visit this many pixels.
double unclamped_area(std::span<const Vertex> corners, Size canvas);

/// The sum of that over the triangles or the shapes.
double unclamped_area(const Case& scene);

/// The scene with no geometry.
Case emptied(const Case& scene);

/// The scene with no depth test, texture, scissor or samples. It stays in its space.
Case without_state(Case scene);

/// The scene with only these triangles or shapes, in this order, and only their vertices.
Case subset(const Case& scene, std::span<const std::uint32_t> kept);

/// The triangles from `first` up to `end`, and only the vertices that they use. Those keep their
/// order, so a subject that measures an edge from its lower index sees the same edges.
Case slice(const Case& scene, std::size_t first, std::size_t end);

Case without_unused_vertices(const Case& scene);

Case scene_of(Size canvas, std::initializer_list<Triangle> triangles);

/// Exact where that is short, as 10.00390625; otherwise the shortest text that reads back.
std::string format_coordinate(float value);
std::string format_pixel(Pixel pixel);
std::string format_color(Color color);

}  // namespace rastercheck::internal
