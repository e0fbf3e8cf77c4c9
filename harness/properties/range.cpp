#include "oracle/color.hpp"
#include "properties/against_oracle.hpp"
#include "properties/definition.hpp"
#include "properties/seams.hpp"

namespace rastercheck {
namespace {

Verdict judge_range(Subject& subject, const Contract& contract, const Scene& scene) {
  Verdict verdict{.triangles = scene.triangles.size()};
  const bool colors = contract.shading != Shading::none;
  const Layers drawn = subject.draw(scene, {.colors = colors});
  const Layers exact =
      colors ? paint(scene, contract, &verdict.ties) : cover(scene, contract, &verdict.ties);
  verdict.failure = find_wrong_coverage(scene, contract, exact, drawn);
  if (!verdict.failure) verdict.failure = find_wrong_color(scene, contract, exact, drawn);
  if (!verdict.failure && !same_coverage(exact, drawn))
    verdict.failure = find_bad_seam(scene, contract, drawn);
  return verdict;
}

}  // namespace

Property range_property() {
  return {.name = "range",
          .summary = "results hold on large canvases and out to the contract's range",
          .default_cases = 3000,
          .cases =
              [](const Contract& contract) {
                return white_or_colored(contract, {.placement = Placement::large});
              },
          .judge = judge_range,
          .skip_reason = needs_a_convention};
}

}  // namespace rastercheck
