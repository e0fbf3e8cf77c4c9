#include "report/image/diff_panel.hpp"

#include <algorithm>
#include <set>

#include "core/case.hpp"
#include "core/shapes.hpp"
#include "pipeline/snap.hpp"
#include "report/call_readings.hpp"
#include "report/image/diff_marks.hpp"

namespace rastercheck::internal {
namespace {

constexpr int axis_gap = 6;

int cell_side_for(Size window) {
  constexpr int panel_side = 336;
  constexpr int smallest = 10;  // Below this a mark's shape cannot be told.
  constexpr int largest = 168;
  return std::clamp(panel_side / std::max(window.width, window.height), smallest, largest);
}

/// More edges than this would hide the pixels, so then only those at fault are drawn.
std::vector<std::uint32_t> triangles_to_outline(const Finding& finding) {
  constexpr std::size_t most = 256;
  const bool all = finding.scene.count() <= most;
  return triangles_to_show(finding, all ? most : std::min(most, finding.failure.triangles.size()));
}

/// The least step between labels that leaves each of them `room` pixels.
int label_step(int cell_side, int room) {
  for (const int step : {1, 2, 5}) {
    if (step * cell_side >= room) return step;
  }
  return 10;
}

}  // namespace

PanelPainter::PanelPainter(const Finding& finding, const Contract& contract)
    : finding_(finding),
      contract_(contract),
      cells_(cells_of(finding)),
      outlined_(triangles_to_outline(finding)),
      samples_(samples_in_pixel(finding.scene, contract)),
      side_(cell_side_for(finding.window.size)),
      true_colors_(needs_true_colors(finding)) {}

Size PanelPainter::size() const {
  return {finding_.window.size.width * side_, finding_.window.size.height * side_};
}

Size PanelPainter::axes() const {
  const Pixel last = cells_.back().pixel;
  return {font_.width(std::to_string(last.y)) + axis_gap, font_.height() + axis_gap};
}

Point PanelPainter::position(Pixel corner, Point on_canvas) const {
  return point_of(corner) + side_ * (on_canvas - point_of(finding_.window.origin));
}

void PanelPainter::draw_cell(Image& image, const Box& box, const Cell& cell, Panel panel) const {
  if (panel == Panel::difference) {
    if (cell.defect) {
      draw_defect(image, box, *cell.defect);
    } else if (cell.actual.drawn) {
      fill_box(image, box, palette::agreed);
    }
    return;
  }
  const Ink& ink = panel == Panel::expected ? cell.expected : cell.actual;
  if (true_colors_) {
    Color color = ink.color;
    if (contract_.alpha == Alpha::ignored) color.a = white.a;
    draw_checkers(image, box);
    if (ink.drawn) fill_box(image, box, color);
  } else if (ink.drawn) {
    fill_box(image, box, ink.triangle ? tint_of(*ink.triangle) : palette::drawn);
    if (ink.beneath) draw_stripes(image, box, tint_of(*ink.beneath));
  }
  if (panel == Panel::actual && cell.defect) draw_defect_frame(image, box, *cell.defect);
}

void PanelPainter::draw_grid(Image& image, Pixel corner) const {
  const auto [origin, window] = finding_.window;
  const int widest = font_.width(std::to_string(cells_.back().pixel.x));
  const int x_step = label_step(side_, widest + axis_gap);
  const int y_step = label_step(side_, font_.line_height());
  for (int i = 0; i < window.width; ++i) {
    const int x = corner.x + i * side_;
    if (i != 0) fill_box(image, {{x, corner.y}, {1, size().height}}, palette::grid);
    if (i % x_step != 0) continue;
    const std::string label = std::to_string(origin.x + i);
    font_.draw(image, {x + (side_ - font_.width(label)) / 2, corner.y - axes().height}, label,
               palette::faint_ink);
  }
  for (int i = 0; i < window.height; ++i) {
    const int y = corner.y + i * side_;
    if (i != 0) fill_box(image, {{corner.x, y}, {size().width, 1}}, palette::grid);
    if (i % y_step != 0) continue;
    const std::string label = std::to_string(origin.y + i);
    font_.draw(image, {corner.x - axis_gap - font_.width(label), y + (side_ - font_.height()) / 2},
               label, palette::faint_ink);
  }
  draw_outline(image, {{corner.x - 1, corner.y - 1}, {size().width + 2, size().height + 2}}, 1,
               {150, 158, 168, 255});
}

void PanelPainter::draw_edges(Image& image, Pixel corner, Panel panel) const {
  std::set<std::array<Point, 2>> edges;
  for (const std::uint32_t index : outlined_) {
    const std::vector<Point> outline = outline_on_screen(finding_.scene, index, contract_);
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const Point from = position(corner, outline[i]);
      const Point to = position(corner, outline[(i + 1) % outline.size()]);
      const auto part = clip_segment(std::min(from, to), std::max(from, to), {corner, size()});
      if (part) edges.insert(*part);
    }
  }
  const double width = side_ >= 24 ? 2 : 1.2;
  if (true_colors_ && panel != Panel::difference) {
    for (const auto& [from, to] : edges) stroke(image, from, to, width + 2, {255, 255, 255, 170});
  }
  // Thinner over the marks, whose shapes must show.
  const double scale = panel == Panel::difference ? 0.6 : 1;
  for (const auto& [from, to] : edges) stroke(image, from, to, scale * width, palette::ink);
  // A ring marks where each line starts.
  for (const std::uint32_t index : outlined_) {
    const Case& scene = finding_.scene;
    if (scene.shapes.empty() || kind_of(scene.shapes[index].primitive).feature != Feature::line)
      continue;
    const Point start = position(corner, outline_on_screen(scene, index, contract_)[0]);
    if (side_ >= 16 && panel != Panel::difference && clip_segment(start, start, {corner, size()}))
      draw_start(image, start);
  }
}

