// Draws overlapping triangles of all sizes with tiled's threads, on every vector target, and
// compares each picture with that of one thread. ThreadSanitizer sets the exit status too.
#include <hwy/targets.h>

#include <cstdio>
#include <cstring>
#include <numeric>
#include <random>
#include <vector>

#include "vectors.hpp"

namespace {

constexpr int side = 157;

std::vector<rastercheck_vertex> random_triangles(unsigned seed) {
  std::mt19937 random(seed);
  const auto up_to = [&](unsigned most) {
    return static_cast<float>(random() % (16UL * most)) / 16;
  };
  const auto channel = [&] { return static_cast<std::uint8_t>(random()); };
  std::vector<rastercheck_vertex> vertices;
  for (int i = 0; i < 1500; ++i) {
    const unsigned size = 1U << (i % 8);
    const std::array corner{up_to(side) - 20, up_to(side) - 20};
    for (int k = 0; k < 3; ++k) {
      vertices.push_back({corner[0] + up_to(size),
                          corner[1] + up_to(size),
                          0,
                          i % 13 == 0 ? 1 + up_to(2) : 1,
                          {channel(), channel(), channel(), channel()}});
    }
  }
  return vertices;
}

bool threads_draw_as_one(const std::vector<rastercheck_vertex>& vertices) {
  std::vector<std::uint32_t> indices(vertices.size());
  std::iota(indices.begin(), indices.end(), 0);
  std::vector<rastercheck_color> together(std::size_t{side} * side);
  std::vector<rastercheck_color> alone = together;
  rastercheck_canvas canvas{side, side, side, together.data()};
  rastercheck_draw_mesh(&canvas, vertices.data(), vertices.size(), indices.data(),
                        indices.size() / 3);
  tiled::draw_triangles({{side, side, side, alone.data()}, 0, side}, vertices.data(), indices);
  return std::memcmp(together.data(), alone.data(), alone.size() * sizeof(rastercheck_color)) == 0;
}

}  // namespace

int main() {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (unsigned seed = 1; seed <= 3; ++seed) {
      if (threads_draw_as_one(random_triangles(seed))) continue;
      std::printf("%s: the threads draw another picture for seed %u\n", tiled::vector_target(),
                  seed);
      return 1;
    }
    std::printf("%s: the same pictures\n", tiled::vector_target());
  }
}
