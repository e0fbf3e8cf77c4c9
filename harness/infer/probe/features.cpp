#include <rapidcheck/Random.h>

#include "generate/generators.hpp"
#include "infer/probe/steps.hpp"
#include "judge/property.hpp"
#include "judge/seams.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

/// Whether `enough` of a fixed sample of cases are wrong. A crash counts as that.
bool is_often_wrong(Prober& prober, const rc::Gen<Case>& cases, int enough,
                    const std::function<bool(Subject&, const Case&)>& is_wrong) {
  constexpr std::uint64_t sample = 160;
  int wrong = 0;
  const bool ended = prober.attempt([&](Subject& subject) {
    for (std::uint64_t i = 0; i < sample && wrong < enough; ++i) {
      const Case scene = cases(rc::Random(i), rc::kNominalSize).value();
      if (beyond_contract(scene, prober.result.contract).empty() && is_wrong(subject, scene))
        ++wrong;
    }
  });
  return !ended || wrong == enough;
}

bool fails_alone(Prober& prober, Feature feature) {
  Contract contract = prober.result.contract;
  // With no other feature, nothing rests on it.
  if (!contract.has(feature) || contract.features == bit_of(feature)) return false;
  contract.features = bit_of(feature);
  const Property& property = property_of(feature);
  if (!property.skip_reason({}, contract).empty()) return true;
  return is_often_wrong(prober, property.cases(contract), 1,
                        [&](Subject& subject, const Case& scene) {
                          return property.judge(subject, contract, scene).failure.has_value();
                        });
}

}  // namespace

void survey_features(Prober& prober) {
  Contract& contract = prober.result.contract;
  contract.texels_differ = fails_alone(prober, Feature::texture);
  contract.depths_differ = fails_alone(prober, Feature::depth);
  const bool has_seams = contract.has(Feature::polygon) || contract.has(Feature::multisample);
  if (has_seams || contract.has(Feature::line) || contract.has(Feature::point))
    contract.scissors_differ = fails_alone(prober, Feature::scissor);
  if (!has_seams && !contract.has(Feature::near_clip)) return;
  // A rare crack of floats must not keep a clipper's common ones from being looked for.
  constexpr int more_than_rare = 3;
  contract.seams_differ =
      contract.fill_rule == FillRule::inclusive || contract.fill_rule == FillRule::exclusive ||
      is_often_wrong(
          prober, meshes(contract), more_than_rare, [&](Subject& subject, const Case& scene) {
            return find_bad_seam(subject, scene, contract, subject.draw(scene, {})).has_value();
          });
}

}  // namespace rastercheck::internal
