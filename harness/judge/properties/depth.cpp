#include "judge/properties/feature.hpp"

namespace rastercheck::internal {
namespace {

Verdict judge_depth(Subject& subject, const CallModel& model, const Case& given) {
  if (!given.state.depth_test || given.state.clip_space) return {};
  Case scene = given;
  scene.state.scissor.reset();
  Case untested = scene;
  untested.state.depth_test = false;
  const Fragments alone = subject.draw(untested, {.colors = true});
  return {.triangles = triangles_if_drawn(scene, alone),
          .failure = find_wrong_winner(subject, scene, CallOracle(scene, model), alone)};
}

std::string_view depth_skip(const SubjectInfo& /*info*/, const Contract& contract) {
  if (!contract.has(Feature::depth)) return unlisted_feature;
  return contract.shading == Shading::none ? "under shading=none no colour tells which triangle won"
                                           : "";
}

}  // namespace

Property depth_property() {
  Property depth = feature_property<Feature::depth, depth_scene, judge_depth>(
      "the nearer triangle wins, and equal depths tie", 4000);
  depth.skip_reason = depth_skip;
  depth.limits = doubted_edges;
  return depth;
}

}  // namespace rastercheck::internal
