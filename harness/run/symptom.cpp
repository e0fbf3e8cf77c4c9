#include "run/symptom.hpp"

#include "infer/diagnose/geometry.hpp"

namespace rastercheck::internal {
namespace {

constexpr const char* at_edge = "-at-edge";
constexpr const char* repeated = "repeated";

bool is_of_coverage(Defect defect) { return !is_fault(defect) && defect != Defect::miscolored; }

}  // namespace

std::string symptom_of(const Finding& finding, const Contract& contract) {
  const Failure& failure = finding.failure;
  if (failure.defect == Defect::doubled && failure.triangles.size() == 1) return repeated;
  std::string name(name_of(failure.defect));
  if (!is_of_coverage(failure.defect) || failure.marks.empty() || finding.scene.state.clip_space ||
      !finding.scene.is_of_whole_triangles())
    return name;
  const Model model(contract);
  const auto is_near = [&](std::uint32_t index) {
    const SetUpTriangle placed = set_up(finding.scene.triangle(index), contract);
    return placed.finite && distance_to_outline(placed, failure.marks[0].pixel, model) <= 1.0 / 16;
  };
  return std::ranges::any_of(failure.triangles, is_near) ? name + at_edge : name;
}

std::vector<std::string> all_symptoms() {
  std::vector<std::string> names;
  for (const DefectKind& kind : defect_kinds) {
    names.emplace_back(kind.name);
    if (is_of_coverage(kind.defect)) names.push_back(names.back() + at_edge);
  }
  names.emplace_back(repeated);
  return names;
}

}  // namespace rastercheck::internal
