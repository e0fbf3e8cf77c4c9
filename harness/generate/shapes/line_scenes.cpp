#include <algorithm>

#include "core/contract/conventions.hpp"
#include "generate/shapes/shapes.hpp"

namespace rastercheck::internal {
namespace {

/// One of the eight mirror images of a step.
Point in_octant(Point way, int octant) {
  if ((octant & 1) != 0) std::swap(way.x, way.y);
  return {(octant & 2) != 0 ? -way.x : way.x, (octant & 4) != 0 ? -way.y : way.y};
}

/// A length that the box mostly has room for.
int some_length(MeshBuilder& mesh) {
  const Point room = mesh.box.size();
  return mesh.random.spread(1, static_cast<int>(std::clamp(std::max(room.x, room.y), 1.0, 4096.0)));
}

/// Adds a line of this extent somewhere in the box, in an octant in which it fits if there is one.
void add_somewhere(ShapeBuilder& shapes, Point extent) {
  MeshBuilder& mesh = shapes.mesh;
  for (int attempts_left = 8; attempts_left >= 0; --attempts_left) {
    const Point from = mesh.point();
    const Point to = from + in_octant(extent, mesh.random.between(0, 7));
    if (mesh.box.contains(to) || attempts_left == 0) return shapes.add(Primitive::line, {from, to});
  }
}

void any_lines(ShapeBuilder& shapes) {
  for (int left = shapes.mesh.random.between(1, 3); left > 0; --left)
    shapes.add(Primitive::line, {shapes.mesh.point(), shapes.mesh.point()});
}

void line_star(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const int length = (some_length(mesh) + 1) / 2;
  const Point way{1.0 * length, 1.0 * mesh.random.between(0, length)};
  const Point hub = mesh.round(0.5 * (mesh.box.low + mesh.box.high));
  for (int octant = 0; octant < 8; ++octant)
    shapes.add(Primitive::line, {hub, hub + in_octant(way, octant)});
}

/// Between whole pixels, an even length and an odd rise put the middle between two.
void tied_lines(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  if (mesh.random.one_in(2)) {
    const Point between = mesh.sample() + mesh.random.pick<Point>({{0.5, 0}, {0, 0.5}});
    const Segment line = mesh.edge_through(between);
    return shapes.add(Primitive::line, {line.from, line.to});
  }
  const int half = (some_length(mesh) + 1) / 2;
  add_somewhere(shapes, {2.0 * half, 2.0 * mesh.random.between(0, half - 1) + 1});
}

/// Ends on the corners and the sides of the diamonds, and lines of no length.
void short_lines(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const Point near = mesh.sample();
  for (int left = mesh.random.between(1, 3); left > 0; --left) {
    const Point from = mesh.point_near(near, 1);
    shapes.add(Primitive::line, {from, mesh.random.one_in(4) ? from : mesh.point_near(near, 2)});
  }
}

/// Along an axis or a diagonal, or as near one as can be.
void straight_lines(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const double length = some_length(mesh);
  add_somewhere(shapes, {length, mesh.random.pick({0.0, 0.0, length, length, 1.0, length - 1,
                                                   mesh.step, length - mesh.step})});
}

void any_strip(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  std::vector<Point> corners(mesh.random.between(2, 6));
  for (Point& corner : corners) corner = mesh.point();
  if (mesh.random.one_in(4)) corners.push_back(corners[0]);
  if (mesh.random.one_in(8)) corners.insert(corners.begin() + 1, corners[1]);
  shapes.add(Primitive::line_strip, corners);
}

/// So near a diagonal that rounding the ends can change which axis is the longer.
void nearly_diagonal_lines(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  mesh.step = std::min(mesh.step, 0.25);
  for (int left = 4; left > 0; --left) {
    const double length = some_length(mesh) * mesh.random.uniform(0.25, 1);
    add_somewhere(shapes, mesh.round({length, length + mesh.random.uniform(-1, 1)}));
  }
}

/// It keeps to one major axis and direction, where every rule promises sound joints.
void onward_strip(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const int octant = mesh.random.between(0, 7);
  const Point middle = 0.5 * (mesh.box.low + mesh.box.high);
  const double reach = std::clamp(std::min(mesh.box.size().x, mesh.box.size().y) / 2, 2.0, 24.0);
  const int segments = mesh.random.between(2, reach < 6 ? 2 : 5);
  std::vector<Point> corners{mesh.point_near(middle + in_octant({1 - reach, 0}, octant), 1)};
  for (int left = segments; left > 0; --left) {
    const double length = mesh.random.uniform(1, 2 * reach / segments);
    corners.push_back(mesh.round(
        corners.back() + in_octant({length, mesh.random.uniform(-length, length)}, octant)));
  }
  shapes.add(Primitive::line_strip, corners);
}

/// As a chart has them, from the middle of one pixel to that of another.
void strips_between_centers(ShapeBuilder& shapes) {
  shapes.mesh.step = 1;
  shapes.mesh.origin = sample_offset(shapes.mesh.contract).x;
  for (int left = 3; left > 0; --left) onward_strip(shapes);
}

constexpr std::array<ShapeFamily, 10> line_families{{
    {"any-lines", any_lines},
    {"any-lines", any_lines},
    {"line-star", line_star},
    {"tied-lines", tied_lines},
    {"short-lines", short_lines},
    {"straight-lines", straight_lines},
    {"any-strip", any_strip},
    {"onward-strip", onward_strip},
    {"nearly-diagonal-lines", nearly_diagonal_lines},
    {"strips-between-centers", strips_between_centers},
}};

}  // namespace

Case line_scene(Random& random, const Contract& contract, int size) {
  return scene_on_own_lattice(line_families, random, contract, size);
}

}  // namespace rastercheck::internal
