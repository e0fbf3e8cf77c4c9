#include <algorithm>

#include "core/shapes.hpp"
#include "generate/edits.hpp"

namespace rastercheck::internal {
namespace {

Edit without_corners(std::size_t index, std::size_t first, std::size_t end) {
  return [=](Case& s) {
    std::vector<Vertex> kept;
    for (std::size_t i = 0; i < s.shapes[index].count; ++i) {
      if (i < first || i >= end) kept.push_back(s.corners(index)[i]);
    }
    s = with_corners(s, index, kept);
  };
}

void drop_corners(const Case& scene, std::size_t index, std::vector<Edit>& edits) {
  const Shape& shape = scene.shapes[index];
  if (shape.primitive == Primitive::line_strip) {
    for (std::size_t i = 0; i + 1 < shape.count && i < few_vertices; ++i)
      edits.emplace_back([=](Case& s) { s = slice(segments_of(s, index), i, i + 1); });
  }
  const std::size_t spare = shape.count - kind_of(shape.primitive).least_corners;
  for (std::size_t piece = std::bit_floor(spare); piece > 0 && piece * 64 >= shape.count;
       piece /= 2) {
    for (std::size_t first = 0; first < shape.count; first += piece)
      edits.push_back(without_corners(index, first, first + piece));
  }
}

/// Points of one size stay so, since they share a call.
void lessen_points(float size, std::vector<Edit>& edits) {
  for (const float smaller : {1.0F, 2.0F, std::floor(size / 2), std::floor(size), std::ceil(size),
                              std::floor(2 * size) / 2, size - 1, size - 2}) {
    if (smaller <= 0 || smaller == size) continue;
    for (const float way : {0.0F, 1.0F, -1.0F}) {  // The centre stays where it is, or two sides do.
      edits.emplace_back([=](Case& s) {
        for (Shape& shape : s.shapes) {
          if (shape.primitive != Primitive::point || shape.size != size) continue;
          shape.size = smaller;
          s.vertices[shape.first].x += way * (size - smaller) / 2;
          s.vertices[shape.first].y += way * (size - smaller) / 2;
        }
      });
    }
  }
}

}  // namespace

void simplify_shapes(const Case& scene, std::vector<Edit>& edits) {
  for (std::size_t i = 0; i < std::min(scene.shapes.size(), few_vertices); ++i) {
    drop_corners(scene, i, edits);
    const Shape& shape = scene.shapes[i];
    if (shape.primitive == Primitive::point && (i == 0 || scene.shapes[i - 1].size != shape.size))
      lessen_points(shape.size, edits);
  }
  for (int fewer = 2; fewer < scene.state.samples; fewer *= 2)
    edits.emplace_back([=](Case& s) { s.state.samples = fewer; });
}

}  // namespace rastercheck::internal
