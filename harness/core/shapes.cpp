#include "core/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace rastercheck::internal {

std::string name_of(const Case& scene, std::size_t index) {
  const Primitive kind = scene.shapes.empty() ? Primitive::triangle : scene.shapes[index].primitive;
  return fmt::format("{} {}", kind_of(kind).name, index);
}

std::string_view noun_of(const Case& scene) {
  const Primitive first = scene.shapes.empty() ? Primitive::triangle : scene.shapes[0].primitive;
  const auto differs = [&](const Shape& shape) { return shape.primitive != first; };
  return std::ranges::any_of(scene.shapes, differs) ? "shape" : kind_of(first).name;
}

bool is_convex(std::span<const Point> corners) {
  std::vector<Point> sides;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point side = corners[(i + 1) % corners.size()] - corners[i];
    if (side != Point{}) sides.push_back(side);
  }
  bool turns_left = false;
  bool turns_right = false;
  bool turns_back = false;
  int half_turns = 0;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Point a = sides[i];
    const Point b = sides[(i + 1) % sides.size()];
    const long double turn =
        static_cast<long double>(a.x) * b.y - static_cast<long double>(a.y) * b.x;
    const bool changes_half = (a < Point{}) != (b < Point{});
    turns_left = turns_left || turn < 0;
    turns_right = turns_right || turn > 0;
    turns_back = turns_back || (turn == 0 && changes_half);
    half_turns += changes_half ? 1 : 0;
  }
  if (!turns_left && !turns_right) return true;
  return turns_left != turns_right && !turns_back && half_turns == 2;
}

std::string flaw_of_shape(Primitive primitive, std::span<const Vertex> corners, float size) {
  if (primitive > Primitive::point) return "there is no such primitive";
  const ShapeKind& kind = kind_of(primitive);
  if (corners.size() < kind.least_corners || corners.size() > kind.most_corners) {
    return fmt::format("a {} has {}{} {}, not {}", kind.name, kind.least_corners,
                       kind.comes_in_lists() ? "" : fmt::format(" to {}", kind.most_corners),
                       kind.most_corners == 1 ? "vertex" : "vertices", corners.size());
  }
  if (!std::ranges::all_of(corners, is_finite))
    return fmt::format("the vertices of a {} must be finite", kind.name);
  if (const bool is_valid = size > 0 && size <= largest_point; !is_valid)
    return fmt::format("a point's size must be over 0 and at most {}", largest_point);
  std::vector<Point> points(corners.size());
  std::ranges::transform(corners, points.begin(), position_of);
  if (primitive == Primitive::polygon && !is_convex(points))
    return "the polygon is not convex; its corners must go around it in order";
  return "";
}

std::string_view flaw_of_state(const Case& scene) {
  const DrawState& state = scene.state;
  if (state.samples > 16 || !std::has_single_bit(static_cast<unsigned>(state.samples)))
    return "samples must be 1, 2, 4, 8 or 16";
  if (state.samples > 1 && !scene.shapes.empty()) return "only triangles can be multisampled";
  if (!scene.is_of_whole_triangles() && (state.depth_test || state.texture || state.clip_space))
    return "a depth test, a texture and clip space are only for triangles with one sample";
  return "";
}

Triangle extremes_of(std::span<const Vertex> corners) {
  Channels low = channels(white);
  Channels high{};
  for (const Vertex& v : corners) {
    for (std::size_t c = 0; c < low.size(); ++c) {
      low[c] = std::min(low[c], channels(v.color)[c]);
      high[c] = std::max(high[c], channels(v.color)[c]);
    }
  }
  const Vertex brightest = vertex(0, 0, color_of(high));
  return {vertex(0, 0, color_of(low)), brightest, brightest};
}

Case as_shapes(const Case& scene) {
  Case result = emptied(scene);
  result.reference = scene.reference;
  result.reference_is_literal = scene.reference_is_literal;
  for (std::size_t i = 0; i < scene.triangles.size(); ++i)
    result.add(Primitive::triangle, scene.triangle(i));
  return result;
}

Case with_corners(const Case& scene, std::size_t index, std::span<const Vertex> corners) {
  Case result = emptied(scene);
  for (std::size_t i = 0; i < scene.shapes.size(); ++i) {
    result.add(scene.shapes[i].primitive, i == index ? corners : scene.corners(i),
               scene.shapes[i].size);
  }
  return result;
}

Case segments_of(const Case& scene, std::size_t index) {
  Case lines = emptied(scene);
  const std::span corners = scene.corners(index);
  for (std::size_t i = 0; i + 1 < corners.size(); ++i)
    lines.add(Primitive::line, corners.subspan(i, 2));
  return lines;
}

std::vector<Case> calls_of(const Case& scene) {
  std::vector<Case> calls;
  for (std::size_t i = 0; i < scene.shapes.size(); ++i) {
    const Shape& shape = scene.shapes[i];
    const bool joins = i > 0 && kind_of(shape.primitive).comes_in_lists() &&
                       scene.shapes[i - 1].primitive == shape.primitive &&
                       scene.shapes[i - 1].size == shape.size;
    if (!joins) calls.push_back(emptied(scene));
    calls.back().add(shape.primitive, scene.corners(i), shape.size);
  }
  return calls;
}

std::vector<Vertex> vertices_in_order(const Case& scene) {
  if (!scene.shapes.empty()) return scene.vertices;
  std::vector<Vertex> vertices;
  vertices.reserve(3 * scene.triangles.size());
  for (const Indices& corners : scene.triangles) {
    for (const std::uint32_t corner : corners) vertices.push_back(scene.vertices[corner]);
  }
  return vertices;
}

}  // namespace rastercheck::internal
