// One magnified view of a finding's window, with its grid, axes, edges and samples.
#pragma once

#include "report/cells.hpp"
#include "report/image/drawing.hpp"
#include "report/image/font.hpp"

namespace rastercheck::internal {

enum class Panel { expected, actual, difference };

class PanelPainter {
 public:
  PanelPainter(const Finding& finding, const Contract& contract);

  /// Of the grid alone. The axes' numbers lie above it and to its left.
  [[nodiscard]] Size size() const;
  [[nodiscard]] Size axes() const;

  /// Whether pixels have their own colours, and not a tint for each triangle.
  [[nodiscard]] bool true_colors() const { return true_colors_; }
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] const std::vector<std::uint32_t>& outlined() const { return outlined_; }

  void draw(Image& image, Pixel corner, Panel panel) const;

 private:
  [[nodiscard]] Point position(Pixel corner, Point on_canvas) const;
  void draw_cell(Image& image, const Box& box, const Cell& cell, Panel panel) const;
  void draw_grid(Image& image, Pixel corner) const;
  void draw_edges(Image& image, Pixel corner, Panel panel) const;
  void draw_samples(Image& image, Pixel corner, const Cell& cell, Panel panel) const;
  void draw_scissor(Image& image, Pixel corner, Rect rect) const;

  const Finding& finding_;
  const Contract& contract_;
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> outlined_;
  std::vector<Point> samples_;
  int side_;
  bool true_colors_;
  Font font_{15};
};

}  // namespace rastercheck::internal
