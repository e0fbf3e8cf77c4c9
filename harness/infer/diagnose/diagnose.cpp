#include "infer/diagnose/diagnose.hpp"
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <set>
#include "infer/diagnose/calls/call_diagnosis.hpp"
#include "infer/diagnose/facts.hpp"
#include "infer/diagnose/replay.hpp"
#include "judge/assumptions.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr double work_for_a_diagnosis = 15;

/// The contract without what a fault should explain instead: rounding, and edges that no rule
/// allows.
Contract strict_conventions(Contract contract) {
  const bool ties_are_open = contract.fill_rule == FillRule::any || contract.ties_waived;
  if (!is_definite(contract.fill_rule) && !ties_are_open) contract.fill_rule = FillRule::top_left;
  contract.arithmetic = Arithmetic::exact;
  if (!contract.subpixel_bits) contract.vertex_error = 0;
  return taken_as_exact(contract);
}

/// The cause without which a scene that is predicted well would pass, or an empty text.
std::string_view fault_behind(const Explanation& found, const FailingScene& failing,
                              const Experiments& drawn, Aspect aspect) {
  const Hypothesis& hypothesis = found.hypothesis;
  const auto first_where = [&](auto test) {
    for (std::size_t i = 0; i < hypothesis.faults.size(); ++i) {
      if (hypothesis.faults[i].cost > 0 && test(hypothesis.faults[i], hypothesis.without(i)))
        return hypothesis.faults[i].cause;
    }
    return std::string_view();
  };
  if (aspect == Aspect::survival) return {};
  if (!would_fail(failing, hypothesis)) {
    return first_where([&](const Fault& fault, const Hypothesis& rest) {
      return fault.band &&
             std::ranges::any_of(Predictor(rest).compare(drawn, aspect), &Comparison::is_wrong);
    });
  }
  const std::string_view needed = first_where(
      [&](const Fault& /*fault*/, const Hypothesis& rest) { return !would_fail(failing, rest); });
  if (!needed.empty()) return needed;
  if (!would_fail(failing, {hypothesis.conventions})) {
    return first_where([&](const Fault& fault, const Hypothesis& /*rest*/) {
      return would_fail(failing, {hypothesis.conventions, {fault}});
    });
  }
  // The scene was judged by the wrong conventions, since a fault hid the right ones from probing.
  if (!failing.property.insists_on_convention || aspect != Aspect::coverage) return {};
  if (hypothesis.faults.empty() && !found.triggers.empty()) return found.triggers[0].cause;
  return first_where([](const Fault& /*fault*/, const Hypothesis& /*rest*/) { return true; });
}

std::map<Scope, Experiments> wrong_by_scope(const Hypothesis& hypothesis, const Experiments& drawn,
                                            Aspect aspect) {
  const Predictor predictor(hypothesis);
  std::map<Scope, Experiments> wrong;
  for (const Experiment& each : drawn) {
    if (predictor.compare(each, aspect, SIZE_MAX).is_wrong())
      wrong[scope_of(each, predictor.contract())].push_back(each);
  }
  return wrong;
}

std::string edge_values_text(const Case& scene, const Contract& contract, const Failure& failure) {
  constexpr std::size_t most = 3;
  std::vector<std::string> parts;
  for (const std::uint32_t index :
       std::span(failure.triangles).first(std::min(most, failure.triangles.size()))) {
    const SetUpTriangle placed = set_up(scene.triangle(index), contract);
    if (failure.marks.empty() || !placed.finite) continue;
    parts.push_back(fmt::format(
        "triangle {}: {}", index,
        fmt::join(Model(contract).cover.exact_edge_values(placed, failure.marks[0].pixel), ", ")));
  }
  if (parts.empty()) return "";
  return fmt::format(" Edge values at {}, opposite each corner and positive inside: {}.",
                     format_pixel(failure.marks[0].pixel), fmt::join(parts, "; "));
}

}  // namespace

Diagnoser::Diagnoser(IsolatedSubject& subject, const Probe& probed, const Speed& speed,
                     std::vector<Cause> causes)
    : subject_(subject),
      probed_(probed),
      causes_(std::move(causes)),
      experimenter_(subject, probed.contract, speed) {}

SearchSpace Diagnoser::space_for(Topic topic) {
  const auto [aspect, scope] = topic;
  const Contract& contract = probed_.contract;
  const bool was_in_doubt = aspect == Aspect::color ? contract.colors_differ || contract.is_closest
                                                    : contract.is_closest || contract.edges_differ;
  return {causes_,       probed_.settings,
          experimenter_, aspect,
          scope,         was_in_doubt && (scope == Scope::small || scope == Scope::border)};
}

