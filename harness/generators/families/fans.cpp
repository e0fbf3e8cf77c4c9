// Triangles around one vertex.
#include "generators/sketch.hpp"

namespace rastercheck {

/// The hub lies on a sample, which exactly one triangle must draw.
void hub_fan(Sketch& sketch) {
  const Point hub = sketch.representable(sketch.sample());
  const double radius = sketch.dice.one_in(2) ? 3 : sketch.box.size().x + sketch.box.size().y;
  std::vector<Point> rim(sketch.dice.between(3, std::max(4, sketch.detail)));
  for (Point& p : rim) {
    p = radius > 3 ? sketch.point() : sketch.point_near(hub, radius);
    if (sketch.dice.one_in(4)) p = sketch.dice.pick<Point>({{hub.x, p.y}, {p.x, hub.y}});
  }
  sketch.fan(hub, rim);
}

/// A polygon on an ellipse, cut from one of its corners.
void polygon_fan(Sketch& sketch) {
  const VertexBox box = sketch.some_box();
  const Point radius = 0.5 * box.size();
  std::vector<Point> corners(std::max(4, sketch.detail));
  for (Point& p : corners) {
    // A rational point of the unit circle needs no sine, which differs between libraries.
    const double t = sketch.dice.uniform(-1, 1);
    const Point unit{sketch.dice.sign() * (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)};
    p = sketch.round(box.low + radius + Point{unit.x * radius.x, unit.y * radius.y});
  }
  sketch.fan(corners[0], corners);
}

}  // namespace rastercheck
