// One triangle at a time, in 64-bit integers: the setup of large triangles, and the plain loop for
// those that the vector paths cannot hold.
#pragma once

#include <rastercheck/plugin.h>

#include <array>
#include <cstdint>
#include <optional>

namespace tiled {

constexpr int subpixel_bits = 8;
constexpr int one_pixel = 1 << subpixel_bits;
constexpr int half_pixel = one_pixel / 2;

/// Triangles that reach this many pixels from the origin are dropped.
constexpr float reach = 1 << 20;

/// Channels are stepped in 32-bit fixed point, which may wrap outside the triangle. Red and blue
/// end up in byte 2 and green and alpha in byte 3, from where they pack in four operations.
inline constexpr std::array channel_fraction_bits{16, 24, 16, 24};

/// The rows of a canvas from `top` up to but not including `bottom`.
struct Slice {
  rastercheck_canvas canvas;
  int top;
  int bottom;

  [[nodiscard]] std::uint32_t* at(int x, int y) const {
    return reinterpret_cast<std::uint32_t*>(canvas.pixels) + std::ptrdiff_t{y} * canvas.stride + x;
  }
};

/// A linear function of the pixel.
template <typename Value>
struct Plane {
  Value value;
  Value per_column;
  Value per_row;

  [[nodiscard]] Plane moved(int columns, int rows) const {
    return {value + per_column * columns + per_row * rows, per_column, per_row};
  }
};

using ColorPlanes = std::array<Plane<std::uint32_t>, 4>;

/// A clockwise triangle that has area. Its planes start at pixel (0,0).
struct Triangle {
  std::array<rastercheck_vertex, 3> corners;
  std::array<Plane<std::int64_t>, 3> edges;  ///< Opposite each corner; 0 or more is inside.
  std::array<int, 3> biases;                 ///< What the tie rule took from each edge's value.
  std::int64_t twice_area;
  std::int64_t extent;           ///< The longer side of its bounding box, in subpixels.
  int left, top, right, bottom;  ///< Its box on the canvas; the last two are past the end.
};

/// Nothing if it can cover no pixel of the canvas.
std::optional<Triangle> set_up(std::array<rastercheck_vertex, 3> corners,
                               const rastercheck_canvas& canvas);

/// Nothing for perspective, and for a triangle too thin or too long for 32-bit steps.
std::optional<ColorPlanes> color_planes(const Triangle& triangle);

/// A corner's weight is `per_unit` times its edge's value without the subpixel bits, plus `rest`.
struct Weights {
  std::array<float, 3> per_unit;
  std::array<float, 3> rest;
  std::array<std::array<float, 3>, 4> colors;  ///< By channel and corner.
};

/// Nothing for a triangle whose edge values pass 32 bits, or whose w are too far apart for floats.
std::optional<Weights> weights_of(const Triangle& triangle);

void draw_plainly(const Slice& slice, const Triangle& triangle);

}  // namespace tiled
