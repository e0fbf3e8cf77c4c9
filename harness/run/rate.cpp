#include "run/rate.hpp"

#include <set>

#include "core/contract/conventions.hpp"
#include "generate/frames.hpp"
#include "judge/differences.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

Case facing_frame(std::uint64_t number, const Contract& contract) {
  Case frame = ordinary_frame(number);
  if (contract.cull == Cull::cw) {
    for (auto& indices : frame.triangles) std::swap(indices[1], indices[2]);
  }
  return frame;
}

void add_marks(Rate& rate, std::uint64_t frame, std::vector<Mark> marks) {
  std::set<std::size_t> wrong;
  for (const Mark& mark : marks) wrong.insert(ordinary_canvas.index(mark.pixel));
  rate.wrong_pixels += wrong.size();
  if (marks.size() <= rate.marks.size()) return;
  rate.shown_frame = frame;
  rate.marks = std::move(marks);
}

}  // namespace

void RateMeter::drop_marks_of_other_causes(const Finding& finding, std::uint64_t frame,
                                           std::vector<Mark>& marks) const {
  std::set<std::size_t> taken;
  for (const Counted& earlier : counted_) {
    if (earlier.frame != frame || earlier.cause == finding.diagnosis.cause) continue;
    for (const Mark& mark : earlier.marks) taken.insert(ordinary_canvas.index(mark.pixel));
  }
  std::erase_if(
      marks, [&](const Mark& mark) { return taken.contains(ordinary_canvas.index(mark.pixel)); });
}

std::optional<Rate> RateMeter::measure(const Property& property, const Finding& finding) {
  constexpr std::uint64_t frames = 8;
  if (property.uses_goldens() || !finding.scene.is_plain() ||
      finding.failure.defect == Defect::hang)
    return std::nullopt;
  const Contract contract = contract_for(property, contract_);
  const WorkBudget budget(subject_, 0.5);
  Rate rate;
  for (std::uint64_t number = 0; number < frames && !budget.is_spent(); ++number) {
    const Case frame = within_contract(facing_frame(number, contract), contract);
    if (!beyond_contract(frame, contract).empty()) continue;
    if (speed_.is_too_slow(frame)) break;
    std::vector<Mark> marks;
    try {
      if (auto failure = judge(property, subject_, contract, frame).failure)
        marks = std::move(failure->marks);
    } catch (const SubjectFault& fault) {
      if (fault.kind == FaultKind::hang) break;
      if (!is_fault(finding.failure.defect)) continue;
      rate.wrong_pixels += ordinary_canvas.area();
    }
    rate.pixels += ordinary_canvas.area();
    rate.is_lower_bound = rate.is_lower_bound || marks.size() >= max_marks;
    counted_.push_back({finding.diagnosis.cause, number, marks});
    // A property for large coordinates would otherwise count every error of small ones again.
    if (property.tests_range) drop_marks_of_other_causes(finding, number, marks);
    add_marks(rate, number, std::move(marks));
  }
  return rate.pixels > 0 ? std::optional(rate) : std::nullopt;
}

}  // namespace rastercheck::internal
