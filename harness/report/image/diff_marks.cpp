#include "report/image/diff_marks.hpp"

#include <algorithm>
#include "report/cells.hpp"

namespace rastercheck::internal {
namespace {

Color hue_of(Defect defect) {
  return std::ranges::find(pixel_defects, defect, &DefectKey::defect)->color;
}

template <typename Chosen>
void fill_where(Image& image, const Box& box, Color color, Chosen chosen) {
  for (int y = 0; y < box.size.height; ++y) {
    for (int x = 0; x < box.size.width; ++x) {
      if (chosen(x, y)) blend(image, {box.corner.x + x, box.corner.y + y}, color);
    }
  }
}

}  // namespace

Color tint_of(std::size_t triangle) {
  constexpr std::array<Color, 6> tints{{{158, 202, 236, 255},
                                        {250, 214, 150, 255},
                                        {160, 218, 198, 255},
                                        {205, 190, 232, 255},
                                        {238, 234, 176, 255},
                                        {236, 188, 190, 255}}};
  return tints[triangle % tints.size()];
}

void draw_defect(Image& image, const Box& cell, Defect defect) {
  const double side = cell.size.width;
  const Point center = point_of(cell.corner) + Point{side / 2, side / 2};
  const double arm = 0.3 * side;
  const double width = std::max(1.2, side / 11);
  const auto bar = [&](Point half, Color color) {
    stroke(image, center - half, center + half, width, color);
  };
  fill_box(image, cell, hue_of(defect));
  if (defect == Defect::missing) {
    stroke(image, center, center, 2 * arm, white);
  } else if (defect == Defect::extra) {
    bar({arm, 0}, white);
    bar({0, arm}, white);
  } else if (defect == Defect::doubled) {
    bar(0.85 * Point{arm, arm}, white);
    bar(0.85 * Point{arm, -arm}, white);
  } else {
    for (const double x : {-arm, arm}) {
      for (const double y : {-arm, arm}) {
        stroke(image, center + Point{x, 0}, center + Point{0, y}, width, white);
      }
    }
  }
}

void draw_defect_frame(Image& image, const Box& cell, Defect defect) {
  const int width = std::clamp(cell.size.width / 12, 1, 4);
  draw_outline(image, cell, width + 1, white);
  draw_outline(image, cell, width, hue_of(defect));
}

void draw_checkers(Image& image, const Box& cell) {
  const int square = std::max(cell.size.width / 4, 3);
  fill_where(image, cell, palette::agreed,
             [&](int x, int y) { return (x / square + y / square) % 2 == 0; });
}

void draw_stripes(Image& image, const Box& cell, Color color) {
  const int band = std::max(cell.size.width / 6, 2);
  fill_where(image, cell, color, [&](int x, int /*y*/) { return x / band % 2 == 1; });
}

void draw_outline(Image& image, const Box& box, int width, Color color) {
  fill_where(image, box, color, [&](int x, int y) {
    return std::min({x, y, box.size.width - 1 - x, box.size.height - 1 - y}) < width;
  });
}

void draw_sample(Image& image, Point at, int cell_side) {
  const double width = std::clamp(cell_side / 8.0, 1.4, 7.0);
  if (cell_side >= 16) stroke(image, at, at, width + 2.5, white);
  stroke(image, at, at, width, palette::ink);
}

void draw_one_of_samples(Image& image, Point at, int cell_side, bool is_covered) {
  const double width = std::clamp(cell_side / 7.0, 2.0, 11.0);
  stroke(image, at, at, width, is_covered ? palette::ink : palette::faint_ink);
  if (!is_covered) stroke(image, at, at, width - 2, white);
}

void draw_diamond(Image& image, Point center, int cell_side) {
  Point way{cell_side / 2.0, 0};
  for (int turn = 0; turn < 4; ++turn) {
    const Point next{-way.y, way.x};
    stroke(image, center + way, center + next, 1, {28, 33, 40, 80});
    way = next;
  }
}

void draw_start(Image& image, Point at) {
  stroke(image, at, at, 13, palette::ink);
  stroke(image, at, at, 9, white);
}

}  // namespace rastercheck::internal
