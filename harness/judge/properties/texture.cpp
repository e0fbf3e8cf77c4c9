#include <fmt/format.h>

#include "core/contract/terms.hpp"
#include "judge/assumptions.hpp"
#include "judge/differences.hpp"
#include "judge/properties/feature.hpp"
#include "judge/seams.hpp"

namespace rastercheck::internal {
namespace {

/// What the same triangles get wrong without a texture too is left to the other properties.
std::optional<Failure> find_coverage_of_its_own(Subject& subject, const Case& scene,
                                                const CallOracle& oracle, const Fragments& exact,
                                                const Fragments& alone) {
  if (same_coverage(exact, alone) && alone.repeated.empty()) return std::nullopt;
  const Case bare = without_state(scene);
  const Fragments plain = subject.draw(bare, {});
  if (same_coverage(plain, alone) && plain.repeated == alone.repeated) return std::nullopt;
  const Differences found = coverage_differences(plain, alone, [&](const Difference& d) {
    return exact[d.layer].contains(d.pixel) == (d.defect == Defect::extra) ||
           oracle.is_optional(d.layer, d.pixel);
  });
  std::optional<Failure> failure;
  if (!found.empty()) {
    failure = failure_of(found,
                         fmt::format("With a texture triangle {} {}, unlike without.",
                                     found[0].layer, describe(found[0])),
                         plain, alone);
    failure->expected_title = "without texture";
    failure->rule = CallRule::coverage;
    return failure;
  }
  const Contract seams = as_shown_for(scene, with_ties_waived(oracle.contract()));
  failure = find_bad_seam(subject, scene, seams, alone);
  if (!failure || find_bad_seam(subject, bare, seams, plain)) return std::nullopt;
  failure->message += " Without the texture that is not so.";
  failure->is_seam = false;
  failure->rule = CallRule::seam;
  return failure;
}

Verdict judge_texture(Subject& subject, const CallModel& model, const Case& given) {
  if (!given.state.texture || given.state.clip_space) return {};
  Case scene = given;
  scene.state = {given.state.texture};
  const CallOracle oracle(scene, model);
  const Fragments alone = subject.draw(scene, {.colors = true});
  Verdict verdict{.triangles = triangles_if_drawn(scene, alone)};
  verdict.failure =
      find_coverage_of_its_own(subject, scene, oracle, oracle.coverage(&verdict.ties), alone);
  if (!verdict.failure) verdict.failure = find_wrong_fill(oracle, alone);
  if (!verdict.failure && scene.triangles.size() > 1)
    verdict.failure = find_wrong_winner(subject, scene, oracle, alone);
  return verdict;
}

std::string_view texture_skip(const SubjectInfo& /*info*/, const Contract& contract) {
  if (!contract.has(Feature::texture)) return unlisted_feature;
  return contract.pixel_format == PixelFormat::mono ? "one bit cannot tell texels apart" : "";
}

}  // namespace

Property texture_property() {
  Property texture = feature_property<Feature::texture, texture_scene, judge_texture>(
      "every pixel takes the nearest texel", 4000);
  texture.skip_reason = texture_skip;
  texture.limits = doubted_edges;
  return texture;
}

}  // namespace rastercheck::internal
