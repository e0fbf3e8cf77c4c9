#include <fmt/core.h>

#include "oracle/color.hpp"
#include "properties/against_oracle.hpp"
#include "properties/definition.hpp"
#include "properties/moving.hpp"
#include "properties/seams.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// A larger picture than this costs more than it tells, and the oracle's is used instead.
constexpr std::size_t largest_picture = 1 << 17;

Verdict judge_off_canvas(Subject& subject, const Contract& contract, const Scene& scene) {
  Verdict verdict;
  const auto [whole, shift] = uncropped(scene);
  Layers reference;
  Layers drawn;
  if (whole.canvas.area() > largest_picture || !beyond_contract(whole, contract).empty()) {
    reference = paint(scene, contract, &verdict.ties);
    drawn = subject.draw(scene, {.colors = true});
    verdict.triangles = triangles_if_drawn(scene, drawn);
    verdict.failure = find_wrong_coverage(scene, contract, reference, drawn);
    if (!verdict.failure) verdict.failure = find_wrong_color(scene, contract, reference, drawn);
  } else {
    auto [here, there, differences] = compare_moved(subject, contract, scene, whole, shift);
    verdict.triangles = triangles_if_drawn(scene, here) + triangles_if_drawn(scene, there);
    if (!differences.empty()) {
      verdict.failure = failure_of(
          differences,
          fmt::format("Triangle {} {}, unlike its copy on a canvas that holds the whole scene.",
                      differences[0].layer, describe(differences[0])),
          there, here);
      verdict.failure->expected_title = "crop of larger canvas";
    }
    reference = std::move(there);
    drawn = std::move(here);
  }
  // An exact crop has the seams of the larger picture, which other properties judge.
  if (!verdict.failure && !same_coverage(reference, drawn))
    verdict.failure = find_bad_seam(scene, contract, drawn);
  return verdict;
}

}  // namespace

Property off_canvas_property() {
  return {.name = "off-canvas",
          .summary = "geometry beyond the borders gives a watertight crop of the larger picture",
          .default_cases = 8000,
          .cases =
              [](const Contract& contract) {
                return white_or_colored(contract, {.placement = Placement::off_canvas});
              },
          .judge = judge_off_canvas};
}

}  // namespace rastercheck
