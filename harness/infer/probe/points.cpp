// The shape of points and their ties, and the pattern of samples.
#include "core/contract/terms.hpp"
#include "generate/random.hpp"
#include "infer/probe/steps.hpp"
#include "judge/differences.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/picture.hpp"
#include "pipeline/shapes/point.hpp"

namespace rastercheck::internal {
namespace {

/// The pixels that the contract does not allow.
std::size_t wrong_pixels_of_points(const Case& scene, const Fragments& drawn,
                                   const Contract& contract) {
  return coverage_differences(picture_of(scene, contract), drawn,
                              [&](const Difference& d) {
                                return PointOracle(scene.corners(d.layer)[0],
                                                   scene.shapes[d.layer].size, scene.canvas,
                                                   contract)
                                    .may_differ(d.pixel);
                              })
      .size();
}

void probe_point_outline(Prober& prober, int side) {
  const Contract given = prober.result.contract;
  Case scene{.canvas = {side, side}};
  Random random(15);
  const double step = std::max(0.25, lattice_step(given));
  for (int i = 0; i < 96; ++i) {
    const auto coordinate = [&] { return (side >> 1) + step * random.between(-4, 4); };
    const Point center{coordinate(), coordinate()};
    scene.add(Primitive::point, std::array{vertex(center.x, center.y)},
              static_cast<float>(1 + i % 6));
  }
  scene = within_contract(std::move(scene), given);
  const auto drawn = prober.try_to_draw(scene);
  if (!drawn) return;

  // Only where the triangles' samples are a guess may those of the points be elsewhere.
  const int centers = given.is_closest && !prober.is_given("point-center") ? 3 : 1;
  Contract best = given;
  std::size_t fewest = SIZE_MAX;
  for (int choice = 0; choice < 8 * centers; ++choice) {
    Contract tried = given;
    if (!prober.is_given("point-rule")) tried.point_rule = static_cast<FillRule>(choice % 4);
    if (!prober.is_given("point-shape"))
      tried.point_shape = static_cast<PointShape>(choice / 4 % 2);
    if (centers > 1) tried.point_center = static_cast<Contract::PointCenter>(choice / 8);
    if (const std::size_t wrong = wrong_pixels_of_points(scene, *drawn, tried); wrong < fewest) {
      fewest = wrong;
      best = tried;
    }
  }
  const Source source = fewest == 0 ? Source::probed : Source::closest;
  prober.conclude(best, {"point-shape"}, source);
  if (best.point_shape == PointShape::square) prober.conclude(best, {"point-rule"}, source);
  if (best.point_center != given.point_center) prober.conclude(best, {"point-center"}, source);
}

/// OpenGL and Vulkan may discard a point whose centre is outside, but then beyond every border.
void probe_point_clip(Prober& prober, int side) {
  Contract found = prober.result.contract;
  if (prober.is_given("point-clip") || found.max_point_size < 6) return;
  const Size canvas = fixed_canvas(found).value_or(Size{side, side});
  Case scene{.canvas = canvas};
  for (const Point p : {Point{-1, 4}, {4, -1}, {canvas.width + 1.0, 4}, {4, canvas.height + 1.0}})
    scene.add(Primitive::point, std::array{vertex(p.x, p.y)}, 6);
  const auto drawn = prober.try_to_draw(scene);
  if (!drawn) return;
  if (drawn->spans.empty()) found.point_clip = Contract::PointClip::center;
  prober.conclude(found, {"point-clip"}, Source::probed);
}

}  // namespace

void probe_points(Prober& prober) {
  if (!prober.result.contract.has(Feature::point)) return;
  const int side = std::min(16, longest_side(prober.result.contract));
  probe_point_outline(prober, side);
  probe_point_clip(prober, side);
}

// Where y points up, the standard places may be counted from either end of a pixel.
void probe_samples(Prober& prober) {
  Contract found = prober.result.contract;
  if (!found.has(Feature::multisample) || found.y_axis == YAxis::down ||
      prober.is_given("sample-origin"))
    return;
  Case scene = scene_of({4, 4}, {front_facing({vertex(0, 0), vertex(4, 1), vertex(1, 4)}, found)});
  scene.state.samples = static_cast<int>(std::bit_floor(found.samples));
  const auto drawn = prober.try_to_draw(scene, {.colors = true});
  if (!drawn) return;
  Contract mirrored = found;
  mirrored.sample_origin = Contract::ScissorOrigin::last_row;
  const auto wrong_pixels = [&](const Contract& tried) {
    const Fragments exact = picture_of(scene, tried);
    return coverage_differences(exact, *drawn).size() +
           color_differences(exact, *drawn, {}, 0).size();
  };
  prober.conclude(wrong_pixels(mirrored) < wrong_pixels(found) ? mirrored : found,
                  {"sample-origin"}, Source::probed);
}

}  // namespace rastercheck::internal
