#include "subject/background.hpp"

#include <algorithm>

#include "core/shapes.hpp"

namespace rastercheck::internal {
namespace {

/// Alpha is left out, since a subject need not write it.
bool is_near_background(const Triangle& triangle) {
  constexpr int slack = 4;
  std::array<Channels, 3> from{};
  for (int c = 0; c < 3; ++c) {
    for (int i = 0; i < 3; ++i)
      from[i][c] = channels(triangle[i].color)[c] - channels(usual_background)[c];
    const auto [low, high] = std::minmax({from[0][c], from[1][c], from[2][c]});
    if (low > slack || high < -slack) return false;
  }
  int distance = 0;  // From the plane of the three colours, times the length of its normal.
  int normal_length = 0;
  for (int c = 0; c < 3; ++c) {
    const int p = (c + 1) % 3;
    const int q = (c + 2) % 3;
    const int normal = (from[1][p] - from[0][p]) * (from[2][q] - from[0][q]) -
                       (from[1][q] - from[0][q]) * (from[2][p] - from[0][p]);
    distance += normal * from[0][c];
    normal_length += std::abs(normal);
  }
  return std::abs(distance) <= slack * normal_length;
}

}  // namespace

bool could_shade_background(const Case& scene, std::size_t index) {
  if (scene.shapes.empty()) return is_near_background(scene.triangle(index));
  // Two colours leave only the test of the box between them.
  return is_near_background(extremes_of(scene.corners(index)));
}

bool could_shade_background(const Texture& texture) {
  for (int y = 0; y < texture.size.height; ++y) {
    for (int x = 0; x < texture.size.width; ++x) {
      const Vertex v = vertex(0, 0, texture[{x, y}]);
      if (is_near_background({v, v, v})) return true;
    }
  }
  return false;
}

}  // namespace rastercheck::internal