Explanation Diagnoser::inherited_by(Topic topic) {
  const auto [aspect, scope] = topic;
  Explanation start{{strict_conventions(probed_.contract)}, {}, true};
  const auto add_faults = [&](const std::vector<Fault>& faults, double weight) {
    for (Fault fault : faults) {
      fault.cost *= weight;
      std::erase_if(start.hypothesis.faults, [&](const Fault& own) {
        return own.cause == fault.cause &&
               (own.text == fault.text || (own.is_likely && fault.is_likely));
      });
      start.hypothesis.faults.push_back(std::move(fault));
    }
  };
  for (const Scope within : scopes_within(scope)) {
    const Explanation& inner = explanation({aspect, within});
    std::vector<Fault> faults = inner.hypothesis.faults;
    if (start.fitted.empty()) {
      start.hypothesis.conventions = inner.hypothesis.conventions;
    } else {
      // What both had from the small scope, the first may have put right since.
      for (const Fault& common : explanation({aspect, Scope::small}).hypothesis.faults)
        std::erase_if(faults, [&](const Fault& fault) { return fault.text == common.text; });
    }
    start.is_proved = start.is_proved && inner.is_proved;
    add_faults(faults, 1);
    start.triggers.insert(start.triggers.end(), inner.triggers.begin(), inner.triggers.end());
    start.fitted.insert(start.fitted.end(), inner.fitted.begin(), inner.fitted.end());
  }
  // Colours follow the geometry that the subject really has.
  if (aspect == Aspect::color) {
    const Explanation& geometry = explanation({Aspect::coverage, scope});
    if (start.fitted.empty()) start.hypothesis.conventions = geometry.hypothesis.conventions;
    add_faults(geometry.hypothesis.faults, 0);
  } else if (aspect != Aspect::coverage && scope == Scope::small) {
    start.hypothesis.conventions = explanation({Aspect::coverage, scope}).hypothesis.conventions;
  }
  return start;
}

const Explanation& Diagnoser::explanation(Topic topic, const Experiments& failing) {
  const auto known = explanations_.find(topic);
  if (known != explanations_.end() && (failing.empty() || !known->second.is_proved))
    return known->second;
  Explanation start = known != explanations_.end() ? known->second : inherited_by(topic);
  // Whatever is unexplained within the scope would be taken for a fault of its own.
  const bool is_possible = start.is_proved;
  SearchSpace space = space_for(topic);
  std::vector<Cause> causes = is_possible ? causes_ : std::vector<Cause>{};
  if (topic.first == Aspect::color && !explanation({Aspect::coverage, topic.second}).is_proved)
    std::erase_if(causes, [](const Cause& cause) { return cause.needs_geometry; });
  space.causes = causes;
  Explanation found = explain_scope(space, std::move(start), failing, random_);
  found.is_proved = found.is_proved && is_possible;
  // Geometry is looked at last here, since each crash that it meets costs a process.
  if (topic.first == Aspect::survival && !found.triggers.empty() &&
      std::ranges::find(causes_, found.triggers.back().cause, &Cause::name)->needs_geometry &&
      !explanation({Aspect::coverage, Scope::small}).is_proved) {
    found.triggers.pop_back();
    found.is_proved = false;
  }
  return explanations_[topic] = std::move(found);
}

Diagnosis Diagnoser::describe(Topic topic, std::string_view cause) {
  const auto has_it = [&](const Explanation& each) {
    return std::ranges::count(each.hypothesis.faults, cause, &Fault::cause) +
               std::ranges::count(each.triggers, cause, &Trigger::cause) >
           0;
  };
  // The evidence is from the scope in which it was proved.
  for (const Scope within : scopes_within(topic.second)) {
    if (has_it(explanation({topic.first, within}))) return describe({topic.first, within}, cause);
  }
  const Explanation& found = explanation(topic);
  Diagnosis diagnosis;
  Hypothesis rest = found.hypothesis;
  std::erase_if(rest.faults, [&](const Fault& fault) { return fault.cause == cause; });
  const Predictor predictor(rest);
  Experiments all = found.tried;
  all.insert(all.end(), found.fitted.begin(), found.fitted.end());
  const Symptoms symptoms = symptoms_of(space_for(topic), rest, predictor, all);
  diagnosis.facts = facts_of(symptoms);
  if (!has_it(found)) return diagnosis;

  const std::string tried = with_commas(found.evidence.tried);
  const auto fault = std::ranges::find(found.hypothesis.faults, cause, &Fault::cause);
  if (fault == found.hypothesis.faults.end()) {
    diagnosis.text =
        fmt::format("{} Of {} new triangles, all {} that went wrong were of this kind.",
                    std::ranges::find(found.triggers, cause, &Trigger::cause)->text, tried,
                    with_commas(found.triggered));
  } else {
    std::vector<std::string_view> others;
    for (const Fault& other : rest.faults) {
      if (other.cost > 0) others.push_back(other.cause);
    }
    for (const Trigger& trigger : found.triggers) others.push_back(trigger.cause);
    diagnosis.text = fmt::format(
        "{} {} {} on {} of {} new triangles.", fault->text,
        others.empty() ? "This" : fmt::format("Together with {}, this", fmt::join(others, " and ")),
        fault->is_likely || !found.triggers.empty() ? "accounts for every wrong pixel"
                                                    : "reproduces your rasterizer",
        with_commas(found.evidence.predicted), tried);
  }
  diagnosis.cause = cause;
  diagnosis.evidence = found.evidence;
  return diagnosis;
}

