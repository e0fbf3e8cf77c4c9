#include "judge/shapes/shapes.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <climits>
#include <set>
#include <utility>

#include "core/sample_masks.hpp"
#include "core/shapes.hpp"
#include "judge/property.hpp"
#include "judge/seams.hpp"
#include "pipeline/exact.hpp"
#include "pipeline/shapes/picture.hpp"

namespace rastercheck::internal {
namespace {

/// The sides that no neighbour has the other way round.
std::set<std::pair<Point, Point>> outer_sides(std::span<const Tile> tiles) {
  std::set<std::pair<Point, Point>> sides;
  for (const Tile& tile : tiles) {
    for (std::size_t i = 0; i < tile.outline.size(); ++i) {
      const Point from = tile.outline[i];
      const Point to = tile.outline[(i + 1) % tile.outline.size()];
      if (from != to && sides.erase({to, from}) == 0) sides.emplace(from, to);
    }
  }
  return sides;
}

/// Masks must be the same to the bit.
Differences differences_of_calls(const Fragments& expected, const Fragments& drawn,
                                 const Case& scene, const Contract& contract,
                                 const Excuse& excuse = {}) {
  if (scene.state.samples == 1) return own_differences(expected, drawn, contract, excuse);
  return own_differences(expected, drawn, {.color_tolerance = 0}, excuse);
}

Failure failure_of_call(CallRule rule, const Differences& found, std::string message,
                        Fragments expected, const Fragments& drawn) {
  // Shapes that overlap rightly draw a pixel many times, so the repeats are left out.
  Failure failure = failure_of(found, std::move(message), std::move(expected), joined(drawn));
  failure.triangles.clear();
  failure.expected_title = rule == CallRule::crop ? "crop of the whole" : "in turn";
  failure.needs_mesh_call = true;
  failure.rule = rule;
  return failure;
}

}  // namespace

std::vector<std::uint32_t> shapes_with(const Case& scene, Feature feature) {
  std::vector<std::uint32_t> chosen;
  if ((scene.features() & bit_of(feature)) == 0) return chosen;
  for (std::uint32_t i = 0; i < scene.shapes.size(); ++i) {
    if (kind_of(scene.shapes[i].primitive).feature.value_or(Feature::polygon) == feature)
      chosen.push_back(i);
  }
  return chosen;
}

Case without_scissor(Case scene) {
  scene.state.scissor.reset();
  return scene;
}

std::string title_of(const Case& scene, std::size_t index) {
  std::string title = name_of(scene, index);
  title[0] = static_cast<char>(std::toupper(title[0]));
  return title;
}

Failure shape_failure(CallRule rule, const Differences& differences, std::string message,
                      const Case& scene, const CallModel& model, const Fragments& drawn) {
  Failure failure = failure_of(differences, std::move(message), picture_of(scene, model), drawn);
  failure.marks.resize(std::min(failure.marks.size(), max_marks));
  failure.rule = rule;
  return failure;
}

Differences differences_of_shape(std::size_t index, const Layer& expected, const Layer& drawn,
                                 const Excuse& excuse) {
  Differences found;
  const auto note = [&](Defect defect) {
    return [&, defect](Pixel pixel) {
      const Difference difference{index, pixel, defect};
      if (!excuse || !excuse(difference)) found.push_back(difference);
      return found.size() < max_marks;
    };
  };
  for_each_only_in(expected.spans, drawn.spans, note(Defect::missing));
  for_each_only_in(drawn.spans, expected.spans, note(Defect::extra));
  return found;
}

std::optional<Failure> find_wrong_writes(const Case& scene, std::size_t index,
                                         const CallModel& model, const Fragments& alone,
                                         const std::function<bool(Pixel)>& may_repeat,
                                         const std::function<bool(Pixel, Color)>& allows_color) {
  Differences found;
  for (const Pixel pixel : alone[index].repeated) {
    if (!may_repeat(pixel)) found.push_back({index, pixel, Defect::doubled});
  }
  if (!found.empty()) {
    return shape_failure(
        CallRule::repeat, found,
        fmt::format("{} draws {} twice.", title_of(scene, index), format_pixel(found[0].pixel)),
        scene, model, alone);
  }
  const std::span corners = scene.corners(index);
  const bool keeps_flat =
      model.contract.color_space == ColorSpace::linear &&
      std::ranges::count(corners, corners[0].color, &Vertex::color) == std::ssize(corners);
  for_each_pixel(alone[index], [&](Pixel pixel, Color color) {
    if ((!keeps_flat || color != corners[0].color) && found.size() < max_marks &&
        !allows_color(pixel, color))
      found.push_back({index, pixel, Defect::miscolored, corners[0].color, color});
  });
  if (found.empty()) return std::nullopt;
  Failure failure = shape_failure(CallRule::fill, found, "", scene, model, alone);
  // The subject may rightly have a pixel that the oracle's picture lacks.
  int least = INT_MAX;
  for_each_pixel(failure.expected[index], [&](Pixel pixel, Color color) {
    const int distance =
        std::abs(pixel.x - found[0].pixel.x) + std::abs(pixel.y - found[0].pixel.y);
    if (distance < std::exchange(least, std::min(least, distance))) found[0].expected = color;
  });
  failure.message =
      fmt::format("{} {}.", title_of(scene, index),
                  failure.expected[index].spans.empty()
                      ? fmt::format("gives {} the colour {}, which its vertices do not give there",
                                    format_pixel(found[0].pixel), format_color(found[0].actual))
                      : describe(found[0]));
  return failure;
}

std::optional<Failure> find_open_seam(const Case& scene, const CallModel& model,
                                      std::span<const Tile> tiles, Point offset,
                                      const Fragments& alone) {
  if (tiles.size() < 2) return std::nullopt;
  std::vector<int> counted(scene.count());
  double widest = 0;
  for (const Tile& tile : tiles) {
    counted[tile.index] = 1;
    widest = std::max(widest, tile.margin);
  }
  const Fragments exact = picture_of(scene, model);
  const std::vector<int> wanted = overdraw_counts(exact, scene.canvas, counted);
  const std::vector<int> drawn = overdraw_counts(alone, scene.canvas, counted);
  const auto sides = outer_sides(tiles);
  Differences found;
  for (const Tile& tile : tiles) {
    for_each_pixel(exact[tile.index], [&](Pixel pixel, Color /*color*/) {
      const std::size_t at = scene.canvas.index(pixel);
      if (wanted[at] != 1 || drawn[at] == 1) return;
      const auto is_near = [&](const auto& side) {
        return near_segment(side.first, side.second, Point{1.0 * pixel.x, 1.0 * pixel.y} + offset,
                            2 * widest);
      };
      if (std::ranges::none_of(sides, is_near))
        found.push_back({tile.index, pixel, drawn[at] == 0 ? Defect::missing : Defect::doubled});
    });
  }
  if (found.empty()) return std::nullopt;
  const Pixel pixel = found[0].pixel;
  Failure failure =
      shape_failure(CallRule::seam, found,
                    found[0].defect == Defect::missing
                        ? fmt::format("No {} draws {}, which lies where they meet.", noun_of(scene),
                                      format_pixel(pixel))
                        : fmt::format("Two {}s both draw {}, although they only meet there.",
                                      noun_of(scene), format_pixel(pixel)),
                    scene, model, alone);
  for (const Tile& tile : tiles) {
    if (tile.index != found[0].layer && alone[tile.index].contains(pixel))
      failure.triangles.push_back(tile.index);
  }
  failure.is_seam = true;
  return failure;
}

std::optional<Failure> find_wrong_call(Subject& subject, const Contract& contract,
                                       const Case& scene, const Fragments& alone,
                                       bool crops_exactly) {
  const int samples = scene.state.samples;
  const bool shares_a_call = scene.count() > std::max<std::size_t>(1, calls_of(scene).size());
  const bool is_cut = scene.state.scissor && !contract.scissors_differ;
  if (!shares_a_call && !is_cut) return std::nullopt;
  const DrawOptions at_once{.as_mesh = true, .colors = true};
  const Fragments in_turn = samples > 1 ? joined_masks(alone, samples) : joined(alone);
  if (shares_a_call) {
    const Fragments drawn = subject.draw(without_scissor(scene), at_once);
    if (const Differences found = differences_of_calls(in_turn, drawn, scene, contract);
        !found.empty()) {
      return failure_of_call(CallRule::together, found,
                             fmt::format("One call {}, unlike a call for each {}.",
                                         describe(found[0], scene), noun_of(scene)),
                             in_turn, drawn);
    }
  }
  if (!is_cut) return std::nullopt;
  const Rect rect = *scene.state.scissor;
  const Fragments expected = inside_of(rect, in_turn);
  const Fragments drawn = subject.draw(scene, at_once);
  const Differences found = differences_of_calls(
      expected, drawn, scene, contract,
      [&](const Difference& d) { return !crops_exactly && rect.contains(d.pixel); });
  if (found.empty()) return std::nullopt;
  return failure_of_call(CallRule::crop, found, describe_crop(rect, found[0], scene), expected,
                         drawn);
}

Verdict judge_shapes(Subject& subject, const Contract& contract, const Case& scene) {
  for (const Feature feature :
       {Feature::polygon, Feature::line, Feature::point, Feature::multisample, Feature::scissor}) {
    if (Verdict verdict = property_of(feature).judge(subject, contract, scene); verdict.failure)
      return verdict;
  }
  return {.triangles = scene.count()};
}

}  // namespace rastercheck::internal
