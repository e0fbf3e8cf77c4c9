#include "run/shrink.hpp"

#include <rapidcheck/seq/Transform.h>

#include "generate/simplify.hpp"

namespace rastercheck::internal {
namespace {

double work_of(const Case& scene) {
  const auto triangles = static_cast<double>(scene.count());
  const auto pixels = static_cast<double>(scene.canvas.area());
  const auto vertices = static_cast<double>(scene.vertices.size());
  return (1 + triangles / 200 + vertices / 3000 + std::min(triangles, 4.0) * pixels / 100000) *
         (1 + (scene.repeat - 1) / 20.0);
}

Focus focus_of(const Failure& failure) {
  Focus focus{.triangles = failure.triangles, .sample = failure.part};
  if (!failure.marks.empty()) focus.pixel = failure.marks[0].pixel;
  return focus;
}

}  // namespace

Counterexample shrink(Counterexample start, const Contract& contract, const Trial& trial,
                      Budget budget) {
  Counterexample best = std::move(start);
  // After a success the search resumes where it was, since the shrinks before that have only just
  // failed. It ends with a whole pass that finds nothing.
  std::size_t resume = 0;
  while (true) {
    auto candidates =
        rc::seq::drop(resume, simpler_scenes(best.scene, contract, focus_of(best.failure)));
    const bool whole_pass = resume == 0;
    bool improved = false;
    while (auto candidate = candidates.next()) {
      budget.work -= work_of(*candidate);
      if (budget.work < 0 || (budget.is_spent && budget.is_spent())) return best;
      std::optional<Failure> failure = trial(*candidate);
      improved =
          failure && failure->defect == best.failure.defect && failure->rule == best.failure.rule;
      if (improved) {
        if (candidate->count() < best.scene.count()) resume = 0;
        best = {std::move(*candidate), std::move(*failure)};
        break;
      }
      ++resume;
    }
    if (!improved && whole_pass) return best;
    if (!improved) resume = 0;
  }
}

}  // namespace rastercheck::internal
