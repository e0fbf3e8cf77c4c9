// A fault that is a sound convention, but not the one that was declared.
#pragma once

#include <fmt/format.h>
#include "core/contract/keys.hpp"
#include "infer/diagnose/cause.hpp"

namespace rastercheck::internal {

/// Proposes the settings, which are text as for `--set`, unless they are what was declared.
inline void propose_convention(const Symptoms& symptoms, const std::string& text,
                               std::vector<Fault>& faults) {
  const Settings settings = parse_settings(text, Source::set, "a convention");
  Settings promised;
  for (const Setting& setting : settings) {
    const std::string value = value_of(symptoms.hypothesis.conventions, setting.key);
    if (is_declared(symptoms.settings, setting.key) && value != setting.value)
      promised.push_back({setting.key, value});
  }
  if (promised.empty()) return;
  faults.push_back(
      {.text =
           fmt::format("It consistently behaves as {}, not as {}. Change the code or the contract.",
                       text, format_settings(promised)),
       .conventions =
           [settings](Contract& contract) {
             for (const Setting& setting : settings)
               key_named(setting.key).read(setting.value, contract);
           },
       .cost = 1.5});
}

}  // namespace rastercheck::internal
