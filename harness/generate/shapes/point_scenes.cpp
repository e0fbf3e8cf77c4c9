#include <algorithm>

#include "generate/shapes/shapes.hpp"
#include "pipeline/shapes/point.hpp"

namespace rastercheck::internal {
namespace {

double some_size(MeshBuilder& mesh) {
  Random& random = mesh.random;
  const int most =
      random.one_in(8) ? mesh.contract.max_point_size : std::min(6, mesh.contract.max_point_size);
  const int whole = random.one_in(8) ? most : random.between(1, most);
  if (mesh.contract.point_size == Contract::PointSize::whole || !random.one_in(3)) return whole;
  return whole - random.between(1, 7) / 8.0;
}

void any_points(ShapeBuilder& shapes) {
  const double size = some_size(shapes.mesh);
  for (int left = shapes.mesh.random.pick({1, 1, 2, 3, 9}); left > 0; --left)
    shapes.add(Primitive::point, {shapes.mesh.point()}, size);
}

/// Two sides pass through samples.
void tied_point(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const double size = some_size(mesh);
  const Point sample =
      mesh.sample() - sample_offset(mesh.contract) + point_sample_offset(mesh.contract);
  const Point way{1.0 * mesh.random.between(-1, 1), 1.0 * mesh.random.between(-1, 1)};
  shapes.add(Primitive::point, {sample + size / 2 * way}, size);
}

/// Its centre is on either side of a border, or all of it is just beyond one.
void border_point(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const double size = some_size(mesh);
  mesh.box = {{-size, -size}, {mesh.canvas.width + size, mesh.canvas.height + size}};
  const auto beside = [&](int side) {
    return mesh.random.pick<double>({0, 1.0 * side, mesh.random.unit() * side});
  };
  shapes.add(
      Primitive::point,
      {mesh.point_near({beside(mesh.canvas.width), beside(mesh.canvas.height)}, size / 2 + 1)},
      size);
}

void tiled_points(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const double size = some_size(mesh);
  Point first = mesh.point_near(mesh.sample(), 1);
  // Off any lattice, and so near a tie that snapping decides it.
  if (mesh.random.one_in(3))
    first =
        first + 0x1p-12 * Point{1.0 * mesh.random.between(-9, 9), 1.0 * mesh.random.between(-9, 9)};
  const Size tiles{mesh.random.between(2, 3), mesh.random.between(1, 3)};
  for (int y = 0; y < tiles.height; ++y) {
    for (int x = 0; x < tiles.width; ++x)
      shapes.add(Primitive::point, {first + size * Point{x - 1.0, y - 1.0}}, size);
  }
}

constexpr std::array<ShapeFamily, 4> point_families{{
    {"any-points", any_points},
    {"tied-point", tied_point},
    {"border-point", border_point},
    {"tiled-points", tiled_points},
}};

}  // namespace

Case point_scene(Random& random, const Contract& contract, int size) {
  return scene_on_own_lattice(point_families, random, contract, size);
}

}  // namespace rastercheck::internal
