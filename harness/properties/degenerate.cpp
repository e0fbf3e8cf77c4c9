#include "oracle/coverage.hpp"
#include "properties/against_oracle.hpp"
#include "properties/definition.hpp"

namespace rastercheck {
namespace {

Verdict judge_degenerate(Subject& subject, const Contract& contract, const Scene& scene) {
  Verdict verdict;
  const Layers drawn = subject.draw(scene, {});
  Layers allowed;
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    const Placed placed = place(scene.triangle(i), contract);
    const bool must_be_empty =
        placed.finite ? placed.winding == 0 : contract.non_finite == NonFinite::discard;
    allowed.append(must_be_empty ? Layer{} : drawn[i]);
    if (must_be_empty) ++verdict.triangles;
  }
  // With no area, an edge has no side to err on. Only a moved vertex could give it one.
  Contract strict = without_fixed_choices(contract);
  strict.edge_tolerance = 0;
  verdict.failure = find_wrong_coverage(scene, strict, allowed, drawn);
  return verdict;
}

}  // namespace

Property degenerate_property() {
  return {.name = "degenerate",
          .summary = "triangles with no area draw nothing",
          .default_cases = 3000,
          .cases = degenerate_triangles,
          .judge = judge_degenerate};
}

}  // namespace rastercheck
