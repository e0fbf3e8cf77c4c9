// A scene is one test case: a canvas and a mesh, in pixels, with x right and y down.
// It says nothing of conventions, so any rasterizer can be asked to draw it.
#pragma once

#include <rastercheck/plugin.h>

#include <array>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

constexpr bool operator==(rastercheck_color a, rastercheck_color b) {
  return a.r == b.r && a.g == b.g && a.b == b.b && a.a == b.a;
}

namespace rastercheck {

using Color = rastercheck_color;
using Vertex = rastercheck_vertex;
using Triangle = std::array<Vertex, 3>;
using Indices = std::array<std::uint32_t, 3>;

inline constexpr Color white{255, 255, 255, 255};
inline constexpr int max_canvas_side = 16384;
inline constexpr std::size_t max_canvas_pixels = std::size_t{1} << 26;
inline constexpr std::size_t max_triangles = std::size_t{1} << 24;

struct Pixel {
  int x = 0;
  int y = 0;
  bool operator==(const Pixel&) const = default;
};

struct Size {
  int width = 1;
  int height = 1;
  bool operator==(const Size&) const = default;

  [[nodiscard]] std::size_t area() const { return static_cast<std::size_t>(width) * height; }
  [[nodiscard]] bool contains(Pixel p) const {
    return p.x >= 0 && p.y >= 0 && p.x < width && p.y < height;
  }
  [[nodiscard]] std::size_t index(Pixel p) const {
    return static_cast<std::size_t>(p.y) * width + p.x;
  }
};

/// Rows from the top. A pixel that nothing drew is transparent black.
struct Image {
  Size size;
  std::vector<Color> pixels;

  explicit Image(Size image_size, Color fill = {}) : size(image_size), pixels(size.area(), fill) {}
  Color& operator[](Pixel p) { return pixels[size.index(p)]; }
  const Color& operator[](Pixel p) const { return pixels[size.index(p)]; }
  bool operator==(const Image&) const = default;
};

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

  [[nodiscard]] Triangle triangle(std::size_t index) const {
    const Indices& corners = triangles[index];
    return {vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]};
  }

  /// Appends a triangle with three vertices of its own.
  void add(const Triangle& corners);
};

constexpr Vertex vertex(double x, double y, Color color = white, double w = 1) {
  return {static_cast<float>(x), static_cast<float>(y), 0, static_cast<float>(w), color};
}

/// Reads the text of a scene file. Throws an Error that starts with `name` and the line.
Scene parse_scene(std::string_view text, std::string_view name = "scene");

/// The text of a scene file. Every number reads back exactly.
std::string format_scene(const Scene& scene);

std::ostream& operator<<(std::ostream& stream, const Scene& scene);

}  // namespace rastercheck
