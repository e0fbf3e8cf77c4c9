#include <fmt/format.h>

#include <algorithm>

#include "core/case.hpp"
#include "generate/variation.hpp"
#include "judge/differences.hpp"
#include "judge/properties/definition.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

/// Leaves other sizes, spans and colours in whatever the subject keeps between calls.
Case decoy_for(const Case& scene, const Contract& contract) {
  const Size most = largest_canvas(contract);
  const Size canvas{std::min(scene.canvas.height + 3, most.width),
                    std::min(scene.canvas.width + 3, most.height)};
  const Vertex origin = vertex(0, 0, {200, 10, 90, 255});
  const Vertex right = vertex(canvas.width, 1, {0, 255, 0, 255});
  const Vertex down = vertex(1, canvas.height, {10, 20, 250, 255});
  return scene_of(canvas, {{origin, right, down}, {origin, down, right}});
}

/// The scene's last triangle in other colours, for a subject that recognises one by its position.
Case twin_for(const Case& scene) {
  Case twin = emptied(scene);
  if (!scene.triangles.empty()) twin.add(scene.triangle(scene.triangles.size() - 1));
  for (Vertex& v : twin.vertices) {
    v.color = color_of({255 - v.color.r, 255 - v.color.g, 255 - v.color.b, v.color.a});
  }
  return twin;
}

Verdict judge_determinism(Subject& subject, const Contract& contract, const Case& scene) {
  const DrawOptions options{.colors = true};
  Fragments first = subject.draw(scene, options);
  subject.draw(within_contract(decoy_for(scene, contract), contract), options);
  subject.draw(twin_for(scene), options);
  Case backwards = scene;
  std::ranges::reverse(backwards.triangles);
  const Fragments reversed = subject.draw(backwards, options);
  Fragments second;
  for (std::size_t i = reversed.size(); i-- > 0;) second.append(reversed[i]);

  Verdict verdict{.triangles =
                      triangles_if_drawn(scene, first) + triangles_if_drawn(scene, second)};
  Contract to_the_bit = contract;
  to_the_bit.color_tolerance = 0;
  to_the_bit.color_bits = Contract{}.color_bits;
  Differences found = own_differences(first, second, to_the_bit);
  if (found.empty()) return verdict;
  // Which call goes wrong is chance. Blaming the picture that lacks the pixel keeps the kind of
  // defect the same while the scene is shrunk.
  const bool blame_first = found[0].defect == Defect::extra;
  if (blame_first) {
    std::swap(first, second);
    found = own_differences(first, second, to_the_bit);
  }
  const std::string what = fmt::format("{} {}", found[0].layer, describe(found[0]));
  verdict.failure = failure_of(
      found,
      blame_first
          ? fmt::format("Triangle {}, unlike when it is drawn again after other calls.", what)
          : fmt::format("Drawn again after other calls, triangle {}, unlike the first time.", what),
      std::move(first), std::move(second));
  verdict.failure->expected_title = blame_first ? "second time" : "first time";
  verdict.failure->actual_title = blame_first ? "first time" : "second time";
  return verdict;
}

}  // namespace

Property determinism_property() {
  return {.name = "determinism",
          .summary = "the same call gives the same pixels, whatever came before",
          .default_cases = 1500,
          .cases =
              [](const Contract& contract) {
                return mix({{3, white_or_colored(contract)},
                            {1, white_or_colored(contract, {.placement = Placement::off_canvas})}});
              },
          .judge = judge_determinism,
          .reference = Reference::earlier_call};
}

}  // namespace rastercheck::internal
