#include <fmt/format.h>

#include "core/case.hpp"
#include "core/contract/conventions.hpp"
#include "judge/against_oracle.hpp"
#include "judge/assumptions.hpp"
#include "judge/moving.hpp"
#include "judge/properties/definition.hpp"
#include "judge/seams.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

/// A larger picture than this costs more than it tells, and the oracle's is used instead.
constexpr std::size_t largest_picture = 1 << 17;

bool has_droppable(const Case& scene, const Contract& contract) {
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    if (may_drop(scene.triangle(i), scene.canvas, contract)) return true;
  }
  return false;
}

std::string_view off_canvas_skip(const SubjectInfo& /*info*/, const Contract& contract) {
  return contract.off_canvas == OffCanvas::forbidden ? "the contract has off-canvas=forbidden" : "";
}

Verdict judge_off_canvas(Subject& subject, const Contract& contract, const Case& scene) {
  if (has_droppable(scene, contract)) {  // Each is drawn right or not at all, and seams are moot.
    return {.triangles = scene.triangles.size(),
            .failure = find_wrong_coverage(scene, contract, rasterize(scene, contract),
                                           subject.draw(scene, {}))};
  }
  const auto [whole, shift] = uncropped(scene);
  if (whole.canvas.area() > largest_picture || !beyond_contract(whole, contract).empty())
    return judge_by_oracle(subject, contract, scene);

  auto [here, there, differences] = compare_moved(subject, contract, scene, whole, shift);
  Verdict verdict{.triangles = triangles_if_drawn(scene, here) + triangles_if_drawn(scene, there)};
  if (!differences.empty()) {
    verdict.failure = failure_of(
        differences,
        fmt::format("Triangle {} {}, unlike its copy on a canvas that holds the whole scene.",
                    differences[0].layer, describe(differences[0])),
        there, here);
    verdict.failure->expected_title = "crop of larger canvas";
    return verdict;
  }
  // A bad seam that the larger picture has too is for other properties to report.
  if (same_coverage(there, here) && there.repeated == here.repeated) return verdict;
  const Contract seams = with_ties_waived(contract);
  verdict.failure = find_bad_seam(subject, scene, seams, here);
  if (verdict.failure && find_bad_seam(subject, whole, seams, subject.draw(whole, {})))
    verdict.failure.reset();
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
          .judge = judge_off_canvas,
          .skip_reason = off_canvas_skip,
          .tries_droppable = true,
          .reference = Reference::larger_canvas,
          .framing = {Placement::off_canvas}};
}

}  // namespace rastercheck::internal
