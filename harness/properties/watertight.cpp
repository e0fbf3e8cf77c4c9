#include "properties/definition.hpp"
#include "properties/seams.hpp"

namespace rastercheck {
namespace {

Verdict judge_watertight(Subject& subject, const Contract& contract, const Scene& scene) {
  Verdict verdict{.triangles = scene.triangles.size()};
  const Layers once = cover_once(scene, contract, &verdict.ties);
  verdict.failure = find_hole(scene, contract, once, subject.draw(scene, {}));
  return verdict;
}

}  // namespace

Property watertight_property() {
  return {.name = "watertight",
          .summary = "no sample inside a mesh is left undrawn",
          .default_cases = 12000,
          .cases = [](const Contract& contract) { return white_or_colored(contract); },
          .judge = judge_watertight};
}

}  // namespace rastercheck
