#include "run/investigate.hpp"

#include <fmt/format.h>

#include "core/case.hpp"
#include "core/case_fields.hpp"
#include "infer/diagnose/diagnose.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/picture.hpp"
#include "run/shrink.hpp"
#include "support/os/signals.hpp"

namespace rastercheck::internal {
namespace {

Failure failure_without_picture(Defect defect, const std::string& message, const Case& scene,
                                const Contract& contract) {
  const bool sentence = !is_fault(defect);
  const bool quotes_output = message.find('\n') != std::string::npos;
  return {.defect = defect,
          .message = sentence
                         ? message
                         : fmt::format("The rasterizer {}{}", message, quotes_output ? "" : "."),
          .expected = scene.is_of_whole_triangles() ? rasterize(scene, contract)
                                                    : picture_of(scene, contract)};
}

/// One property on one subject, with faults turned into failures.
struct PropertyTrial {
  const InvestigationSetup& setup;
  const Property* property;
  const Contract& contract;
  Case faulted;  ///< What the subject was drawing at the last fault.

  std::optional<Failure> operator()(const Case& scene) {
    // A scene that needs many calls counts them from the start of a process.
    if (scene.repeat > 1) setup.subject.restart();
    try {
      return judge(*property, setup.subject, contract, scene).failure;
    } catch (const SubjectFault& fault) {
      faulted = fault.scene;
      return failure_without_picture(defect_of(fault.kind), fault.what(), scene, contract);
    }
  }

