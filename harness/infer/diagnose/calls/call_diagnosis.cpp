#include "infer/diagnose/calls/call_diagnosis.hpp"

#include <fmt/format.h>
#include <rapidcheck/Random.h>
#include <algorithm>

#include "generate/generators.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Fewer new wrong scenes than this could fit a fault by chance.
constexpr std::size_t least_wrong_calls = 4;
constexpr std::size_t enough_wrong_calls = 24;
constexpr double work_for_a_call = 15;

/// The failure as the property of a feature finds it, which may not be the one that met it.
std::optional<CallSymptoms> first_symptom(const FailingScene& failing) {
  for (const Property& property : properties()) {
    if (!property.feature || (failing.property.feature && &property != &failing.property)) continue;
    CallSymptoms symptoms{failing.subject, property, failing.contract};
    Case scene = failing.scene;
    scene.reference.reset();
    if (auto failure = symptoms.judged(scene, failing.contract).failure) {
      symptoms.wrong.push_back({std::move(scene), std::move(*failure)});
      return symptoms;
    }
  }
  return std::nullopt;
}

/// Goes on for longer if the defect is rare.
void add_new_scenes(CallSymptoms& symptoms, double effort, const WorkBudget& budget) {
  const rc::Gen<Case> cases = symptoms.property.cases(symptoms.contract);
  const auto usual = static_cast<std::uint64_t>(std::max(100.0, 300 * effort));
  for (std::uint64_t i = 0; i < 16 * usual && !budget.is_spent(); ++i) {
    const bool has_enough = symptoms.wrong.size() > enough_wrong_calls;
    if (i >= usual && has_enough) break;
    Case scene = cases(rc::Random(rc::Random::Key{i, 14, 0, 0}), rc::kNominalSize).value();
    Verdict verdict = symptoms.judged(scene, symptoms.contract);
    if (verdict.failure) {
      symptoms.wrong.push_back({std::move(scene), std::move(*verdict.failure)});
    } else if (verdict.triangles > 0 && i < usual) {
      symptoms.right.push_back(std::move(scene));
    }
  }
}

bool accounts_for_all(const CallFault& fault, const CallSymptoms& symptoms) {
  if (!fault.model) return std::ranges::all_of(symptoms.wrong, fault.is_of_this_kind);
  const auto passes = [&](const Case& scene) {
    return !symptoms.judged(scene, *fault.model).failure;
  };
  return symptoms.all_wrong(passes) && std::ranges::all_of(symptoms.right, passes);
}

}  // namespace

Diagnosis diagnose_call(const FailingScene& failing, std::span<const Cause> causes, double effort) {
  std::optional<CallSymptoms> symptoms = first_symptom(failing);
  if (!symptoms) return {};
  add_new_scenes(*symptoms, effort, WorkBudget(failing.subject, work_for_a_call / 4));
  const std::size_t wrong = symptoms->wrong.size() - 1;
  if (wrong < least_wrong_calls) return {.text = "Cause unknown: too few new scenes show it."};

  Diagnosis diagnosis{.facts = facts_of_calls(*symptoms)};
  const std::size_t tried = wrong + symptoms->right.size();
  const WorkBudget budget(failing.subject, work_for_a_call);
  for (const Cause& cause : causes) {
    if (cause.feature != symptoms->property.feature) continue;
    CallFaults faults;
    cause.propose_for_calls(*symptoms, faults);
    for (const CallFault& fault : faults) {
      if (budget.is_spent()) throw BudgetSpent();
      if (!accounts_for_all(fault, *symptoms)) continue;
      diagnosis.cause = cause.name;
      diagnosis.text = fmt::format(
          fmt::runtime(
              fault.model
                  ? "{} This accounts for every pixel of {} new scenes, of which {} were wrong."
                  : "{} Of {} new scenes, all {} that went wrong were of this kind."),
          fault.text, with_commas(tried), with_commas(wrong));
      diagnosis.evidence = {tried, tried};
      return diagnosis;
    }
  }
  return diagnosis;
}

}  // namespace rastercheck::internal
