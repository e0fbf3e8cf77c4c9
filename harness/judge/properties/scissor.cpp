#include <fmt/format.h>

#include "judge/differences.hpp"
#include "judge/properties/feature.hpp"

namespace rastercheck::internal {
namespace {

/// A span that starts elsewhere rounds otherwise, so it may take another of the right colours.
Differences changed_colors(const Case& scene, const CallModel& model, const Fragments& expected,
                           const Fragments& drawn) {
  if (expected.colors == drawn.colors) return {};
  if (scene.state.samples > 1) return own_differences(expected, drawn, {.color_tolerance = 0});
  const CallOracle oracle(scene, model);
  const Fragments covered = oracle.coverage();
  return own_differences(expected, drawn, model.contract, [&](const Difference& d) {
    return oracle.allows_result(covered, d.pixel, d.expected) &&
           oracle.allows_result(covered, d.pixel, d.actual);
  });
}

Verdict judge_scissor(Subject& subject, const CallModel& model, const Case& scene) {
  if (!scene.state.scissor || !scene.shapes.empty()) return {};
  const Rect rect = model.understood(scene).state.scissor.value_or(whole_of(scene.canvas));
  Case uncut = scene;
  uncut.state.scissor.reset();
  const DrawOptions options{.as_mesh = true, .colors = true};
  const Fragments whole = subject.draw(uncut, options);
  Fragments expected = inside_of(rect, whole);
  Fragments drawn = subject.draw(scene, options);
  Verdict verdict{.triangles = triangles_if_drawn(scene, whole)};

  Differences found = coverage_differences(expected, drawn);
  if (found.empty()) found = changed_colors(scene, model, expected, drawn);
  if (found.empty()) return verdict;
  const std::string message = describe_crop(rect, found[0], scene);
  drawn.repeated.clear();  // Overlapping triangles rightly draw a pixel many times.
  drawn.ends[0].repeated = 0;
  verdict.failure = failure_of(found, message, std::move(expected), std::move(drawn));
  verdict.failure->triangles.clear();
  verdict.failure->expected_title = "crop of the whole";
  verdict.failure->needs_mesh_call = true;
  verdict.failure->rule = CallRule::crop;
  return verdict;
}

}  // namespace

Property scissor_property() {
  return feature_property<Feature::scissor, scissor_scene, judge_scissor>(
      "a scissored picture is exactly a crop of the whole one", 3000);
}

}  // namespace rastercheck::internal
