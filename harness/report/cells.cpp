#include "report/cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <utility>
#include "core/case.hpp"
#include "core/fragments.hpp"
#include "core/sample_masks.hpp"
#include "core/scene_state.hpp"
#include "core/shapes.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

std::vector<Cell> cells_of(const Finding& finding) {
  const auto [origin, size] = finding.window;
  std::vector<Cell> cells;
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) cells.push_back({{origin.x + x, origin.y + y}});
  }
  const auto fill = [&](const Fragments& all, Ink Cell::*side) {
    const Fragments layers = crop(all, finding.window.origin, finding.window.size);
    for (std::size_t i = 0; i < layers.size(); ++i) {
      std::optional<std::size_t> triangle;
      if (layers.size() == finding.scene.count()) triangle = i;
      for_each_pixel(layers[i], [&](Pixel pixel, Color color) {
        Ink& ink = cells[finding.window.size.index(pixel)].*side;
        ink = {true, triangle, ink.triangle, color, ink.mask | mask_of(color)};
      });
    }
  };
  fill(finding.failure.expected, &Cell::expected);
  fill(finding.failure.actual, &Cell::actual);
  for (const Mark& mark : finding.failure.marks) {
    if (!finding.window.contains(mark.pixel)) continue;
    Cell& cell = cells[size.index({mark.pixel.x - origin.x, mark.pixel.y - origin.y})];
    if (!cell.defect) cell.defect = mark.defect;
  }
  return cells;
}

bool needs_true_colors(const Finding& finding) {
  const Failure& failure = finding.failure;
  if (finding.scene.state.samples > 1) return false;
  if (failure.defect == Defect::miscolored) return true;
  const auto kept = [](const Fragments& side) {
    return side.spans.empty() || !side.colors.empty();
  };
  const auto colorful = [](const Fragments& side) {
    return std::ranges::any_of(side.colors, [](Color color) { return color != white; });
  };
  return kept(failure.expected) && kept(failure.actual) &&
         (colorful(failure.expected) || colorful(failure.actual));
}

std::string describe_attributes(const Vertex& v, const DrawState& state) {
  std::string text;
  if (state.depth_test || state.clip_space) text += " z=" + format_coordinate(v.z);
  if (v.w != 1) text += " w=" + format_coordinate(v.w);
  if (state.texture)
    text += fmt::format(" uv=({}, {})", format_coordinate(v.uv.u), format_coordinate(v.uv.v));
  return text;
}

std::vector<std::uint32_t> triangles_to_show(const Finding& finding, std::size_t most) {
  const std::size_t count = finding.scene.count();
  std::set<std::uint32_t> chosen;
  for (const std::uint32_t index : finding.failure.triangles) {
    if (index < count && chosen.size() < most) chosen.insert(index);
  }
  for (std::uint32_t index = 0; index < count && chosen.size() < most; ++index) {
    chosen.insert(index);
  }
  return {chosen.begin(), chosen.end()};
}

namespace {

std::string describe_triangle(const Case& scene, std::size_t index) {
  constexpr std::size_t most_corners_shown = 12;
  std::string text = name_of(scene, index) + ":";
  const std::vector<Vertex> corners = vertices_in_order(slice(scene, index, index + 1));
  const Color first = corners[0].color;
  const bool flat = std::ranges::count(corners, first, &Vertex::color) == std::ssize(corners);
  for (const Vertex& v : std::span(corners).first(std::min(corners.size(), most_corners_shown))) {
    text += fmt::format(" ({}, {})", format_coordinate(v.x), format_coordinate(v.y));
    if (!flat) text += " " + format_color(v.color);
    text += describe_attributes(v, scene.state);
  }
  if (corners.size() > most_corners_shown)
    text += fmt::format(" and {} more", corners.size() - most_corners_shown);
  if (flat && first != white) text += " all " + format_color(first);
  if (!scene.shapes.empty() && scene.shapes[index].primitive == Primitive::point)
    text += " size " + format_coordinate(scene.shapes[index].size);
  return text;
}

}  // namespace

std::vector<std::string> describe_scene(const Finding& finding, std::size_t most_triangles) {
  const Case& scene = finding.scene;
  std::string text = fmt::format("{}x{} canvas, {}", scene.canvas.width, scene.canvas.height,
                                 counted(scene.count(), noun_of(scene)));
  if (finding.window.size != scene.canvas) {
    text += fmt::format("; showing {}x{} pixels from {}", finding.window.size.width,
                        finding.window.size.height, format_pixel(finding.window.origin));
  }
  std::vector<std::string> lines{text};
  DrawState state = scene.state;
  const bool has_own_texels = !std::exchange(state.texture.texels, {}).empty();
  std::ranges::move(format_state(state), std::back_inserter(lines));
  if (has_own_texels) lines.emplace_back("its texels are in the scene file");
  for (const std::uint32_t index : triangles_to_show(finding, most_triangles)) {
    lines.push_back(describe_triangle(scene, index));
  }
  if (scene.count() > most_triangles) {
    lines.push_back(fmt::format("and {} more", scene.count() - most_triangles));
  }
  return lines;
}

}  // namespace rastercheck::internal
