#include <algorithm>

#include "generate/shapes/shapes.hpp"
#include "pipeline/set_up.hpp"
#include "pipeline/shapes/polygon.hpp"

namespace rastercheck::internal {
namespace {

/// Clockwise, with no three corners in line.
std::vector<Point> hull_of(std::vector<Point> points) {
  std::ranges::sort(points);
  std::vector<Point> hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t start = hull.size();
    for (const Point p : points) {
      while (hull.size() >= start + 2 && cross(hull[hull.size() - 2], hull.back(), p) <= 0)
        hull.pop_back();
      hull.push_back(p);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

std::vector<Point> some_hull(MeshBuilder& mesh) {
  std::vector<Point> points(mesh.random.between(4, 12));
  for (Point& p : points) p = mesh.point();
  return hull_of(points);
}

/// From any corner, and in any direction that is not culled. Half the triangles go as such.
void add_polygon(ShapeBuilder& shapes, std::vector<Point> corners) {
  if (corners.size() < 3) return;
  Random& random = shapes.mesh.random;
  if (random.one_in(2)) std::ranges::reverse(corners);
  if (is_culled(winding_of_polygon(corners), shapes.mesh.contract.cull))
    std::ranges::reverse(corners);
  std::rotate(corners.begin(),
              corners.begin() + random.between(0, static_cast<int>(corners.size()) - 1),
              corners.end());
  const bool as_triangle = corners.size() == 3 && shapes.scene.count() > 0 && random.one_in(2);
  shapes.add(as_triangle ? Primitive::triangle : Primitive::polygon, corners);
}

std::vector<Point> rectangle_between(Point low, Point high) {
  return {low, {high.x, low.y}, high, {low.x, high.y}};
}

void any_polygon(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  if (mesh.random.one_in(4))
    mesh.step = std::max(0x1p-12, mesh.step / 64);  // Snapping has work to do.
  add_polygon(shapes, some_hull(mesh));
}

void round_polygon(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  mesh.step = std::max({0x1p-8, mesh.finest_step(mesh.box.low), mesh.finest_step(mesh.box.high)});
  mesh.origin = 0;
  const VertexBox box = mesh.some_box();
  const int quarter = mesh.random.one_in(16) ? 70 : mesh.random.spread(2, 18);
  std::vector<Point> points;
  for (int i = 0; i < quarter; ++i) {
    // A rational point of the circle is the same on every machine.
    const double t = (i + mesh.random.unit() / 2) / quarter;
    Point way{(1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)};
    for (int turn = 0; turn < 4; ++turn, way = {-way.y, way.x})
      points.push_back(mesh.round(
          box.low + 0.5 * Point{(1 + way.x) * box.size().x, (1 + way.y) * box.size().y}));
  }
  add_polygon(shapes, hull_of(points));
}

/// Up to four that meet, on whole and half pixels.
void rectangles(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  mesh.step = std::max(lattice_step(mesh.contract), mesh.random.pick({1.0, 0.5, 0.5, 0.25}));
  mesh.origin = 0;
  const VertexBox box = mesh.some_box();
  const Point middle = mesh.round(box.low + mesh.random.unit() * box.size());
  for (const Point corner : rectangle_between(box.low, box.high)) {
    if (corner.x != middle.x && corner.y != middle.y && !mesh.random.one_in(4))
      add_polygon(shapes, rectangle_between(corner, middle));
  }
}

/// Corners in the middle of a side, and corners given twice.
void collinear_corners(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  mesh.step *= 2;
  const std::vector<Point> hull =
      mesh.random.one_in(12) ? std::vector{mesh.point(), mesh.point()} : some_hull(mesh);
  std::vector<Point> corners;
  for (std::size_t i = 0; i < hull.size(); ++i) {
    corners.push_back(hull[i]);
    if (mesh.random.one_in(6)) corners.push_back(hull[i]);
    if (mesh.random.one_in(2)) corners.push_back(0.5 * (hull[i] + hull[(i + 1) % hull.size()]));
  }
  add_polygon(shapes, corners);
}

/// One on each side of an edge through a sample.
void polygon_pair(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const auto [from, to] = mesh.edge_through(mesh.sample());
  for (const int side : {1, -1}) {
    std::vector<Point> points{from, to};
    for (int left = 8; left > 0; --left) {
      const Point p = mesh.point();
      if (sign_of(cross(from, to, p)) == side) points.push_back(p);
    }
    add_polygon(shapes, hull_of(points));
  }
}

/// Wholly off the canvas, and at most touching it.
void polygon_beyond(ShapeBuilder& shapes) {
  MeshBuilder& mesh = shapes.mesh;
  const Point size{1.0 * mesh.random.between(1, 10), 1.0 * mesh.random.between(1, 10)};
  const double away = mesh.random.pick({0.0, 0.0, 0.5, 1.0, 30.0});
  const auto beyond = [&](double extent, int side) {
    return mesh.random.one_in(2) ? -extent - away : side + away;
  };
  Point low = mesh.random.one_in(2) ? Point{} : mesh.point();
  const int axes = mesh.random.between(1, 3);
  if ((axes & 1) != 0) low.x = beyond(size.x, mesh.canvas.width);
  if ((axes & 2) != 0) low.y = beyond(size.y, mesh.canvas.height);
  mesh.box = {low, low + size};
  add_polygon(shapes, mesh.random.one_in(2) ? rectangle_between(low, low + size) : some_hull(mesh));
}

constexpr std::array<ShapeFamily, 8> polygon_families{{
    {"any-polygon", any_polygon},
    {"any-polygon", any_polygon},
    {"round-polygon", round_polygon},
    {"rectangles", rectangles},
    {"collinear-corners", collinear_corners},
    {"polygon-pair", polygon_pair},
    {"polygon-pair", polygon_pair},
    {"polygon-beyond", polygon_beyond},
}};

/// Red rises to the right and green downwards, in whole steps wherever the corners allow it.
void color_by_place(Case& scene) {
  for (const auto& [axis, channel] : {std::pair{&Vertex::x, &Color::r}, {&Vertex::y, &Color::g}}) {
    const auto [low, high] = std::ranges::minmax(scene.vertices, {}, axis);
    const double room = 255 / std::max(1.0, 1.0 * high.*axis - low.*axis);
    const double slope = room < 1 ? room : std::bit_floor(static_cast<unsigned>(room));
    for (Vertex& v : scene.vertices)
      v.color.*channel = static_cast<std::uint8_t>(slope * (v.*axis - low.*axis));
  }
}

}  // namespace

Case polygon_scene(Random& random, const Contract& contract, int size) {
  ShapeBuilder shapes = start_shapes(random, contract, size);
  draw_any(shapes, polygon_families);
  if (shapes.scene.count() > 0 && contract.color_space != ColorSpace::gray && random.one_in(4)) {
    color_by_place(shapes.scene);
  } else {
    color_at_times(shapes.scene, random, contract);
  }
  return finish_shapes(std::move(shapes.scene), random, contract);
}

}  // namespace rastercheck::internal
