#include <fmt/format.h>

#include "generate/variation.hpp"
#include "judge/against_oracle.hpp"
#include "judge/properties/definition.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

rc::Gen<Case> shading_cases(const Contract& contract) {
  return mix(
      {{24, meshes(contract, {.coloring = Coloring::full})},
       {1, meshes(contract, {.placement = Placement::long_spans, .coloring = Coloring::full})}});
}

Verdict judge_shading(Subject& subject, const Contract& contract, const Case& scene) {
  const Fragments drawn = subject.draw(scene, {.colors = true});
  Verdict verdict{.triangles = triangles_if_drawn(scene, drawn)};
  verdict.failure =
      find_wrong_color(scene, contract, render(scene, contract, &verdict.ties), drawn);
  return verdict;
}

std::string_view shading_skip(const SubjectInfo& /*info*/, const Contract& contract) {
  return contract.shading == Shading::none ? "the contract has shading=none" : "";
}

std::string shading_limits(const Contract& contract) {
  const double margin = margin_for_misfit(contract);
  if (margin == 0 || !is_interpolated(contract.shading)) return "";
  return fmt::format("allowing for edges {:.2g} px off", margin);
}

}  // namespace

Property shading_property() {
  return {.name = "shading",
          .summary = "every colour is within tolerance of the exact value",
          .default_cases = 5000,
          .cases = shading_cases,
          .judge = judge_shading,
          .skip_reason = shading_skip,
          .limits = shading_limits,
          .judges_key = "shading"};
}

}  // namespace rastercheck::internal
