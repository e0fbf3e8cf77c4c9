#include <fmt/format.h>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "generate/variation.hpp"
#include "judge/differences.hpp"
#include "judge/properties/definition.hpp"

namespace rastercheck::internal {
namespace {

rc::Gen<Case> batch_cases(const Contract& contract) {
  const auto placed = [&](Placement placement) {
    return white_or_colored(contract, {.placement = placement, .back_faces = true});
  };
  return mix({{4, triangle_piles(contract)},
              {36, placed(Placement::on_canvas)},
              {4, placed(Placement::off_canvas)},
              {1, placed(Placement::large)}});
}

/// A call can cost far more than a triangle, so a very long mesh is compared with short ones, and
/// those with single triangles in other cases.
Fragments draw_piecemeal(Subject& subject, const Case& scene) {
  constexpr std::size_t most_calls = 512;
  constexpr std::size_t piece_size = 61;  // No multiple of a vector's width.
  if (scene.triangles.size() <= most_calls) return subject.draw(scene, {.colors = true});
  Fragments pieces;
  for (std::size_t first = 0; first < scene.triangles.size(); first += piece_size) {
    const Case piece = slice(scene, first, std::min(first + piece_size, scene.triangles.size()));
    pieces.append(subject.draw(piece, {.as_mesh = true, .colors = true})[0]);
  }
  return pieces;
}

Verdict judge_batch(Subject& subject, const Contract& contract, const Case& scene) {
  Fragments at_once = subject.draw(scene, {.as_mesh = true, .colors = true});
  Fragments in_turn = merge(draw_piecemeal(subject, scene), scene.canvas);
  Verdict verdict{.triangles =
                      triangles_if_drawn(scene, at_once) + triangles_if_drawn(scene, in_turn)};
  const Differences found = own_differences(in_turn, at_once, contract);
  if (found.empty()) return verdict;
  at_once.repeated.clear();  // Overlapping triangles rightly draw a pixel many times.
  at_once.ends[0].repeated = 0;
  verdict.failure = failure_of(
      found,
      fmt::format("One mesh call {}, unlike its triangles drawn in turn.", describe(found[0])),
      std::move(in_turn), std::move(at_once));
  verdict.failure->triangles.clear();
  verdict.failure->expected_title = "in turn";
  verdict.failure->actual_title = "one mesh call";
  return verdict;
}

}  // namespace

Property batch_property() {
  return {
      .name = "batch",
      .summary = "one mesh call equals its triangles drawn in order",
      .default_cases = 2000,
      .cases = batch_cases,
      .judge = judge_batch,
      .skip_reason = [](const SubjectInfo& info, const Contract& /*contract*/) -> std::string_view {
        return info.has_mesh_call ? "" : "the subject has no mesh call";
      },
      .reference = Reference::single_calls,
      .framing = {.most_triangles = 70'000}};  // Beyond 16-bit counts.
}

}  // namespace rastercheck::internal
