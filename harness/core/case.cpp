#include "core/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/case_fields.hpp"
#include "core/shapes.hpp"

namespace rastercheck::internal {

void Case::add(const Triangle& corners) {
  const auto first = static_cast<std::uint32_t>(vertices.size());
  vertices.insert(vertices.end(), corners.begin(), corners.end());
  triangles.push_back({first, first + 1, first + 2});
}

void Case::add(Primitive primitive, std::span<const Vertex> corners, float size) {
  shapes.push_back({primitive, static_cast<std::uint32_t>(vertices.size()),
                    static_cast<std::uint32_t>(corners.size()), size});
  vertices.insert(vertices.end(), corners.begin(), corners.end());
}

unsigned Case::features() const {
  unsigned needed = state.features();
  for (const Shape& shape : shapes) {
    if (const auto feature = kind_of(shape.primitive).feature) needed |= bit_of(*feature);
  }
  return needed;
}

bool is_on_canvas(const Case& scene) {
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

double unclamped_area(std::span<const Vertex> corners, Size canvas) {
  const auto extent = [&](float Vertex::*axis, int side) {
    float low = 0;
    auto high = static_cast<float>(side);
    for (const Vertex& v : corners) {
      if (!std::isfinite(v.*axis)) continue;
      low = std::min(low, v.*axis);
      high = std::max(high, v.*axis);
    }
    return static_cast<double>(high) - low;
  };
  const double area = extent(&Vertex::x, canvas.width) * extent(&Vertex::y, canvas.height);
  return area > static_cast<double>(canvas.area()) ? area : 0;
}

double unclamped_area(const Case& scene) {
  double total = 0;
  for (std::size_t i = 0; i < scene.triangles.size(); ++i)
    total += unclamped_area(scene.triangle(i), scene.canvas);
  for (std::size_t i = 0; i < scene.shapes.size(); ++i)
    total += unclamped_area(scene.corners(i), scene.canvas);
  return total;
}

Case emptied(const Case& scene) {
  Case result{.family = scene.family, .state = scene.state};
  for_each_of(case_settings,
              [&](const auto& setting) { result.*setting.member = scene.*setting.member; });
  return result;
}

Case without_state(Case scene) {
  scene.state = {.clip_space = scene.state.clip_space};
  return scene;
}

Case subset(const Case& scene, std::span<const std::uint32_t> kept) {
  constexpr std::uint32_t unused = UINT32_MAX;
  Case result = emptied(scene);
  if (!scene.shapes.empty()) {
    for (const std::uint32_t i : kept)
      result.add(scene.shapes[i].primitive, scene.corners(i), scene.shapes[i].size);
    return result;
  }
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

Case slice(const Case& scene, std::size_t first, std::size_t end) {
  if (!scene.shapes.empty()) {
    std::vector<std::uint32_t> kept(end - first);
    std::iota(kept.begin(), kept.end(), first);
    return subset(scene, kept);
  }
  Case result = emptied(scene);
  std::vector<std::uint32_t> used;
  for (std::size_t i = first; i < end; ++i) {
    result.triangles.push_back(scene.triangles[i]);
    used.insert(used.end(), scene.triangles[i].begin(), scene.triangles[i].end());
  }
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (const std::uint32_t index : used) result.vertices.push_back(scene.vertices[index]);
  for (Indices& corners : result.triangles) {
    for (std::uint32_t& corner : corners)
      corner = std::ranges::lower_bound(used, corner) - used.begin();
  }
  return result;
}

Case without_unused_vertices(const Case& scene) {
  std::vector<std::uint32_t> all(scene.count());
  std::iota(all.begin(), all.end(), 0);
  return subset(scene, all);
}

Case scene_of(Size canvas, std::initializer_list<Triangle> triangles) {
  Case scene{.canvas = canvas};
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

}  // namespace rastercheck::internal
