// Meshes made by splitting triangles again and again, with no T-junction.
#include <cmath>
#include <optional>

#include "generators/sketch.hpp"

namespace rastercheck {
namespace {

void start_with_a_rectangle(Sketch& sketch) {
  const auto [low, high] = sketch.some_box();
  const std::array corners{sketch.add(low), sketch.add({high.x, low.y}), sketch.add(high),
                           sketch.add({low.x, high.y})};
  sketch.quad(corners[0], corners[1], corners[2], corners[3]);
}

/// Which side of each edge of the face `p` is on: the edge from corner i, positive inside.
std::array<double, 3> sides(const Sketch& sketch, const Indices& face, Point p) {
  const auto side = [&](int i) {
    return cross(sketch.points[face[i]], sketch.points[face[(i + 1) % 3]], p);
  };
  return {side(0), side(1), side(2)};
}

std::optional<std::size_t> face_at(const Sketch& sketch, Point p) {
  for (std::size_t i = 0; i < sketch.faces.size(); ++i) {
    if (std::ranges::min(sides(sketch, sketch.faces[i], p)) >= 0) return i;
  }
  return std::nullopt;
}

/// Bends the edge between `a` and `b` through `p`, in both its triangles, unless that folds one.
void split_edge(Sketch& sketch, std::uint32_t a, std::uint32_t b, Point p) {
  std::vector<std::size_t> affected;
  for (std::size_t i = 0; i < sketch.faces.size(); ++i) {
    Indices& face = sketch.faces[i];
    if (std::ranges::count(face, a) + std::ranges::count(face, b) != 2) continue;
    while (face[2] == a || face[2] == b) face = {face[1], face[2], face[0]};
    const auto side = sides(sketch, face, p);
    if (side[1] <= 0 || side[2] <= 0) return;
    affected.push_back(i);
  }
  const std::uint32_t middle = sketch.add(p);
  for (const std::size_t i : affected) {
    const Indices face = sketch.faces[i];
    sketch.faces[i] = {face[0], middle, face[2]};
    sketch.face(middle, face[1], face[2]);
  }
}

}  // namespace

/// Random points inserted one by one.
void triangulation(Sketch& sketch) {
  start_with_a_rectangle(sketch);
  for (int i = 0; i < sketch.detail; ++i) {
    const Point p = sketch.dice.one_in(4) ? sketch.round(sketch.sample()) : sketch.point();
    const auto found = face_at(sketch, p);
    if (!found) continue;
    const Indices face = sketch.faces[*found];
    const auto side = sides(sketch, face, p);
    const auto on_edge = std::ranges::find(side, 0.0) - side.begin();
    if (on_edge < 3) {
      split_edge(sketch, face[on_edge], face[(on_edge + 1) % 3], p);
    } else {
      const std::uint32_t middle = sketch.add(p);
      sketch.faces[*found] = {face[0], face[1], middle};
      sketch.face(face[1], face[2], middle);
      sketch.face(face[2], face[0], middle);
    }
  }
}

/// Halves the triangle under one sample until it is far smaller than a pixel.
void subdivision(Sketch& sketch) {
  start_with_a_rectangle(sketch);
  const Point target = sketch.sample();
  for (int i = 0; i < 2 * sketch.detail; ++i) {
    const Indices face = sketch.faces[face_at(sketch, target).value_or(i % sketch.faces.size())];
    const auto length = [&](int edge) {
      const Point along = sketch.points[face[edge]] - sketch.points[face[(edge + 1) % 3]];
      return along.x * along.x + along.y * along.y;
    };
    const int longest = std::max({0, 1, 2}, [&](int p, int q) { return length(p) < length(q); });
    const std::uint32_t a = face[longest];
    const std::uint32_t b = face[(longest + 1) % 3];
    split_edge(sketch, a, b, sketch.round(0.5 * (sketch.points[a] + sketch.points[b])));
  }
}

}  // namespace rastercheck
