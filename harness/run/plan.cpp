#include "run/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "core/case.hpp"
#include "core/contract/conventions.hpp"
#include "judge/golden_pixels.hpp"
#include "pipeline/limits.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::uint64_t endless = std::uint64_t{1} << 60;

void add_limit(PropertyResult& result, const std::string& phrase) {
  if (!phrase.empty()) result.limits += (result.limits.empty() ? "" : "; ") + phrase;
}

void plan_goldens(const Plan& plan, Task& task, PropertyResult& result) {
  if (plan.replaying) task.stored = plan.saved;
  std::map<std::string_view, std::vector<std::string>> skipped;  // By the reason.
  std::size_t pixels = 0;
  std::size_t compared = 0;
  for (const Golden& golden : plan.goldens) {
    if ((golden.scene.features() & ~task.contract.features) != 0 &&
        !golden.scene.reference_is_literal)
      continue;
    std::optional<Case> scene = adapted(golden.scene, task.contract);
    const std::size_t comparable = scene ? comparable_pixels(*scene, task.contract) : 0;
    pixels += golden.scene.canvas.area();
    compared += comparable;
    if (scene && comparable > 0) {
      task.stored.push_back(std::move(*scene));
    } else {
      skipped[scene ? "with no pixel that holds in this convention"
                    : "beyond the contract's limits"]
          .push_back(golden.name());
    }
  }
  if (task.stored.empty()) {
    result.reason = plan.goldens.empty() ? "there is no golden scene"
                                         : "no golden scene can be put in this convention";
    return;
  }
  // Rounded down, so that it never reads as all of them.
  if (compared < pixels)
    add_limit(result, fmt::format("{}% of the pixels", 100 * compared / pixels));
  for (const auto& [reason, names] : skipped) {
    const std::size_t named = std::min<std::size_t>(names.size(), 5);
    result.notes.push_back(fmt::format("Skipped {} {}: {}{}", counted(names.size(), "scene"),
                                       reason, fmt::join(std::span(names).first(named), ", "),
                                       named < names.size() ? " and others." : "."));
  }
}

Cases thinned(Cases cases, const Speed& speed) {
  return {cases.count, [make = std::move(cases.make), speed](std::uint64_t index) {
            return speed.thinned(make(index), index).value_or(Case{});
          }};
}

/// What probing could not explain must not pass because no generated case happens to show it.
Cases ending_with(const Cases& cases, Case last) {
  return {cases.count + 1, [cases, last = std::move(last)](std::uint64_t index) {
            return index < cases.count ? cases.make(index) : last;
          }};
}

void plan_cases(const Plan& plan, const Probe& probed, const Speed& speed, Task& task,
                PropertyResult& result) {
  const Property& property = *task.property;
  task.stored = plan.saved;
  const auto beyond = std::ranges::count_if(plan.saved, [&](const Case& scene) {
    return !beyond_contract(scene, contract_for(fault_property(), task.contract)).empty();
  });
  if (beyond > 0 && &property == plan.properties[0]) {
    result.notes.push_back(fmt::format("No property judged {} beyond the contract's limits.",
                                       counted(beyond, "saved scene")));
  }

  const auto usual = static_cast<std::uint64_t>(
      std::ceil(static_cast<double>(property.default_cases) * speed.share_of_cases));
  const std::optional<std::uint64_t> wanted = plan.cases     ? plan.cases
                                              : plan.seconds ? std::optional(endless)
                                                             : std::nullopt;
  if (!plan.source || property.feature ||
      (plan.source->only_for != nullptr && plan.source->only_for != &property)) {
    task.generated = seeded_cases(property.cases(task.contract), plan.seed, property.name,
                                  wanted.value_or(usual));
    const auto unexplained = probed.unexplained.find(property.judges_key);
    if (!plan.replaying && !plan.seconds && unexplained != probed.unexplained.end())
      task.generated = ending_with(task.generated, unexplained->second);
    if (!plan.replaying && property.tests_range)
      std::ranges::move(speed.widest_scenes(task.contract), std::back_inserter(task.stored));
  } else if (auto cases = plan.source->cases(property, task.contract, plan.seed, wanted, usual)) {
    task.generated = std::move(*cases);
    result.notes.push_back(plan.source->description);
  } else {
    result.reason = "the chosen cases do not bear on it";
    task.stored.clear();
  }

  if (speed.rates.unclamped_visits > 0) task.generated = thinned(std::move(task.generated), speed);
  if (speed.has_fewer_cases && !wanted)
    add_limit(result, fmt::format("1/{} of the cases", 1 / speed.share_of_cases));

  // Small enough to share out evenly, and few enough for a shard to list.
  constexpr std::uint64_t usual_chunks = 32;
  constexpr std::uint64_t most_chunks = 1024;
  const bool is_endless = task.generated.count == endless;
  task.chunk_size = std::max<std::uint64_t>({1, std::min(usual, task.count()) / usual_chunks,
                                             is_endless ? 0 : task.count() / most_chunks});
}

}  // namespace

std::vector<const Property*> Plan::properties_for(const Contract& contract) const {
  std::vector<const Property*> due = properties;
  std::erase_if(due, [&](const Property* each) {
    return !names_properties && each->feature && !contract.has(*each->feature);
  });
  return due;
}

std::vector<const Property*> chosen_properties(const std::vector<std::string>& names) {
  std::set<const Property*> named;
  for (const std::string& name : names) named.insert(&property(name));
  std::vector<const Property*> chosen;
  for (const Property& known : properties()) {
    if (names.empty() || named.contains(&known)) chosen.push_back(&known);
  }
  return chosen;
}

Task plan_task(const Plan& plan, const Property& property, const SubjectInfo& info,
               const Probe& probed, const Speed& speed, PropertyResult& result) {
  Task task{&property, contract_for(property, probed.contract)};
  if (property.skip_reason != nullptr) result.reason = property.skip_reason(info, probed.contract);
  if (!probed.finished && (property.insists_on_convention || !result.reason.empty())) {
    result.reason = "its conventions could not be probed; see safety";
  }
  if (!result.reason.empty()) return task;
  if (property.limits != nullptr) add_limit(result, property.limits(task.contract));
  if (property.uses_goldens()) {
    plan_goldens(plan, task, result);
  } else {
    plan_cases(plan, probed, speed, task, result);
  }
  result.planned = plan.seconds ? 0 : task.count();
  result.planned_chunks = (result.planned + task.chunk_size - 1) / task.chunk_size;
  return task;
}

}  // namespace rastercheck::internal
