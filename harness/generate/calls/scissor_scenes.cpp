#include <algorithm>

#include "generate/calls/calls.hpp"
#include "generate/shapes/shapes.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

/// Where a range starts and how long it is: anywhere, on a border, or beside a likely block's.
std::pair<int, int> scissor_range(Random& random, int side) {
  const auto place = [&] {
    const int anywhere = random.between(0, side);
    const int block = random.pick({2, 4, 8, 16, 64});
    const int beside = anywhere / block * block + random.between(-1, 1);
    return std::clamp(random.pick({anywhere, anywhere, beside, beside, 0, side}), 0, side);
  };
  const auto [low, high] = std::minmax({place(), place()});
  if (low == high) return {std::min(low, side - 1), 1};
  return {low, high - low};
}

/// Every pixel is drawn, so every pixel of the scissor's border is tried.
Case covered_canvas(Random& random, const Contract& contract, int size) {
  Case scene{.canvas = start_mesh(random, contract, Placement::on_canvas, size).canvas};
  const auto [width, height] = scene.canvas;
  add_quad(scene, random, contract,
           {vertex(0, 0), vertex(width, 0), vertex(width, height), vertex(0, height)});
  color_vertices(scene, random, contract, Coloring::full);
  scene.family = "covered-canvas";
  return within_contract(std::move(scene), contract);
}

Case colored_mesh(Random& random, const Contract& contract, int size) {
  return small_mesh(random, contract, size, Coloring::full);
}

}  // namespace

Rect some_scissor(Random& random, Size canvas) {
  const auto [x, width] = scissor_range(random, canvas.width);
  const auto [y, height] = scissor_range(random, canvas.height);
  const Rect any{x, y, width, height};
  if (!random.one_in(4)) return any;
  return random.pick<Rect>({{x, y, 1, 1},
                            {x, y, 1, 1},
                            {x, y, 0, height},
                            {x, y, width, 0},
                            {x, y, 0, 0},
                            {},
                            whole_of(canvas)});
}

Case scissor_scene(Random& random, const Contract& contract, int size) {
  std::vector builders{covered_canvas, colored_mesh};
  if (contract.has(Feature::depth) && !contract.depths_differ) builders.push_back(depth_scene);
  if (contract.has(Feature::texture)) builders.push_back(texture_scene);
  if (contract.has(Feature::near_clip) && !limits_triangles(contract))
    builders.push_back(clip_scene);
  if (contract.has(Feature::multisample)) builders.push_back(sample_scene);
  Case scene =
      builders[random.between(0, static_cast<int>(builders.size()) - 1)](random, contract, size);
  scene.state.scissor = some_scissor(random, scene.canvas);
  return scene;
}

}  // namespace rastercheck::internal
