#include <fmt/format.h>

#include "core/case.hpp"
#include "judge/assumptions.hpp"
#include "judge/differences.hpp"
#include "judge/properties/definition.hpp"
#include "judge/seams.hpp"

namespace rastercheck::internal {
namespace {

/// A pixel that one call with the whole mesh writes again, though at most one of its triangles
/// draws it when each has a call of its own.
std::optional<Failure> find_repeat_in_one_call(Subject& subject, const Case& scene,
                                               const Fragments& alone) {
  Fragments at_once = subject.draw(scene, {.as_mesh = true});
  if (at_once.repeated.empty()) return std::nullopt;
  std::vector<int> writes = overdraw_counts(alone, scene.canvas);
  for (const Pixel pixel : alone.repeated) ++writes[scene.canvas.index(pixel)];
  Failure failure{.defect = Defect::doubled, .is_seam = true};
  for (const Pixel pixel : at_once.repeated) {
    if (writes[scene.canvas.index(pixel)] < 2 && failure.marks.size() < max_marks)
      failure.marks.push_back({pixel, Defect::doubled});
  }
  if (failure.marks.empty()) return std::nullopt;
  failure.message = fmt::format("{} is drawn twice, unlike when each triangle has its own call.",
                                format_pixel(failure.marks[0].pixel));
  failure.expected = alone;
  failure.expected_title = "in turn";
  failure.actual = std::move(at_once);
  return failure;
}

Verdict judge_no_double_draw(Subject& subject, const Contract& contract, const Case& scene) {
  Fragments drawn = subject.draw(scene, {});
  Verdict verdict{.triangles = triangles_if_drawn(scene, drawn)};
  const Fragments once = cover_once(scene, contract, &verdict.ties);
  verdict = judge_seams(scene, contract, std::move(verdict), [&](const Contract& assumed) {
    return find_double_draw(scene, assumed, once, drawn);
  });
  const SubjectInfo info = subject.info();
  if (verdict.failure || !info.has_mesh_call) return verdict;

  if (info.has_triangle_call) {
    drawn = subject.draw(scene, {.indexed = true});
    verdict.failure = find_double_draw(scene, as_shown_for_meshes(contract), once, drawn);
  }
  if (!verdict.failure) verdict.failure = find_repeat_in_one_call(subject, scene, drawn);
  if (verdict.failure) blame_mesh_call(*verdict.failure);
  return verdict;
}

}  // namespace

Property no_double_draw_property() {
  return {.name = "no-double-draw",
          .summary = "no sample is drawn by two triangles of a mesh, or twice by one",
          .default_cases = 12000,
          .cases = seam_cases,
          .judge = judge_no_double_draw};
}

}  // namespace rastercheck::internal
