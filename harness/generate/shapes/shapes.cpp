#include "generate/shapes/shapes.hpp"

#include <algorithm>

#include "core/shapes.hpp"
#include "generate/calls/calls.hpp"
#include "generate/generators.hpp"
#include "generate/variation.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/shapes/samples.hpp"

namespace rastercheck::internal {

void ShapeBuilder::add(Primitive primitive, const std::vector<Point>& corners, double size) {
  const double range = mesh.contract.range;
  std::vector<Vertex> vertices(corners.size());
  std::ranges::transform(corners, vertices.begin(),
                         [](Point p) { return vertex(p.x + 0.0, p.y + 0.0); });
  if (reach_of(vertices) <= range &&
      flaw_of_shape(primitive, vertices, static_cast<float>(size)).empty())
    scene.add(primitive, vertices, static_cast<float>(size));
}

ShapeBuilder start_shapes(Random& random, const Contract& contract, int size) {
  const int roll = random.between(1, 100);
  const Placement placement = roll <= 70   ? Placement::on_canvas
                              : roll <= 96 ? Placement::off_canvas
                              : roll <= 97 ? Placement::long_spans
                              : roll <= 99 ? Placement::large
                                           : Placement::frame;
  return {start_mesh(random, contract, placement, size)};
}

Case scene_on_own_lattice(std::span<const ShapeFamily> families, Random& random,
                          const Contract& contract, int size) {
  ShapeBuilder shapes = start_shapes(random, contract, size);
  MeshBuilder& mesh = shapes.mesh;
  mesh.step = mesh.random.pick({1.0, 1.0, 1.0, 0.5, 0.5, 0.25, 0x1p-4, 0x1p-8, 0x1p-12});
  mesh.origin = mesh.step == 1 && mesh.random.one_in(2) ? 0.5 : 0;
  draw_any(shapes, families);
  color_at_times(shapes.scene, random, contract);
  return finish_shapes(std::move(shapes.scene), random, contract);
}

void draw_any(ShapeBuilder& shapes, std::span<const ShapeFamily> families) {
  const ShapeFamily& family =
      families[shapes.mesh.random.between(0, static_cast<int>(families.size()) - 1)];
  family.draw(shapes);
  shapes.scene.family = family.name;
}

Case finish_shapes(Case scene, Random& random, const Contract& contract) {
  if (random.one_in(4)) scene.padding = random.pick({1, 2, 3, 8});
  if (contract.has(Feature::scissor) && !contract.scissors_differ && !scene.shapes.empty() &&
      random.one_in(6))
    scene.state.scissor = some_scissor(random, scene.canvas);
  return within_contract(std::move(scene), contract);
}

void color_at_times(Case& scene, Random& random, const Contract& contract) {
  if (random.one_in(2)) color_vertices(scene, random, contract, Coloring::full);
  for (Vertex& v : scene.vertices) v.w = 1;
}

Case sample_scene(Random& random, const Contract& contract, int size) {
  constexpr std::size_t most_triangles = 12;
  int count = 0;
  while ((contract.samples & count) == 0) count = random.pick({2, 4, 8, 16});
  const Contract aimed = at_sample(contract, count, random.between(0, count - 1));
  const Placement placement = random.one_in(5) ? Placement::off_canvas : Placement::on_canvas;
  Case scene = meshes(aimed, {placement})(rc::Random(random.next()), size).value();
  scene = slice(scene, 0, std::min(scene.count(), most_triangles));
  scene.state.samples = count;
  return finish_shapes(std::move(scene), random, contract);
}

}  // namespace rastercheck::internal
