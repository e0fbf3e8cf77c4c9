#include <fmt/format.h>

#include "core/case.hpp"
#include "generate/variation.hpp"
#include "judge/moving.hpp"
#include "judge/properties/definition.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

rc::Gen<Case> translation_cases(const Contract& contract) {
  return scene_generator(contract, [cases = white_or_colored(contract)](
                                       Random& random, const Contract& promised, int size) {
    Case scene = cases(rc::Random(random.next()), size).value();
    const int room = longest_side(promised) - std::max(scene.canvas.width, scene.canvas.height);
    const int most = std::max(1, std::min(room, random.pick({2, 9, 9, 70})));
    scene.shift = {random.between(0, most), random.between(1, most)};
    if (random.one_in(2)) std::swap(scene.shift.x, scene.shift.y);
    return scene;
  });
}

Verdict judge_translation(Subject& subject, const Contract& contract, const Case& scene) {
  const Pixel shift = scene.shift;
  const Case end =
      moved(scene, shift, {scene.canvas.width + shift.x, scene.canvas.height + shift.y});
  if (!beyond_contract(end, contract).empty()) return {};

  MoveComparison pictures = compare_moved(subject, contract, scene, end, shift);
  Verdict verdict{.triangles = triangles_if_drawn(scene, pictures.here) +
                               triangles_if_drawn(scene, pictures.there)};
  if (pictures.differences.empty()) return verdict;
  const Difference& first = pictures.differences[0];
  verdict.failure = failure_of(pictures.differences,
                               fmt::format("Triangle {} {}, unlike its copy moved by {}.",
                                           first.layer, describe(first), format_pixel(shift)),
                               std::move(pictures.there), std::move(pictures.here));
  verdict.failure->expected_title = fmt::format("moved by {}", format_pixel(shift));
  verdict.failure->actual_title = "in place";
  return verdict;
}

}  // namespace

Property translation_property() {
  return {.name = "translation",
          .summary = "moving by whole pixels moves the image and nothing else",
          .default_cases = 4000,
          .cases = translation_cases,
          .judge = judge_translation,
          .limits = [](const Contract& contract) -> std::string {
            return contract.translation == Translation::varies ? "not on edges" : "";
          }};
}

}  // namespace rastercheck::internal
