#include <algorithm>
#include <bit>
#include <cmath>

#include "core/contract/terms.hpp"
#include "generate/calls/calls.hpp"
#include "generate/generators.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {

Case small_mesh(Random& random, const Contract& contract, int size, Coloring coloring) {
  constexpr std::size_t most_triangles = 6;
  const Placement placement = random.one_in(5) ? Placement::off_canvas : Placement::on_canvas;
  const Case scene =
      meshes(contract, {placement, coloring})(rc::Random(random.next()), size).value();
  return slice(scene, 0, std::min(scene.triangles.size(), most_triangles));
}

void add_quad(Case& scene, Random& random, const Contract& contract,
              std::array<Vertex, 4> corners) {
  if (random.one_in(2)) std::ranges::reverse(corners);
  std::rotate(corners.begin(), corners.begin() + random.between(0, 3), corners.end());
  const int winding = set_up({corners[0], corners[1], corners[2]}, contract).winding;
  if (is_culled(winding, contract.cull)) std::swap(corners[1], corners[3]);
  const auto first = static_cast<std::uint32_t>(scene.vertices.size());
  scene.vertices.insert(scene.vertices.end(), corners.begin(), corners.end());
  scene.triangles.push_back({first, first + 1, first + 2});
  scene.triangles.push_back({first, first + 2, first + 3});
}

void color_each_triangle(Case& scene, const Contract& contract) {
  constexpr std::array<Channels, 8> cube{{{255, 0, 0, 255},
                                          {0, 0, 255, 255},
                                          {0, 255, 0, 255},
                                          {255, 255, 0, 255},
                                          {255, 255, 255, 255},
                                          {255, 0, 255, 255},
                                          {0, 255, 255, 255},
                                          {0, 0, 0, 255}}};
  constexpr std::array grays{255, 64, 160, 0, 208, 112, 32, 232};
  Case colored = emptied(scene);
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    Channels color = cube[t % cube.size()];
    for (int c = 0; c < 3; ++c) {
      if (contract.color_space == ColorSpace::gray) color[c] = grays[t % grays.size()];
      color[c] ^= static_cast<int>(t / cube.size() % 8) * 16;
    }
    Triangle triangle = scene.triangle(t);
    for (Vertex& v : triangle) v.color = color_of(color);
    colored.add(triangle);
  }
  scene = std::move(colored);
}

float sendable_depth(double z, const Contract& contract) {
  // Just above -1, floats are 2^-24 apart.
  if (takes_clip_space(contract) && contract.clip_z == ClipZ::minus_one_to_one)
    z = std::round(z * 0x1p25) * 0x1p-25;
  return static_cast<float>(std::clamp(z, 0.0, 1.0));
}

float sendable_depth_above(double z, const Contract& contract) {
  const float nearest = sendable_depth(z, contract);
  if (nearest > z) return nearest;
  const float next = sendable_depth(std::max(std::nextafter(nearest, 2.0F), 0x1p-100F), contract);
  return next > nearest ? next : sendable_depth(nearest + 0x1p-25, contract);
}

Texture texture_within(Size size, const Contract& contract) {
  for (int* side : {&size.width, &size.height}) {
    *side = std::min(*side, contract.max_texture);
    if (contract.texture_size == Contract::TextureSize::power_of_two)
      *side = static_cast<int>(std::bit_floor<unsigned>(*side));
  }
  Texture texture{size};
  for (int i = 0; contract.color_space == ColorSpace::gray && i < size.width * size.height; ++i) {
    const int gray = (i % size.width * 37 + i / size.width * 101) % 256;
    texture.texels.push_back(color_of({gray, gray, gray, 255}));
  }
  return texture;
}

void add_small_texture(Case& scene, Random& random, const Contract& contract) {
  scene.state.texture =
      texture_within({random.pick({4, 8, 16}), random.pick({4, 8, 16})}, contract);
  const auto coordinate = [&] { return static_cast<float>(random.between(1, 63)) / 64; };
  for (Vertex& v : scene.vertices) {
    v.uv = {coordinate(), coordinate()};
    v.color = white;
  }
}

}  // namespace rastercheck::internal
