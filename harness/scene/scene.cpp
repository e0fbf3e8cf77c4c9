#include "scene/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace rastercheck {

void Scene::add(const Triangle& corners) {
  const auto first = static_cast<std::uint32_t>(vertices.size());
  vertices.insert(vertices.end(), corners.begin(), corners.end());
  triangles.push_back({first, first + 1, first + 2});
}

bool is_on_canvas(const Scene& scene) {
  return std::ranges::all_of(scene.vertices,
                             [&](const Vertex& v) { return is_on_canvas(v, scene.canvas); });
}

double reach_of(std::span<const Vertex> vertices) {
  float reach = 0;
  for (const Vertex& v : vertices) {
    if (is_finite(v)) reach = std::max({reach, std::abs(v.x), std::abs(v.y)});
  }
  return reach;
}

Scene emptied(const Scene& scene) {
  return {.canvas = scene.canvas,
          .padding = scene.padding,
          .shift = scene.shift,
          .repeat = scene.repeat,
          .family = scene.family};
}

Scene subset(const Scene& scene, std::span<const std::uint32_t> kept) {
  constexpr std::uint32_t unused = UINT32_MAX;
  Scene result = emptied(scene);
  std::vector<std::uint32_t> renumbered(scene.vertices.size(), unused);
  for (const std::uint32_t triangle : kept) {
    Indices corners = scene.triangles[triangle];
    for (std::uint32_t& corner : corners) {
      if (renumbered[corner] == unused) {
        renumbered[corner] = result.vertices.size();
        result.vertices.push_back(scene.vertices[corner]);
      }
      corner = renumbered[corner];
    }
    result.triangles.push_back(corners);
  }
  return result;
}

Scene without_unused_vertices(const Scene& scene) {
  std::vector<std::uint32_t> all(scene.triangles.size());
  std::iota(all.begin(), all.end(), 0);
  return subset(scene, all);
}

Scene scene_of(Size canvas, std::initializer_list<Triangle> triangles) {
  Scene scene{.canvas = canvas};
  for (const Triangle& triangle : triangles) scene.add(triangle);
  return scene;
}

std::string format_coordinate(float value) {
  const double scaled = value * 1024.0;
  return scaled == std::trunc(scaled) && std::abs(value) < 1e6F
             ? fmt::format("{}", static_cast<double>(value))
             : fmt::format("{}", value);
}

std::string format_pixel(Pixel pixel) { return fmt::format("({},{})", pixel.x, pixel.y); }

std::string format_color(Color c) { return fmt::format("rgba({},{},{},{})", c.r, c.g, c.b, c.a); }

}  // namespace rastercheck