  std::optional<Failure> afresh(const Case& scene) {
    setup.subject.restart();
    return (*this)(scene);
  }
};

/// A defect that shows once in many calls may need the scene judged many times.
std::optional<Counterexample> confirm(PropertyTrial& trial, Case scene, Defect defect) {
  // No try starts after this. Other properties can give up early, since determinism then speaks.
  const WorkBudget budget(trial.setup.subject,
                          trial.property->reference == Reference::earlier_call ? 4 : 0.5);
  constexpr std::size_t most_triangles = 400'000;
  const int as_given = scene.repeat;
  while (true) {
    std::optional<Failure> failure = trial.afresh(scene);
    if (failure && is_fault(failure->defect) == is_fault(defect)) {
      // Leave room for the calls that are lost when triangles are dropped.
      const auto roomy =
          static_cast<std::size_t>(scene.repeat) * std::min<std::size_t>(scene.count(), 64);
      if (scene.repeat != as_given)
        scene.repeat = static_cast<int>(std::min<std::size_t>(roomy, max_repeat));
      return Counterexample{std::move(scene), std::move(*failure)};
    }
    if (failure || budget.is_spent() || scene.repeat * scene.count() > most_triangles / 4) {
      return std::nullopt;
    }
    scene.repeat *= 4;
  }
}

Counterexample shrink_within(double work, PropertyTrial& trial, const Counterexample& start,
                             const Trial& try_scene, Budget budget = {}) {
  budget.is_spent = [calls = WorkBudget(trial.setup.subject, work)] { return calls.is_spent(); };
  return shrink(start, trial.contract, try_scene, std::move(budget));
}

/// Nothing if the result does not fail in a new process too.
std::optional<Counterexample> shrink_as_it_is(PropertyTrial& trial, const Counterexample& start) {
  // A draw call that goes wrong otherwise the second time has left something behind.
  const auto repeats_in_kind = [&] {
    const std::optional<Failure> second = trial(start.scene);
    return second && second->defect == start.failure.defect && second->rule == start.failure.rule;
  };
  if (start.failure.rule == CallRule::none || repeats_in_kind()) {
    Counterexample small = shrink_within(8, trial, start, std::ref(trial));
    std::optional<Failure> again = trial.afresh(small.scene);
    if (again && again->defect == start.failure.defect)
      return Counterexample{std::move(small.scene), std::move(*again)};
  }
  return std::nullopt;
}

Counterexample shrink_and_confirm(PropertyTrial& trial, const Counterexample& start) {
  if (auto small = shrink_as_it_is(trial, start)) return std::move(*small);

  // The shrinks leaned on what earlier trials had left in the process.
  const Trial in_isolation = [&](const Case& scene) { return trial.afresh(scene); };
  return shrink_within(4, trial, start, in_isolation, {.work = 2000});
}

/// The scene that was being drawn at a fault is a plainer triangle than the one that led to it.
void prefer_faulted_scene(PropertyTrial& trial, Counterexample& found) {
  PropertyTrial plain{trial.setup, &fault_property(), trial.contract};
  if (auto failure = plain.afresh(trial.faulted)) {
    found = {trial.faulted, std::move(*failure)};
    trial.property = plain.property;
  }
}

/// Shrinks in the process that is running, and starts another only to confirm the result.
std::optional<Counterexample> shrink_while_running(PropertyTrial& trial, const Case& original,
                                                   Defect defect) {
  std::optional<Failure> failure = trial(original);
  if (!failure || failure->defect != defect) return std::nullopt;
  return shrink_as_it_is(trial, {original, std::move(*failure)});
}

std::optional<Counterexample> confirm_and_shrink(PropertyTrial& trial, const Case& original,
                                                 Defect defect) {
  const SubjectSource& source = trial.setup.subject.source();
  if ((source.is_program || source.is_hosted) && trial.setup.shrink && !is_fault(defect) &&
      !original.reference_is_literal && trial.property->reference != Reference::earlier_call) {
    if (auto small = shrink_while_running(trial, original, defect)) return small;
  }
  std::optional<Counterexample> found = confirm(trial, original, defect);
  if (!found) return found;
  if (is_fault(defect)) prefer_faulted_scene(trial, *found);
  if (!trial.setup.shrink || original.reference_is_literal) return found;
  return shrink_and_confirm(trial, *found);
}

/// A seam that was first seen deep in a mesh may need all of it to stay true, while a later case
/// shows one in two small triangles.
void prefer_plainer_case(PropertyTrial& trial, const Task& task, Finding& finding) {
  const auto size_of = [](const Case& scene) {
    constexpr int small_side = 16;
    return std::pair(std::max<std::size_t>(scene.count(), 2),
                     std::max({scene.canvas.width, scene.canvas.height, small_side}));
  };
  const Defect defect = finding.failure.defect;
  const WorkBudget budget(trial.setup.subject, 1);
  constexpr std::uint64_t most_cases = 12000;
  const std::uint64_t end = std::min(task.count(), finding.case_index + most_cases);
  for (std::uint64_t index = finding.case_index + 1;
       index < end && size_of(finding.scene) > size_of({}) && !budget.is_spent(); ++index) {
    const Case scene = task.at(index);
    if (scene.count() == 0 || scene.count() > 2) continue;
    const std::optional<Failure> failure = trial(scene);
    if (failure && is_fault(failure->defect)) return;
    auto found = failure && failure->defect == defect ? confirm_and_shrink(trial, scene, defect)
                                                      : std::nullopt;
    if (found && found->scene.repeat == 1 && size_of(found->scene) < size_of(finding.scene))
      finding = {index, std::string(scene.family), found->scene, scene, found->failure};
  }
}

/// Each scene that still hangs costs the whole allowance, so a hang is shrunk with a short one.
/// That can lead to a scene which is merely slow, so the result must then outlast the usual one.
std::optional<Counterexample> confirm_and_shrink_hang(PropertyTrial& trial, const Case& original) {
  Timeouts& timeouts = trial.setup.subject.timeouts();
  const Property* const judge = trial.property;
  for (const double allowance : {0.05, 0.8}) {
    timeouts.allowance = allowance;
    std::optional<Counterexample> found = confirm(trial, original, Defect::hang);
    if (found) prefer_faulted_scene(trial, *found);
    if (found && trial.setup.shrink)
      found = shrink_within(2 + 6 * allowance, trial, *found, std::ref(trial));
    timeouts.allowance = Timeouts::usual;
    if (auto failure = found ? trial.afresh(found->scene) : std::nullopt;
        failure && is_fault(failure->defect))
      return Counterexample{std::move(found->scene), std::move(*failure)};
    trial.property = judge;
  }
  return confirm(trial, original, Defect::hang);
}

/// Bisects for the largest range within which a sample of `cases_of`'s cases holds on the bench.
std::optional<int> largest_range(PropertyTrial& trial, const Property& cases_of,
                                 const Case& failing) {
  const Speed& speed = trial.setup.speed;
  const double usual_count = speed.rates.unclamped_visits > 0 ? 300 : 3000;
  const auto count =
      static_cast<std::uint64_t>(std::max(50.0, usual_count * std::min(1.0, speed.effort)));
  const auto holds = [&](int range) {
    Contract narrower = trial.contract;
    narrower.range = range;
    if (const Case widest = widest_scene(narrower, range);
        speed.is_too_slow(widest) || trial(widest))
      return false;
    const Cases cases = seeded_cases(cases_of.cases(narrower), 0, "limit", count);
    for (std::uint64_t i = 0; i < count; ++i) {
      const std::optional<Case> scene = speed.thinned(cases.make(i), i);
      // Cases well inside the range would only repeat the earlier, smaller trials.
      if (scene && reach_of(scene->vertices) >= range / 2.0 && trial(*scene)) return false;
    }
    return true;
  };
  int good = 32;
  int bad = static_cast<int>(std::max(
      {reach_of(failing.vertices), 1.0 * failing.canvas.width, 1.0 * failing.canvas.height}));
  if (bad <= good || !holds(good)) return std::nullopt;
  const WorkBudget budget(trial.setup.subject, 4);
  while (bad - good > std::max(1, good / 50) && !budget.is_spent()) {
    const int middle = static_cast<int>(std::lround(std::sqrt(1.0 * good * bad)));
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

std::string describe_range_limit(PropertyTrial& trial, const Case& failing) {
  if (const auto limit = largest_range(trial, *trial.property, failing))
    return fmt::format(" Results held for coordinates up to about {}.", *limit);
  // Rounding at every size must not hide the size at which results go wrong altogether.
  Contract lenient = trial.contract;
  lenient.edge_tolerance = std::max(lenient.edge_tolerance, 0.125);
  PropertyTrial rough{trial.setup, &single_triangle_property(), lenient};
  if (const auto limit = largest_range(rough, *trial.property, failing)) {
    return fmt::format(" Rounding at edges apart, results held for coordinates up to about {}.",
                       *limit);
  }
  return " It fails at small sizes too.";
}

void explain(PropertyTrial& trial, const Task& task, Finding& finding) {
  const InvestigationSetup& setup = trial.setup;
  // None of these experiments is reported as a hang.
  setup.subject.timeouts().allowance =
      finding.failure.defect == Defect::hang ? Timeouts::after_a_hang : Timeouts::usual;
  if (setup.shrink && trial.property->tests_range && finding.scene.repeat == 1)
    finding.failure.message += describe_range_limit(trial, finding.scene);
  if (setup.diagnoser != nullptr)
    finding.diagnosis = setup.diagnoser->diagnose(*trial.property, finding.scene, finding.failure);
  if (setup.acceptance != nullptr)
    finding.accepted_by = setup.acceptance->setting_for(*trial.property, finding, task.stored);
  setup.subject.timeouts().allowance = Timeouts::usual;
}

}  // namespace

Investigation investigate(const InvestigationSetup& setup, const Task& task,
                          const FailedCase& failed_case) {
  const Case original = task.at(failed_case.index);
  PropertyTrial trial{setup, task.property, task.contract};
  Investigation result{{failed_case.index, std::string(original.family), original, original},
                       task.property};
  Finding& finding = result.finding;
  finding.failure =
      failure_without_picture(failed_case.defect, failed_case.message, original, task.contract);
  try {
    std::optional<Counterexample> found =
        failed_case.defect == Defect::hang
            ? confirm_and_shrink_hang(trial, original)
            : confirm_and_shrink(trial, original, failed_case.defect);
    result.repeats = found.has_value();
    if (found) {
      result.shown_by = trial.property;
      finding.scene = std::move(found->scene);
      finding.failure = std::move(found->failure);
      if (setup.shrink && finding.failure.is_seam && failed_case.index >= task.stored.size())
        prefer_plainer_case(trial, task, finding);
      explain(trial, task, finding);
    } else {
      finding.diagnosis = {
          "history",
          "It failed after other cases, but not in a fresh process: the rasterizer keeps state "
          "between calls, reads uninitialised memory or has a race."};
    }
  } catch (const Interrupted&) {
    finding.diagnosis.text = "The run was interrupted before this was explained.";
  }
  frame(finding);
  return result;
}

}  // namespace rastercheck::internal
