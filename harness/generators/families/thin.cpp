// Triangles with next to no area that still cover a sample, or only just fail to.
#include "generators/sketch.hpp"

namespace rastercheck {

/// Long needles side by side, a step or two wide at their blunt end.
void slivers(Sketch& sketch) {
  Dice& dice = sketch.dice;
  const Segment spine = sketch.edge_through(sketch.sample());
  const double width =
      dice.one_in(2) ? sketch.step : sketch.finest_step(spine.to) * dice.spread(1, 64);
  const auto aside = dice.pick<Point>({{width, 0}, {0, width}, {width, width}, {width, -width}});
  std::vector<Point> rim;
  for (int i = -dice.between(0, 3), last = dice.between(1, 3); i <= last; ++i) {
    rim.push_back(spine.to + i * aside);
  }
  if (dice.one_in(2)) rim.push_back(sketch.point());
  sketch.fan(spine.from, rim);
}

/// Triangles smaller than a pixel, down to a few steps, around one sample.
void specks(Sketch& sketch) {
  const Point sample = sketch.sample();
  sketch.origin = 0;
  sketch.step =
      std::max(sketch.finest_step(sample), sketch.dice.pick({0x1p-3, 0x1p-5, 0x1p-8, 0.0}));
  const double radius = sketch.step * sketch.dice.spread(1, 15);
  std::vector<Point> rim(sketch.dice.between(3, 6));
  for (Point& p : rim) p = sketch.point_near(sample, radius + sketch.step);
  sketch.fan(sketch.point_near(sample, radius), rim);
}

}  // namespace rastercheck
