// The plain values that the other headers are made of. Units are pixels, with x right and y down.
#pragma once

#include <rastercheck/plugin.h>

#include <array>
#include <cstdint>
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

constexpr Vertex vertex(double x, double y, Color color = white, double w = 1) {
  return {static_cast<float>(x), static_cast<float>(y), 0, static_cast<float>(w), color};
}

enum class Defect { missing, extra, doubled, miscolored, crash, hang, stray_write };

struct Mark {
  Pixel pixel;
  Defect defect = Defect::missing;
};

std::string_view name_of(Defect defect);

enum class FaultKind { crash, hang, stray_write };

/// The functions of plugin.h, for a rasterizer that is linked into the calling program.
struct Functions {
  void (*draw)(rastercheck_canvas*, const rastercheck_vertex*) = nullptr;
  void (*draw_mesh)(rastercheck_canvas*, const rastercheck_vertex*, std::size_t,
                    const std::uint32_t*, std::size_t) = nullptr;
  std::string contract;
  void (*draw_call)(rastercheck_canvas*, const rastercheck_call*) = nullptr;
};

/// Where the vertices go.
enum class Placement {
  on_canvas,   ///< Within a small canvas.
  off_canvas,  ///< Across and beyond the borders of a small canvas.
  long_spans,  ///< Within a long, thin canvas.
  large,       ///< On large canvases, and out to the contract's range.
  frame,       ///< Within a canvas of an ordinary picture's size.
};

enum class Coloring {
  flat,    ///< All white.
  opaque,  ///< Random and extreme colours at the vertices.
  full,    ///< The same with alpha and w, as far as the contract has them.
};

struct MeshOptions {
  Placement placement = Placement::on_canvas;
  Coloring coloring = Coloring::flat;
  bool back_faces = false;  ///< Include triangles that the contract culls.
  bool on_lattice = false;  ///< Give the subject no vertex to round.
  std::string family;       ///< One of family_names(), or empty for a mix of all.
};

}  // namespace rastercheck
