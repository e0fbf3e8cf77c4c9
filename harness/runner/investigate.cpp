#include "runner/investigate.hpp"

#include <fmt/core.h>

#include "diagnose/diagnose.hpp"
#include "oracle/color.hpp"
#include "scene/scene.hpp"
#include "scene/scene_file.hpp"
#include "shrink/shrink.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"

namespace rastercheck {
namespace {

bool is_fault(Defect defect) { return defect >= Defect::crash; }

Failure failure_without_picture(Defect defect, const std::string& message, const Scene& scene,
                                const Contract& contract) {
  const bool sentence = !is_fault(defect);
  const bool quotes_output = message.find('\n') != std::string::npos;
  return {.defect = defect,
          .message = sentence
                         ? message
                         : fmt::format("The rasterizer {}{}", message, quotes_output ? "" : "."),
          .expected = cover(scene, contract)};
}

/// One property on one subject, with faults turned into failures.
struct Bench {
  const Inquiry& inquiry;
  const Property* property;
  const Contract& contract;
  Scene faulted;  ///< What the subject was drawing at the last fault.

  std::optional<Failure> operator()(const Scene& scene) {
    // A scene that needs many calls counts them from the start of a process.
    if (scene.repeat > 1) inquiry.subject.restart();
    try {
      return judge(*property, inquiry.subject, contract, scene).failure;
    } catch (const SubjectFault& fault) {
      faulted = fault.scene;
      return failure_without_picture(defect_of(fault.kind), fault.what(), scene, contract);
    }
  }

