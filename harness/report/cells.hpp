// A finding's window pixel by pixel: what the text art and the diff image both draw.
#pragma once

#include "run/finding.hpp"

namespace rastercheck::internal {

/// What one side of a finding has at one pixel.
struct Ink {
  bool drawn = false;
  std::optional<std::size_t> triangle;  ///< The last to draw it, if the layers tell.
  std::optional<std::size_t> beneath;   ///< The one before that.
  Color color;
  unsigned mask = 0;  ///< The samples that any layer covers, if the scene is multisampled.
};

struct Cell {
  Pixel pixel;  ///< On the canvas.
  Ink expected;
  Ink actual;
  std::optional<Defect> defect;
};

/// The window's pixels in reading order.
std::vector<Cell> cells_of(const Finding& finding);

/// How every report names and draws a kind of bad pixel. Each has a shape of its own, and a hue
/// from Okabe and Ito's colour-blind-safe set that shows on a light ground and on a dark one.
struct DefectKey {
  Defect defect;
  char symbol;
  std::string_view label;
  Color color;
};

inline constexpr std::array<DefectKey, 4> pixel_defects{{
    {Defect::missing, 'o', "missing", {0, 114, 178, 255}},
    {Defect::extra, '+', "extra", {0, 158, 115, 255}},
    {Defect::doubled, 'X', "drawn twice", {213, 94, 0, 255}},
    {Defect::miscolored, '~', "wrong colour", {204, 121, 167, 255}},
}};

/// Whether pixels are shown in their own colours, and not in a tint for each triangle.
bool needs_true_colors(const Finding& finding);

/// Up to `most` triangles of the scene, in order, preferring those that the message is about.
std::vector<std::uint32_t> triangles_to_show(const Finding& finding, std::size_t most);

/// Those of z, w, u and v that bear on the picture, each after a space, as a scene may give them.
std::string describe_attributes(const Vertex& v, const DrawState& state);

/// A line on the canvas and the window, those of the draw state, then one for each triangle, with
/// its vertices.
std::vector<std::string> describe_scene(const Finding& finding, std::size_t most_triangles);

}  // namespace rastercheck::internal