void PanelPainter::draw_scissor(Image& image, Pixel corner, Rect rect) const {
  const Point low = position(corner, {1.0 * rect.x, 1.0 * rect.y});
  const Point high = position(corner, {1.0 * rect.x + rect.width, 1.0 * rect.y + rect.height});
  const std::array<Point, 4> around{low, {high.x, low.y}, high, {low.x, high.y}};
  for (const auto& [width, color] : {std::pair{7.0, white}, {4.0, palette::scissor}}) {
    for (std::size_t i = 0; i < around.size(); ++i) {
      if (const auto part = clip_segment(around[i], around[(i + 1) % 4], {corner, size()}))
        stroke(image, (*part)[0], (*part)[1], width, color);
    }
  }
}

void PanelPainter::draw(Image& image, Pixel corner, Panel panel) const {
  const Pixel origin = finding_.window.origin;
  for (const Cell& cell : cells_) {
    const Pixel at{corner.x + (cell.pixel.x - origin.x) * side_,
                   corner.y + (cell.pixel.y - origin.y) * side_};
    draw_cell(image, {at, {side_, side_}}, cell, panel);
  }
  draw_grid(image, corner);
  draw_edges(image, corner, panel);
  if (const auto rect = finding_.scene.state.scissor) draw_scissor(image, corner, *rect);
  for (const Cell& cell : cells_) draw_samples(image, corner, cell, panel);
}

void PanelPainter::draw_samples(Image& image, Pixel corner, const Cell& cell, Panel panel) const {
  const bool is_small = side_ < 24;
  if (panel == Panel::difference && cell.defect && is_small) return;  // They would hide its mark.
  const unsigned mask = panel == Panel::expected ? cell.expected.mask
                        : panel == Panel::actual ? cell.actual.mask
                                                 : cell.expected.mask ^ cell.actual.mask;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const Point at = position(corner, point_of(cell.pixel) + samples_[i]);
    if (samples_.size() == 1) {
      draw_sample(image, at, side_);
    } else {
      draw_one_of_samples(image, at, side_, (mask >> i & 1) != 0);
    }
  }
  if (!is_small && panel != Panel::difference && has_diamonds(finding_.scene, contract_))
    draw_diamond(image, position(corner, sample_of(cell.pixel, contract_)), side_);
}

}  // namespace rastercheck::internal