  std::optional<Failure> afresh(const Scene& scene) {
    inquiry.subject.restart();
    return (*this)(scene);
  }
};

/// A defect that shows once in many calls may need the scene judged many times.
std::optional<Counterexample> confirm(Bench& bench, Scene scene, Defect defect) {
  // No try starts after this. Other properties can give up early, since determinism then speaks.
  const double seconds = bench.property->name == "determinism" ? 8 : 1;
  constexpr std::size_t most_triangles = 400'000;
  const Stopwatch clock;
  const int as_given = scene.repeat;
  while (true) {
    std::optional<Failure> failure = bench.afresh(scene);
    if (failure && is_fault(failure->defect) == is_fault(defect)) {
      // Leave room for the calls that are lost when triangles are dropped.
      const auto roomy = static_cast<std::size_t>(scene.repeat) *
                         std::min<std::size_t>(scene.triangles.size(), 64);
      if (scene.repeat != as_given)
        scene.repeat = static_cast<int>(std::min<std::size_t>(roomy, max_repeat));
      return Counterexample{std::move(scene), std::move(*failure)};
    }
    if (failure || clock.seconds() > seconds ||
        scene.repeat * scene.triangles.size() > most_triangles / 4) {
      return std::nullopt;
    }
    scene.repeat *= 4;
  }
}

Counterexample shrink_and_confirm(Bench& bench, const Counterexample& start) {
  Patience& patience = bench.inquiry.subject.patience();
  const bool hang = start.failure.defect == Defect::hang;
  const double allowance = patience.allowance;
  Budget budget;
  if (hang) {  // Each scene that still hangs costs the whole allowance.
    patience.allowance = Patience::while_shrinking;
    budget.seconds = 3;
  }
  Counterexample small = shrink(start, bench.contract, std::ref(bench), budget);
  patience.allowance = hang ? Patience::usual : allowance;
  std::optional<Failure> again = bench.afresh(small.scene);
  if (again && again->defect == start.failure.defect)
    return {std::move(small.scene), std::move(*again)};

  // The shrinks leaned on what earlier trials had left in the process.
  if (hang) return start;
  const Trial in_isolation = [&](const Scene& scene) { return bench.afresh(scene); };
  return shrink(start, bench.contract, in_isolation, {.work = 2000, .seconds = 5});
}

/// The triangles with the longest edges and the greatest area that a range allows.
Scene widest_scene(const Contract& contract) {
  const double r = contract.range;
  const int side = std::min(8, longest_side(contract));
  const Triangle t{vertex(-r, -r), vertex(r, -r), vertex(0, r)};
  return scene_of({side, side}, {t, {t[0], t[2], t[1]}});
}

/// Bisects for the largest range within which a sample of `cases_of`'s cases holds on the bench.
std::optional<int> largest_range(Bench& bench, const Property& cases_of, const Scene& failing) {
  const auto count =
      static_cast<std::uint64_t>(std::max(50.0, 3000 * std::min(1.0, bench.inquiry.pace.effort)));
  const auto holds = [&](int range) {
    Contract narrower = bench.contract;
    narrower.range = range;
    if (bench(widest_scene(narrower))) return false;
    const Cases cases = seeded_cases(cases_of.cases(narrower), 0, "limit", count);
    for (std::uint64_t i = 0; i < count; ++i) {
      const Scene scene = cases.make(i);
      // Cases well inside the range would only repeat the earlier, smaller trials.
      if (reach_of(scene.vertices) < range / 2.0) continue;
      if (!bench.inquiry.pace.is_too_slow(scene) && bench(scene)) return false;
    }
    return true;
  };
  int good = 32;
  int bad = static_cast<int>(std::max(
      {reach_of(failing.vertices), 1.0 * failing.canvas.width, 1.0 * failing.canvas.height}));
  if (bad <= good || !holds(good)) return std::nullopt;
  for (const Stopwatch clock; bad - good > std::max(1, good / 50) && clock.seconds() < 5;) {
    const int middle = static_cast<int>(std::lround(std::sqrt(1.0 * good * bad)));
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

std::string limit_of(Bench& bench, const Scene& failing) {
  if (const auto limit = largest_range(bench, *bench.property, failing))
    return fmt::format(" Results held for coordinates up to about {}.", *limit);
  // Rounding at every size must not hide the size at which results go wrong altogether.
  Contract lenient = bench.contract;
  lenient.edge_tolerance = std::max(lenient.edge_tolerance, 0.125);
  Bench rough{bench.inquiry, &property("coverage"), lenient};
  if (const auto limit = largest_range(rough, *bench.property, failing)) {
    return fmt::format(" Rounding at edges apart, results held for coordinates up to about {}.",
                       *limit);
  }
  return " It fails at small sizes too.";
}

}  // namespace

Investigation investigate(const Inquiry& inquiry, const Task& task, const Incident& incident) {
  const Scene original = task.at(incident.index);
  Bench bench{inquiry, task.property, task.contract};
  Investigation result{{incident.index, std::string(original.family), original, original},
                       task.property};
  Finding& finding = result.finding;
  finding.failure =
      failure_without_picture(incident.defect, incident.message, original, task.contract);
  try {
    std::optional<Counterexample> found = confirm(bench, original, incident.defect);
    result.repeats = found.has_value();
    if (found && is_fault(incident.defect)) {
      // The scene that was being drawn is a plainer witness than the one that led to it.
      Bench plain{inquiry, &property("safety"), task.contract};
      if (auto failure = plain.afresh(bench.faulted)) {
        found = {bench.faulted, std::move(*failure)};
        bench.property = result.shown_by = plain.property;
      }
    }
    if (found) {
      finding.failure = found->failure;
      if (inquiry.shrink && !original.reference_is_literal)
        found = shrink_and_confirm(bench, *found);
      finding.scene = std::move(found->scene);
      finding.failure = std::move(found->failure);
      if (inquiry.shrink && bench.property->name == "range" && finding.scene.repeat == 1) {
        finding.failure.message += limit_of(bench, finding.scene);
      }
      if (inquiry.clinic != nullptr)
        finding.diagnosis =
            diagnose(*inquiry.clinic, *bench.property, finding.scene, finding.failure);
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

}  // namespace rastercheck