std::optional<Diagnosis> Diagnoser::attribute(Topic topic, const FailingScene& failing,
                                              const Experiments& drawn) {
  const Explanation& found = explanation(topic);
  if (!found.is_proved) return std::nullopt;
  const Predictor predictor(found.hypothesis);
  Symptoms symptoms{topic.first,
                    topic.second,
                    probed_.settings,
                    found.hypothesis,
                    predictor,
                    experimenter_,
                    predictor.compare(drawn, topic.first)};
  std::erase_if(symptoms.wrong, std::not_fn(&Comparison::is_wrong));
  std::string_view cause =
      symptoms.wrong.empty() ? fault_behind(found, failing, drawn, topic.first) : "";
  for (const Trigger& trigger : found.triggers) {
    const auto is_its_kind = [&](const Comparison& each) {
      return trigger.applies(symptoms, each) &&
             (!trigger.is_confirmed || trigger.is_confirmed(symptoms, each));
    };
    if (cause.empty() && !symptoms.wrong.empty() &&
        std::ranges::all_of(symptoms.wrong, is_its_kind))
      cause = trigger.cause;
  }
  return cause.empty() ? std::nullopt : std::optional(describe(topic, cause));
}

Diagnosis Diagnoser::explain(const FailingScene& failing) {
  for (const Cause& cause : causes_) {
    if (auto text = cause.explain != nullptr ? cause.explain(failing) : std::nullopt)
      return {std::string(cause.name), std::move(*text)};
  }
  if (failing.scene.reference_is_literal || failing.scene.repeat > 1) return {};
  if (!failing.scene.is_plain()) {
    if (is_fault(failing.failure.defect)) return {};
    return diagnose_call(failing, causes_, experimenter_.effort());
  }
  const Aspect aspect = aspect_of(failing.failure);
  const Experiments drawn = experiments_behind(failing, experimenter_);
  if (drawn.empty()) return {};
  if (aspect == Aspect::survival) {
    const Topic topic{aspect, drawn[0].padding > 0 ? Scope::padded : Scope::all};
    explanation(topic, drawn);
    return attribute(topic, failing, drawn).value_or(describe(topic, ""));
  }
  Topic topic{aspect, Scope::small};
  if (aspect != Aspect::coverage) explanation({Aspect::coverage, Scope::small});
  // From the plainest scope outwards, for as long as a triangle of the scene is left unexplained.
  explanation(topic, explanations_.contains(topic)
                         ? Experiments{}
                         : wrong_by_scope({strict_conventions(probed_.contract)}, drawn,
                                          aspect)[Scope::small]);
  for (std::set<Scope> tried; true;) {
    if (auto found = attribute(topic, failing, drawn)) return *found;
    auto wrong = wrong_by_scope(explanation(topic).hypothesis, drawn, aspect);
    std::erase_if(wrong, [&](const auto& each) { return tried.contains(each.first); });
    if (wrong.empty()) return describe(topic, "");
    topic.second = wrong.begin()->first;
    tried.insert(topic.second);
    if (explanations_.contains(topic)) {
      if (auto found = attribute(topic, failing, drawn)) return *found;
    }
    explanation(topic, wrong.begin()->second);
  }
}

Diagnosis Diagnoser::diagnose(const Property& property, const Case& scene, const Failure& failure) {
  const Contract contract = contract_for(property, probed_.contract);
  experimenter_.start_budget(work_for_a_diagnosis);
  Diagnosis diagnosis;
  try {
    diagnosis = explain({subject_, property, contract,
                         property.takes_calls ? scene : without_state(scene), failure});
  } catch (const BudgetSpent&) {
    diagnosis.text = "Cause unknown: the experiments took too long.";
  } catch (const SubjectFault&) {
    diagnosis.text = "Cause unknown: the rasterizer faulted during the experiments.";
  }
  named_.push_back(diagnosis.cause);
  if (scene.is_plain()) diagnosis.text += edge_values_text(scene, contract, failure);
  return diagnosis;
}

std::vector<Diagnosis> Diagnoser::other_causes() {
  std::vector<Diagnosis> found;
  const auto plainest = explanations_.find({Aspect::coverage, Scope::small});
  if (plainest == explanations_.end() || !plainest->second.is_proved) return found;
  experimenter_.start_budget(work_for_a_diagnosis);
  try {
    for (const Scope scope : {Scope::small, Scope::border, Scope::wide, Scope::far, Scope::flat}) {
      const Explanation& each = explanation({Aspect::coverage, scope});
      std::vector<std::string_view> causes;
      for (const Fault& fault : each.hypothesis.faults) causes.push_back(fault.cause);
      for (const Trigger& trigger : each.triggers) causes.push_back(trigger.cause);
      for (const std::string_view cause : causes) {
        if (!each.is_proved || std::ranges::count(named_, cause) > 0) continue;
        named_.emplace_back(cause);
        found.push_back(describe({Aspect::coverage, scope}, cause));
      }
    }
  } catch (const BudgetSpent&) {
    // What was proved until then stands.
  }
  return found;
}

}  // namespace rastercheck::internal
