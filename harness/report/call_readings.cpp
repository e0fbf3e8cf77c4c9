#include "report/call_readings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/sample_masks.hpp"
#include "pipeline/call/call_oracle.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/picture.hpp"
#include "pipeline/shapes/point.hpp"
#include "pipeline/shapes/samples.hpp"
#include "report/cells.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::size_t most_read_triangles = 4;

std::string reading_of(const Case& scene, std::uint32_t index, const Model& model, Pixel pixel) {
  const Surface surface = surface_of(scene, index, model);
  const Point sample = model.cover.sample_of(pixel);
  std::vector<std::string> parts;
  if (scene.state.depth_test || scene.state.clip_space)
    parts.push_back(fmt::format("depth {}", static_cast<float>(surface.depth(sample))));
  if (const Texture& texture = scene.state.texture) {
    const Point at =
        model.texture.coordinates(scene.triangle(index), surface, texture.size, sample);
    parts.push_back(fmt::format("u, v = {:.6g}, {:.6g} in texels, so texel {}", at.x, at.y,
                                format_pixel(model.texture.texel_at(at, texture.size))));
  }
  return fmt::format("triangle {}: {}", index, fmt::join(parts, " and "));
}

std::vector<std::vector<std::string>> readings_of_masks(const Finding& finding) {
  std::vector<std::vector<std::string>> readings(finding.window.size.area());
  const Failure& failure = finding.failure;
  for (const auto& [title, side] : {std::pair{&failure.expected_title, &failure.expected},
                                    {&failure.actual_title, &failure.actual}}) {
    const Fragments layers = crop(*side, finding.window.origin, finding.window.size);
    std::vector<std::vector<std::string>> parts(readings.size());
    for (std::size_t t = 0; t < layers.size(); ++t) {
      const std::string owner = layers.size() > 1 ? fmt::format(" by triangle {}", t) : "";
      for_each_pixel(layers[t], [&](Pixel pixel, Color color) {
        auto& own = parts[finding.window.size.index(pixel)];
        if (own.size() < most_read_triangles) own.push_back(format_mask(mask_of(color)) + owner);
      });
    }
    for (std::size_t at = 0; at < parts.size() && layers.size() > 0; ++at) {
      readings[at].push_back(fmt::format(
          "{}: {}", *title,
          parts[at].empty() ? format_mask(0) : fmt::format("{}", fmt::join(parts[at], " and "))));
    }
  }
  return readings;
}

}  // namespace

std::vector<Point> outline_on_screen(const Case& scene, std::size_t index,
                                     const Contract& contract) {
  if (!scene.shapes.empty()) return outline_of_shape(scene, index, contract);
  const Triangle triangle = scene.triangle(index);
  if (const auto range = scene.state.clip_space) {
    const ClipTriangle whole(triangle, *range);
    return whole.on_screen(whole.cut({.reach = 2}), scene.canvas);
  }
  const SetUpTriangle placed = set_up(triangle, contract);
  if (!placed.finite) return {};
  return {placed.corners.begin(), placed.corners.end()};
}

std::vector<Point> samples_in_pixel(const Case& scene, const Contract& contract) {
  if (scene.features() == bit_of(Feature::point)) return {point_sample_offset(contract)};
  return sample_offsets(contract, scene.state.samples);
}

bool has_diamonds(const Case& scene, const Contract& contract) {
  return (scene.features() & bit_of(Feature::line)) != 0 &&
         contract.line_rule == Contract::LineRule::diamond_exit;
}

std::vector<std::vector<std::string>> readings_of(const Finding& finding,
                                                  const Contract& contract) {
  const Case& scene = finding.scene;
  if (scene.state.samples > 1) return readings_of_masks(finding);
  if (!scene.state.depth_test && !scene.state.clip_space && !scene.state.texture) return {};
  const auto place = [&](Pixel p) {
    return finding.window.size.index(
        {p.x - finding.window.origin.x, p.y - finding.window.origin.y});
  };
  std::vector<std::vector<std::string>> readings(finding.window.size.area());
  const Model model(contract);
  for (const std::uint32_t index : triangles_to_show(finding, most_read_triangles)) {
    // A subject whose edges differ may have drawn the bad pixel where the oracle does not.
    const Fragments covered = rasterize(slice(scene, index, index + 1), model);
    const Failure& failure = finding.failure;
    const bool is_blamed =
        !failure.marks.empty() && std::ranges::count(failure.triangles, index) > 0;
    if (is_blamed && !covered[0].contains(failure.marks[0].pixel) &&
        surface_of(scene, index, model).winding != 0 &&
        finding.window.contains(failure.marks[0].pixel))
      readings[place(failure.marks[0].pixel)].push_back(
          reading_of(scene, index, model, failure.marks[0].pixel));
    for_each_pixel(covered[0], [&](Pixel pixel, Color /*color*/) {
      if (finding.window.contains(pixel))
        readings[place(pixel)].push_back(reading_of(scene, index, model, pixel));
    });
  }
  const Texture& texture = scene.state.texture;
  if (!texture || finding.failure.actual.colors.empty()) return readings;
  // Each is a search of the texture.
  std::size_t searches_left = (std::size_t{1} << 22) / texture.size.area() + 1;
  const std::vector<Cell> cells = cells_of(finding);
  for (const Mark& mark : finding.failure.marks) {
    if (!finding.window.contains(mark.pixel) || !cells[place(mark.pixel)].actual.drawn) continue;
    if (searches_left-- == 0) break;
    const Cell& cell = cells[place(mark.pixel)];
    const Pixel due = texel_shown(cell.expected.color, texture, {}, Contract{}).value_or(Pixel{});
    const auto shown = texel_shown(cell.actual.color, texture, due, contract);
    readings[place(mark.pixel)].push_back(shown ? "drawn: texel " + format_pixel(*shown)
                                                : "drawn: no texel's colour");
  }
  return readings;
}

std::string readings_at_mark(const Finding& finding, const Contract& contract) {
  if (finding.failure.marks.empty()) return "";
  const Pixel pixel = finding.failure.marks[0].pixel;
  Finding narrowed = finding;
  narrowed.window = {pixel, {1, 1}};
  const auto readings = readings_of(narrowed, contract);
  if (readings.empty() || readings[0].empty()) return "";
  return fmt::format("At {}, {}.", format_pixel(pixel), fmt::join(readings[0], "; "));
}

}  // namespace rastercheck::internal
