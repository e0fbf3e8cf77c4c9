#include "subject/window.hpp"

#include <algorithm>
#include <cmath>

namespace rastercheck::internal {

bool is_worth_windows(const Case& scene) {
  constexpr std::size_t least_area = 2048;
  return scene.count() > 1 && scene.canvas.area() >= least_area && !scene.state.clip_space &&
         scene.state.samples == 1;
}

Rect window_of(const Case& scene, std::size_t index, bool flipped) {
  const Triangle triangle = scene.shapes.empty() ? scene.triangle(index) : Triangle{};
  const std::span<const Vertex> corners = scene.shapes.empty() ? triangle : scene.corners(index);
  if (!std::ranges::all_of(corners, [](const Vertex& v) { return is_finite(v); }))
    return whole_of(scene.canvas);
  const double margin = 2 + (scene.shapes.empty() ? 0 : scene.shapes[index].size / 2);
  const auto range = [&](float Vertex::*axis, int side) {
    const auto [low, high] = std::ranges::minmax(corners, {}, axis);
    const int first = static_cast<int>(std::clamp<double>(low.*axis - margin, 0, side));
    return std::pair(
        first, static_cast<int>(std::clamp<double>(high.*axis + margin + 1, 0, side)) - first);
  };
  const auto [x, width] = range(&Vertex::x, scene.canvas.width);
  const auto [y, height] = range(&Vertex::y, scene.canvas.height);
  return {x, flipped ? scene.canvas.height - y - height : y, width, height};
}

bool fit_windows(const Fragments& layers, const Case& scene, std::size_t first, bool flipped) {
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const Rect window = window_of(scene, first + i, flipped);
    const auto is_within = [&](const Span& span) {
      return window.contains({span.begin, span.y}) && window.contains({span.end - 1, span.y});
    };
    if (!std::ranges::all_of(layers[i].spans, is_within)) return false;
  }
  return true;
}

}  // namespace rastercheck::internal
