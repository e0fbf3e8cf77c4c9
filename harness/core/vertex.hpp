// A vertex with all its attributes. The one in plugin.h cannot grow, so it is made only for a call.
#pragma once

#include <array>
#include <rastercheck/values.hpp>

namespace rastercheck::internal {

/// 0..1 spans the texture, and its row 0 is at v = 0.
struct Uv {
  float u = 0;
  float v = 0;

  bool operator==(const Uv&) const = default;
};

/// On the screen, x and y are pixels and z is the depth, from 0 to 1. In clip space none of them
/// is divided by w yet.
struct Vertex {
  float x = 0;
  float y = 0;
  float z = 0;
  float w = 0;
  Color color{};
  Uv uv{};
};

using Triangle = std::array<Vertex, 3>;

constexpr Vertex vertex(double x, double y, Color color = white, double w = 1) {
  return {static_cast<float>(x), static_cast<float>(y), 0, static_cast<float>(w), color};
}

constexpr bool is_same_position(const Vertex& a, const Vertex& b) {
  return a.x == b.x && a.y == b.y && a.z == b.z && a.w == b.w;
}

constexpr rastercheck_vertex plugin_vertex(const Vertex& v) {
  return {v.x, v.y, v.z, v.w, v.color};
}

}  // namespace rastercheck::internal
