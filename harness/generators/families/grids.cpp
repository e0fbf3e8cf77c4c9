// Meshes of quadrilaterals in rows and columns.
#include <cmath>

#include "generators/sketch.hpp"

namespace rastercheck {
namespace {

/// Each vertex strays from its place by up to `jitter` of a cell.
void grid(Sketch& sketch, int columns, int rows, double jitter) {
  const VertexBox box = sketch.some_box();
  const auto cell = [&](double length, int& count) {
    const double steps = std::max(1.0, std::floor(length / sketch.step));
    count = static_cast<int>(std::min<double>(count, steps));
    return std::floor(steps / count) * sketch.step;
  };
  const Point size{cell(box.size().x, columns), cell(box.size().y, rows)};
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const Point place{column + sketch.dice.uniform(-jitter, jitter),
                        row + sketch.dice.uniform(-jitter, jitter)};
      const std::uint32_t corner =
          sketch.add(sketch.round(box.low + Point{place.x * size.x, place.y * size.y}));
      if (row > 0 && column > 0)
        sketch.quad(corner - columns - 2, corner - columns - 1, corner, corner - 1);
    }
  }
}

void squarish_grid(Sketch& sketch, double jitter) {
  const int columns = sketch.dice.between(1, static_cast<int>(std::sqrt(sketch.detail)));
  grid(sketch, columns, std::max(1, sketch.detail / 2 / columns), jitter);
}

}  // namespace

void regular_grid(Sketch& sketch) { squarish_grid(sketch, 0); }

void jittered_grid(Sketch& sketch) { squarish_grid(sketch, 0.3); }

void strip(Sketch& sketch) {
  const int length = std::max(2, sketch.detail / 2);
  const bool across = sketch.dice.one_in(2);
  grid(sketch, across ? length : 1, across ? 1 : length, 0.35);
}

}  // namespace rastercheck
