#include <fmt/format.h>
#include <algorithm>

#include "core/shapes.hpp"
#include "generate/shapes/shapes.hpp"
#include "judge/against_oracle.hpp"
#include "judge/assumptions.hpp"
#include "judge/properties/feature.hpp"
#include "judge/shapes/shapes.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/shapes/polygon.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

std::optional<Failure> find_wrong_polygon(const Case& scene, std::uint32_t index,
                                          const PolygonOracle& polygon, const CallModel& model,
                                          const Fragments& alone) {
  const Fragments exact = polygon.picture(false);
  const Differences found =
      differences_of_shape(index, exact[0], alone[index],
                           [&](const Difference& d) { return polygon.may_differ(d.pixel); });
  if (found.empty()) {
    return find_wrong_writes(
        scene, index, model, alone, [&](Pixel pixel) { return polygon.may_repeat(pixel); },
        [&](Pixel pixel, Color color) { return polygon.allows_color(pixel, color); });
  }
  const bool is_missing = found[0].defect == Defect::missing;
  const char* place = is_missing ? "inside it" : "outside it";
  if (near_outline(polygon.outline(), sample_of(found[0].pixel, model.contract), 0))
    place =
        is_missing ? "on an edge that the fill rule keeps" : "on an edge that the fill rule drops";
  return shape_failure(CallRule::coverage, found,
                       fmt::format("{} {}, although the sample is {}.", title_of(scene, index),
                                   describe(found[0]), place),
                       scene, model, alone);
}

/// Where the contract leaves a pixel open, the subject must still choose alike from any corner.
std::optional<Failure> find_change_when_turned(Subject& subject, const Contract& contract,
                                               const Case& scene, std::uint32_t index,
                                               const Fragments& alone) {
  std::vector<Vertex> corners(scene.corners(index).begin(), scene.corners(index).end());
  const PolygonOracle strict(corners, scene.canvas, without_fixed_choices(contract));
  for (const bool reverses : {false, true}) {
    if (reverses && contract.cull != Cull::none) break;
    std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    if (reverses) std::ranges::reverse(corners);
    const Case turned = with_corners(scene, index, corners);
    if (!beyond_contract(turned, contract).empty()) continue;
    const Fragments otherwise = subject.draw(slice(turned, index, index + 1), {.colors = true});
    const PolygonOracle other(corners, scene.canvas, without_fixed_choices(contract));
    const Differences found =
        differences_of_shape(index, otherwise[0], alone[index], [&](const Difference& d) {
          return strict.may_differ(d.pixel) || other.may_differ(d.pixel);
        });
    if (found.empty()) continue;
    const char* title = reverses ? "reversed" : "from its next corner";
    Failure failure = failure_of(found,
                                 fmt::format("{} {}, unlike when it is drawn {}.",
                                             title_of(scene, index), describe(found[0]), title),
                                 subject.draw(turned, {.colors = true}), alone);
    failure.expected_title = title;
    failure.rule = CallRule::turned;
    return failure;
  }
  return std::nullopt;
}

/// Whether it stays convex wherever the subject may put its corners.
bool has_sure_corners(const Case& scene, std::uint32_t index, const Contract& contract) {
  return std::ranges::all_of(scene.corners(index), [&](const Vertex& v) {
    const bool is_whole = v.x == std::floor(v.x) && v.y == std::floor(v.y);
    return vertex_margin({v, v, v}, contract, scene.canvas) == 0 &&
           (is_whole || !contract.edges_differ);
  });
}

Verdict judge_polygon(Subject& subject, const CallModel& model, const Case& given) {
  const std::vector<std::uint32_t> polygons = shapes_with(given, Feature::polygon);
  if (polygons.empty()) return {};
  const Contract& contract = model.contract;
  const Case scene = without_scissor(given);
  const Fragments alone = subject.draw(scene, {.colors = true});
  Verdict verdict;
  std::vector<Tile> tiles;
  bool has_open_pixels = false;
  for (const std::uint32_t index : polygons) {
    const PolygonOracle polygon(scene.corners(index), scene.canvas, contract);
    const int winding = winding_of_polygon(polygon.outline());
    if (is_culled(winding, contract.cull)) continue;  // Culling is known of triangles only.
    ++verdict.triangles;
    verdict.failure = find_wrong_polygon(scene, index, polygon, model, alone);
    const bool fits_neighbors = !contract.seams_differ && has_sure_corners(scene, index, contract);
    if (!verdict.failure && !polygon.is_exact() && fits_neighbors)
      verdict.failure = find_change_when_turned(subject, contract, scene, index, alone);
    if (verdict.failure) return verdict;
    if (!fits_neighbors || winding == 0) continue;
    has_open_pixels = has_open_pixels || !polygon.is_exact();
    tiles.push_back({index, polygon.outline(), polygon.margin()});
    if (winding < 0) std::ranges::reverse(tiles.back().outline);
  }
  if (has_open_pixels)
    verdict.failure = find_open_seam(scene, model, tiles, sample_offset(contract), alone);
  if (!verdict.failure) verdict.failure = find_wrong_call(subject, contract, given, alone);
  return verdict;
}

}  // namespace

Property polygon_property() {
  Property polygon = feature_property<Feature::polygon, polygon_scene, judge_polygon>(
      "a convex polygon covers what its fan does, each pixel once, and fits its neighbours", 4000);
  polygon.limits = unjudged_outlines;
  return polygon;
}

}  // namespace rastercheck::internal
