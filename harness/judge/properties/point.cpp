#include <fmt/format.h>
#include <algorithm>

#include "generate/shapes/shapes.hpp"
#include "judge/properties/feature.hpp"
#include "judge/shapes/shapes.hpp"
#include "pipeline/shapes/point.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

std::optional<Failure> find_wrong_point(const Case& scene, std::uint32_t index,
                                        const PointOracle& point, const CallModel& model,
                                        const Fragments& alone) {
  if (alone[index].spans.empty() && point.may_be_dropped()) return std::nullopt;
  Fragments exact;
  point.paint(exact);
  exact.close_layer();
  const Differences found =
      differences_of_shape(index, exact[0], alone[index],
                           [&](const Difference& d) { return point.may_differ(d.pixel); });
  const Contract& contract = model.contract;
  if (found.empty()) {
    const Vertex v = scene.corners(index)[0];
    return find_wrong_writes(
        scene, index, model, alone, [](Pixel /*pixel*/) { return false; },
        [&](Pixel /*pixel*/, Color color) {
          return contract.shading == Shading::none || contract.colors_differ ||
                 is_between_corners({v, v, v}, contract, color);
        });
  }
  const double depth = point.depth_of(found[0].pixel);
  const char* place = depth > 0                            ? "inside it"
                      : depth < 0                          ? "outside it"
                      : found[0].defect == Defect::missing ? "on a side that the point rule keeps"
                                                           : "on a side that the point rule drops";
  return shape_failure(CallRule::coverage, found,
                       fmt::format("{} {}, although the sample is {}.", title_of(scene, index),
                                   describe(found[0]), place),
                       scene, model, alone);
}

/// Squares meet only if snapping moves them all alike.
bool may_tile(const Case& scene, std::uint32_t index, const PointOracle& point,
              const Contract& contract) {
  const float size = scene.shapes[index].size;
  // A cast, or rounding away from zero, moves a negative coordinate the other way.
  const Vertex center = scene.corners(index)[0];
  const auto is_moved_alike = [&](float at) {
    return at >= 0.5 || std::fmod(at, std::max(lattice_step(contract), 0x1p-8)) == 0;
  };
  return is_moved_alike(center.x) && is_moved_alike(center.y) &&
         contract.point_shape == PointShape::square && size >= 1 && !point.may_be_dropped() &&
         contract.point_rule != FillRule::any &&
         std::fmod(size, std::max(2 * lattice_step(contract), 0x1p-7)) == 0 &&
         vertex_error(center, contract, scene.canvas) == 0;
}

Verdict judge_point(Subject& subject, const CallModel& model, const Case& given) {
  const std::vector<std::uint32_t> points = shapes_with(given, Feature::point);
  if (points.empty()) return {};
  const Contract& contract = model.contract;
  const Case scene = without_scissor(given);
  const Case understood = model.understood(scene);
  const Fragments alone = subject.draw(scene, {.colors = true});
  Verdict verdict{.triangles = points.size()};
  std::vector<Tile> tiles;
  for (const std::uint32_t index : points) {
    const PointOracle point(understood.corners(index)[0], understood.shapes[index].size,
                            scene.canvas, contract);
    verdict.failure = find_wrong_point(scene, index, point, model, alone);
    if (verdict.failure) return verdict;
    if (point.margin() > 0 && may_tile(scene, index, point, contract))
      tiles.push_back({index, point.outline(), point.margin()});
  }
  verdict.failure = find_open_seam(scene, model, tiles, point_sample_offset(contract), alone);
  if (!verdict.failure) verdict.failure = find_wrong_call(subject, contract, given, alone);
  return verdict;
}

}  // namespace

Property point_property() {
  return feature_property<Feature::point, point_scene, judge_point>(
      "a point covers exactly its square or disc, and squares that tile cover each pixel once",
      4000);
}

}  // namespace rastercheck::internal
