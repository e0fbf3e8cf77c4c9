// A finding's window pixel by pixel: what the text art and the diff image both draw.
#pragma once

#include "diagnose/finding.hpp"

namespace rastercheck {

/// What one side of a finding has at one pixel.
struct Ink {
  bool drawn = false;
  std::optional<std::size_t> triangle;  ///< The last to draw it, if the layers tell.
  std::optional<std::size_t> beneath;   ///< The one before that.
  Color color;
};

struct Cell {
  Pixel pixel;  ///< On the canvas.
  Ink expected;
  Ink actual;
  std::optional<Defect> defect;
};

/// The window's pixels in reading order.
std::vector<Cell> cells_of(const Finding& finding);

/// How reports name and draw a kind of bad pixel.
struct DefectKey {
  Defect defect;
  char symbol;
  std::string_view label;
};

inline constexpr std::array<DefectKey, 4> pixel_defects{{
    {Defect::missing, 'o', "missing"},
    {Defect::extra, '+', "extra"},
    {Defect::doubled, 'X', "drawn twice"},
    {Defect::miscolored, '~', "wrong colour"},
}};

/// Up to `most` triangles of the scene, in order, preferring those that the message is about.
std::vector<std::uint32_t> triangles_to_show(const Finding& finding, std::size_t most);

/// "triangle 0: (0, 0) (2, 0) (0, 2)", with colours and w where they are not the defaults.
std::string describe_triangle(const Scene& scene, std::size_t index);

/// "8x8 canvas, 2 triangles", and the window if it is only a part.
std::string describe_view(const Finding& finding);

}  // namespace rastercheck
