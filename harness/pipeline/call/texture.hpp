// The stage that takes the nearest texel.
#pragma once

#include <algorithm>
#include <cmath>

#include "pipeline/call/surface.hpp"

namespace rastercheck::internal {

using TextureWrap = Contract::TextureWrap;

/// Wrapping acts on the whole number. `none` is clamped, since only rounding takes it outside.
inline int wrapped_index(double texels, int size, TextureWrap wrap) {
  const double index = std::floor(texels);
  const auto modulo = [&](double period) {
    return static_cast<int>(
        std::clamp(index - period * std::floor(index / period), 0.0, period - 1));
  };
  if (!std::isfinite(index)) return 0;
  if (wrap == TextureWrap::repeat) return modulo(size);
  if (wrap != TextureWrap::mirror) return static_cast<int>(std::clamp(index, 0.0, size - 1.0));
  const int within_two = modulo(2.0 * size);
  return std::min(within_two, 2 * size - 1 - within_two);
}

/// u and v of each corner, in texels.
inline std::array<PerCorner, 2> texel_coordinates(const Triangle& triangle, Size texture) {
  return {per_corner(triangle, [&](const Vertex& v) { return 1.0 * v.uv.u * texture.width; }),
          per_corner(triangle, [&](const Vertex& v) { return 1.0 * v.uv.v * texture.height; })};
}

struct TextureStage {
  TextureWrap wrap;
  Contract::TextureMapping mapping;

  [[nodiscard]] bool is_perspective() const {
    return mapping == Contract::TextureMapping::perspective;
  }

  /// u and v at the sample, in texels and not yet wrapped.
  [[nodiscard]] Point coordinates(const Triangle& triangle, const Surface& surface, Size texture,
                                  Point sample) const {
    const auto [u, v] = texel_coordinates(triangle, texture);
    return {surface.interpolate(u, is_perspective(), sample),
            surface.interpolate(v, is_perspective(), sample)};
  }

  [[nodiscard]] Pixel texel_at(Point coordinates, Size texture) const {
    return {wrapped_index(coordinates.x, texture.width, wrap),
            wrapped_index(coordinates.y, texture.height, wrap)};
  }
};

}  // namespace rastercheck::internal
