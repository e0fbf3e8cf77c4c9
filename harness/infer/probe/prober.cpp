#include "infer/probe/prober.hpp"

#include "core/contract/conventions.hpp"
#include "pipeline/limits.hpp"
#include "subject/under_contract.hpp"

namespace rastercheck::internal {
namespace {

Contract ignoring_puts(Contract contract) {
  contract.off_canvas_puts = OffCanvasPuts::ignored;
  return contract;
}

}  // namespace

Prober::Prober(Subject& subject, Settings known, bool is_program)
    : result{.settings = known, .contract = contract_of(known)},
      subject_(subject),
      given_(std::move(known)),
      crashes_left_(is_program || result.contract.effort < 1 ? 40 : 400) {}

Observations Prober::observe(std::vector<Case> scenes) {
  SubjectUnderContract upright(subject_, ignoring_puts(result.contract));
  Observations observations;
  for (Case& scene : scenes) {
    if (!result.finished) break;
    if (!beyond_contract(scene, result.contract).empty()) continue;
    try {
      Fragments drawn = upright.draw(scene, {.colors = true});
      observations.push_back({std::move(scene), std::move(drawn)});
    } catch (const SubjectFault& fault) {
      if (!result.faulted) result.faulted = std::move(scene);
      result.hung = result.hung || fault.kind == FaultKind::hang;
      result.finished = fault.kind != FaultKind::hang && --crashes_left_ > 0;
    }
  }
  return observations;
}

bool Prober::attempt(const std::function<void(Subject&)>& experiment) {
  if (!result.finished || result.hung || attempts_to_lose_ == 0) return false;
  SubjectUnderContract upright(subject_, ignoring_puts(result.contract));
  try {
    experiment(upright);
    return true;
  } catch (const SubjectFault& fault) {
    --attempts_to_lose_;
    result.hung = fault.kind == FaultKind::hang;
    if (result.hung && !result.faulted) result.faulted = fault.scene;
    return false;
  }
}

std::optional<Fragments> Prober::try_to_draw(const Case& scene, DrawOptions options) {
  std::optional<Fragments> drawn;
  if (beyond_contract(scene, result.contract).empty())
    attempt([&](Subject& subject) { drawn = subject.draw(scene, options); });
  return drawn;
}

void Prober::conclude(const Contract& found, std::initializer_list<std::string_view> keys,
                      Source source) {
  result.contract = found;
  for (const std::string_view key : keys) {
    if (!is_given(key))
      overlay(result.settings, {{std::string(key), value_of(found, key), source}});
  }
}

}  // namespace rastercheck::internal
