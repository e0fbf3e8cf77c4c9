#include <fmt/format.h>
#include <algorithm>

#include "core/sample_masks.hpp"
#include "generate/shapes/shapes.hpp"
#include "judge/against_oracle.hpp"
#include "judge/assumptions.hpp"
#include "judge/properties/feature.hpp"
#include "judge/seams.hpp"
#include "judge/shapes/shapes.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/picture.hpp"
#include "pipeline/shapes/samples.hpp"

namespace rastercheck::internal {
namespace {

/// A subject as one of its samples sees it: a rasterizer of plain triangles.
class OneSample final : public Subject {
 public:
  OneSample(Subject& subject, int count, int index)
      : subject_(subject), count_(count), index_(index) {}

  SubjectInfo info() override { return subject_.info(); }

  Fragments draw(const Case& scene, DrawOptions options) override {
    Case sampled = scene;
    sampled.state.samples = count_;
    options.colors = true;
    return with_sample(subject_.draw(sampled, options), index_);
  }

 private:
  Subject& subject_;
  int count_;
  int index_;
};

std::optional<Failure> find_stray_bits(const Case& scene, const CallModel& model,
                                       const Fragments& masks) {
  Differences found;
  for (std::size_t t = 0; t < masks.size(); ++t) {
    for_each_pixel(masks[t], [&](Pixel pixel, Color color) {
      if (mask_of(color) >> scene.state.samples != 0)
        found.push_back({t, pixel, Defect::extra, {}, color});
    });
  }
  if (found.empty()) return std::nullopt;
  return shape_failure(
      CallRule::fill, found,
      fmt::format("Triangle {} gives {} the mask {:#x}, though there are only {} samples.",
                  found[0].layer, format_pixel(found[0].pixel), mask_of(found[0].actual),
                  scene.state.samples),
      scene, model, masks);
}

std::optional<Failure> find_wrong_sample(Subject& subject, const CallModel& model,
                                         const Case& scene, const Fragments& masks, int index,
                                         std::uint64_t& ties) {
  const int count = scene.state.samples;
  const Case plain = without_state(scene);
  Contract contract = at_sample(model, count, index);
  contract.edge_tolerance += contract.is_closest ? 0 : 2 * contract.edge_error;
  const Fragments exact = rasterize(plain, contract, &ties);
  const Fragments drawn = with_sample(masks, index);
  std::optional<Failure> failure = find_wrong_coverage(plain, contract, exact, drawn);
  if (!failure && !contract.seams_differ && !same_coverage(exact, drawn)) {
    OneSample seen(subject, count, index);
    failure = find_bad_seam(seen, plain, as_shown_for(plain, contract), drawn);
  }
  if (!failure) return failure;
  failure->message[0] = static_cast<char>(std::tolower(failure->message[0]));
  failure->message = fmt::format("At sample {}, {}", index, failure->message);
  failure->expected = picture_of(scene, model);
  failure->actual = masks;
  failure->rule = failure->is_seam ? CallRule::seam : CallRule::coverage;
  failure->part = index;
  return failure;
}

Verdict judge_multisample(Subject& subject, const CallModel& model, const Case& given) {
  if (given.state.samples == 1) return {};
  const Case scene = without_scissor(given);
  const Fragments masks = subject.draw(scene, {.colors = true});
  Verdict verdict{.triangles = scene.count(), .failure = find_stray_bits(scene, model, masks)};
  for (int i = 0; i < scene.state.samples && !verdict.failure; ++i)
    verdict.failure = find_wrong_sample(subject, model, scene, masks, i, verdict.ties);
  if (!verdict.failure) verdict.failure = find_wrong_call(subject, model.contract, scene, masks);
  return verdict;
}

}  // namespace

Property multisample_property() {
  Property multisample = feature_property<Feature::multisample, sample_scene, judge_multisample>(
      "each sample obeys the fill rule at its standard place, with no hole or double draw", 3000);
  multisample.limits = unjudged_outlines;
  return multisample;
}

}  // namespace rastercheck::internal
