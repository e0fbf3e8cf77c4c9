#include "properties/definition.hpp"
#include "properties/seams.hpp"

namespace rastercheck {
namespace {

Verdict judge_no_double_draw(Subject& subject, const Contract& contract, const Scene& scene) {
  const Layers drawn = subject.draw(scene, {});
  Verdict verdict{.triangles = triangles_if_drawn(scene, drawn)};
  const Layers once = cover_once(scene, contract, &verdict.ties);
  verdict.failure = find_double_draw(scene, contract, once, drawn);
  return verdict;
}

}  // namespace

Property no_double_draw_property() {
  return {.name = "no-double-draw",
          .summary = "no sample is drawn by two triangles of a mesh, or twice by one",
          .default_cases = 12000,
          .cases = [](const Contract& contract) { return white_or_colored(contract); },
          .judge = judge_no_double_draw};
}

}  // namespace rastercheck
