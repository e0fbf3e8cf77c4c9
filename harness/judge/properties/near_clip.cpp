#include <fmt/format.h>
#include <fmt/ranges.h>

#include "judge/properties/feature.hpp"

namespace rastercheck::internal {
namespace {

bool has_sound_colors(const Contract& contract) {
  return contract.shading != Shading::none && !contract.colors_differ;
}

/// What probing found to be wrong without a cut is left to the property that judges it.
Verdict judge_near_clip(Subject& subject, const CallModel& model, const Case& given) {
  if (!given.state.clip_space) return {};
  const Contract& contract = model.contract;
  Case scene = given;
  scene.state.scissor.reset();
  scene.state.depth_test = given.state.depth_test && !contract.depths_differ;
  if (contract.texels_differ) scene.state.texture = {};
  Case untested = scene;
  untested.state.depth_test = false;

  const CallOracle oracle(scene, model);
  const Fragments alone = subject.draw(untested, {.colors = true});
  Verdict verdict{.triangles = scene.triangles.size(), .failure = find_wrong_cut(oracle, alone)};
  if (!verdict.failure && (scene.state.texture || has_sound_colors(contract)))
    verdict.failure = find_wrong_fill(oracle, alone);
  if (!verdict.failure && contract.shading != Shading::none &&
      (scene.state.depth_test || scene.triangles.size() > 1))
    verdict.failure = find_wrong_winner(subject, scene, oracle, alone);
  return verdict;
}

std::string_view near_clip_skip(const SubjectInfo& /*info*/, const Contract& contract) {
  if (!contract.has(Feature::near_clip)) return unlisted_feature;
  return limits_triangles(contract) ? "the contract limits its triangles, and a cut makes any" : "";
}

std::string near_clip_limits(const Contract& contract) {
  const bool has_affine_texels = contract.has(Feature::texture) &&
                                 contract.texture_mapping == Contract::TextureMapping::affine;
  std::vector<std::string_view> left;
  if (contract.seams_differ) left.emplace_back("seams");
  if (contract.colors_differ) left.emplace_back("colours");
  if (contract.texels_differ) left.emplace_back("texels");
  if (contract.depths_differ) left.emplace_back("depths");
  if ((contract.shading == Shading::gouraud && !contract.colors_differ) ||
      (has_affine_texels && !contract.texels_differ))
    left.emplace_back("affine values where w varies");
  std::string text = doubted_edges(contract);
  if (!left.empty())
    text += fmt::format("{}not its {}", text.empty() ? "" : "; ", fmt::join(left, ", "));
  return text;
}

}  // namespace

Property near_clip_property() {
  Property near_clip = feature_property<Feature::near_clip, clip_scene, judge_near_clip>(
      "cutting at the view volume changes nothing inside it", 6000);
  near_clip.skip_reason = near_clip_skip;
  near_clip.limits = near_clip_limits;
  return near_clip;
}

}  // namespace rastercheck::internal
