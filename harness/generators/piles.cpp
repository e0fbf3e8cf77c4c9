#include <numeric>

#include "generators/stage.hpp"

namespace rastercheck {
namespace {

/// Just past the counts at which bins, batches and 16-bit indices run out.
int pile_size(Dice& dice, int size) {
  if (size > 50 && dice.one_in(8)) return dice.pick({22'000, 33'000, 66'000});
  return dice.spread(2, 16 + size * size / 2);
}

/// Renumbers the vertices at random. Indices that only count upwards never trouble a vertex cache.
void scatter_indices(Dice& dice, Scene& scene) {
  std::vector<std::uint32_t> renumbered(scene.vertices.size());
  std::iota(renumbered.begin(), renumbered.end(), 0);
  for (int i = static_cast<int>(renumbered.size()) - 1; i > 0; --i)
    std::swap(renumbered[i], renumbered[dice.between(0, i)]);
  const std::vector<Vertex> before = scene.vertices;
  for (std::size_t i = 0; i < before.size(); ++i) scene.vertices[renumbered[i]] = before[i];
  for (Indices& corners : scene.triangles) {
    for (std::uint32_t& corner : corners) corner = renumbered[corner];
  }
}

/// Uses vertices again, long after their first use.
void share_vertices(Dice& dice, Scene& scene) {
  for (Indices& corners : scene.triangles) {
    const int corner = dice.between(0, 2);
    corners[corner] = dice.between(0, static_cast<int>(scene.vertices.size()) - 1);
  }
}

Scene build_pile(Dice& dice, const Contract& contract, int size) {
  const int count = pile_size(dice, size);
  const Placement placement = dice.one_in(4) ? Placement::off_canvas : Placement::on_canvas;
  Sketch sketch = set_stage(dice, contract, placement, count > 500 ? std::min(size, 30) : size);
  Scene scene{.canvas = sketch.canvas, .family = "pile"};
  const Point crowd = sketch.sample();
  const bool crowded = dice.one_in(3);  // Everything lands in one tile.
  const double radius = dice.pick({1.5, 3.0, 8.0});
  for (int i = 0; i < count; ++i) {
    const Point center = crowded ? crowd : sketch.sample();
    Corners corners{sketch.point_near(center, radius), sketch.point_near(center, radius),
                    sketch.point_near(center, radius)};
    if (is_culled(winding_of(corners), contract.cull) && !dice.one_in(8))
      std::swap(corners[0], corners[1]);
    const auto bits = dice.next();
    const auto byte = [&](int shift) { return static_cast<std::uint8_t>(bits >> shift); };
    const auto corner = [&](Point p) {
      return vertex(p.x, p.y, {byte(0), byte(8), byte(16), 255});
    };
    scene.add({corner(corners[0]), corner(corners[1]), corner(corners[2])});
  }
  if (crowded && dice.one_in(2)) share_vertices(dice, scene);
  if (dice.one_in(2)) scatter_indices(dice, scene);
  return scene;
}

}  // namespace

rc::Gen<Scene> triangle_piles(const Contract& contract) {
  return scene_generator(contract, build_pile);
}

}  // namespace rastercheck
