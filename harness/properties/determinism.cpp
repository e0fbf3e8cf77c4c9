#include <fmt/core.h>

#include <algorithm>

#include "generators/stage.hpp"
#include "properties/definition.hpp"
#include "properties/differences.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// Leaves other sizes, spans and colours in whatever the subject keeps between calls.
Scene decoy_for(const Scene& scene, const Contract& contract) {
  const auto larger = [&](int side) {
    return std::min(side + 3, std::max(side, longest_side(contract)));
  };
  const Size canvas{larger(scene.canvas.height), larger(scene.canvas.width)};
  const Vertex origin = vertex(0, 0, {200, 10, 90, 255});
  const Vertex right = vertex(canvas.width, 1, {0, 255, 0, 255});
  const Vertex down = vertex(1, canvas.height, {10, 20, 250, 255});
  return scene_of(canvas, {{origin, right, down}, {origin, down, right}});
}

Verdict judge_determinism(Subject& subject, const Contract& contract, const Scene& scene) {
  const DrawOptions options{.colors = true};
  Layers first = subject.draw(scene, options);
  subject.draw(decoy_for(scene, contract), options);
  Scene backwards = scene;
  std::ranges::reverse(backwards.triangles);
  const Layers reversed = subject.draw(backwards, options);
  Layers second;
  for (std::size_t i = reversed.size(); i-- > 0;) second.append(reversed[i]);

  Verdict verdict{.triangles =
                      triangles_if_drawn(scene, first) + triangles_if_drawn(scene, second)};
  Contract to_the_bit = contract;
  to_the_bit.color_tolerance = 0;
  const Differences found = own_differences(first, second, to_the_bit);
  if (found.empty()) return verdict;
  verdict.failure = failure_of(
      found,
      fmt::format("Drawn again after other calls, triangle {} {}, unlike the first time.",
                  found[0].layer, describe(found[0])),
      std::move(first), std::move(second));
  verdict.failure->expected_title = "first time";
  verdict.failure->actual_title = "second time";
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
          .judge = judge_determinism};
}

}  // namespace rastercheck
