#include "core/contract/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <array>

#include "core/contract/keys.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

Setting parse_setting(std::string_view word, Source source) {
  const std::size_t equals = word.find('=');
  if (equals == std::string_view::npos) {
    throw Error(fmt::format("{} is not of the form key=value", excerpt(word)));
  }
  const Key& key = key_named(word.substr(0, equals));
  const std::string_view value = word.substr(equals + 1);
  Contract scratch;
  if (!key.read(lowercase(value), scratch)) {
    throw Error(fmt::format("{} must be {}, not {}{}", key.name, key.expected, excerpt(value),
                            did_you_mean(value, key.values)));
  }
  return {std::string(key.name), key.write(scratch), source};
}

}  // namespace

std::string_view name_of(Source source) {
  constexpr std::array names{"default", "closest", "probed", "declared", "profile", "set"};
  return names[static_cast<int>(source)];
}

Settings parse_settings(std::string_view text, Source source, std::string_view origin) {
  Settings settings;
  try {
    for (const std::string_view word : split_words(text)) {
      overlay(settings, {parse_setting(word, source)});
    }
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", origin, error.what()));
  }
  return settings;
}

Settings profile_settings(std::string_view name) {
  // docs/contract.md gives the section of its specification that each value comes from.
  const std::string khronos =
      "pixel-center=half fill-rule=any subpixel-bits=4 rounding=any non-finite=safe "
      "clip-tolerance=0.09375 line-rule=any line-end=open point-shape=square";
  const std::array<std::pair<std::string_view, std::string>, 4> profiles{{
      {"d3d11",
       "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even snap-slack=0.1 "
       "range=32767 color-from=snapped non-finite=discard arithmetic=exact edge-tolerance=0 "
       "clip-tolerance=0.007 y-axis=down line-rule=diamond-exit diamond-ties=d3d "
       "point-shape=square point-rule=top-left"},
      {"d3d9", "pixel-center=integer fill-rule=top-left y-axis=down"},
      {"opengl", khronos},
      {"vulkan", khronos + " translation=varies"},
  }};
  for (const auto& [profile, text] : profiles) {
    if (is_same_name(profile, name)) return parse_settings(text, Source::profile, profile);
  }
  throw Error(fmt::format("unknown profile {}; the profiles are d3d11, d3d9, opengl and vulkan",
                          excerpt(name)));
}

void overlay(Settings& settings, const Settings& more) {
  for (const Setting& setting : more) {
    const auto found = std::ranges::find(settings, setting.key, &Setting::key);
    if (found == settings.end()) {
      settings.push_back(setting);
    } else if (setting.source >= found->source) {
      *found = setting;
    }
  }
}

const Setting* find_setting(const Settings& settings, std::string_view key) {
  const auto found = std::ranges::find(settings, key, &Setting::key);
  return found == settings.end() ? nullptr : &*found;
}

Contract contract_of(const Settings& settings) {
  Contract contract;
  for (const Setting& setting : settings) key_named(setting.key).read(setting.value, contract);
  const Setting* rule = find_setting(settings, "fill-rule");
  contract.ties_waived =
      rule != nullptr && rule->source >= Source::declared &&
      (contract.fill_rule == FillRule::inclusive || contract.fill_rule == FillRule::exclusive);
  const auto is_promised = [&](std::string_view key) {
    const Setting* trait = find_setting(settings, key);
    return trait != nullptr && trait->source >= Source::declared;
  };
  using Trait = Contract::LineTrait;
  contract.promises_line_reversal =
      is_promised("line-reversal") && contract.line_reversal == Trait::same;
  contract.promises_line_crop = is_promised("line-crop") && contract.line_crop == Trait::same;
  contract.promises_line_ties = is_promised("bresenham-ties");
  contract.promises_open_lines =
      is_promised("line-end") && contract.line_end == Contract::LineEnd::open;
  contract.is_closest = contract.edges_differ = std::ranges::any_of(settings, [](const Setting& s) {
    return s.source == Source::closest && (s.key == "pixel-center" || s.key == "subpixel-bits");
  });
  return contract;
}

std::string value_of(const Contract& contract, std::string_view key) {
  return key_named(key).write(contract);
}

Settings completed(const Settings& settings) {
  Settings result;
  for (std::size_t i = 0; i < keys().size(); ++i) {
    const Key& key = keys()[i];
    if (const Setting* given = find_setting(settings, key.name)) {
      result.push_back(*given);
    } else if (i < main_keys) {
      result.push_back({std::string(key.name), key.write(Contract{}), Source::preset});
    }
  }
  return result;
}

std::string format_settings(const Settings& settings) {
  std::vector<std::string> pairs;
  for (const Setting& setting : settings) pairs.push_back(setting.key + "=" + setting.value);
  return fmt::format("{}", fmt::join(pairs, " "));
}

}  // namespace rastercheck::internal

namespace rastercheck {

Contract parse_contract(std::string_view text) {
  using namespace internal;
  return contract_of(parse_settings(text, Source::declared, "contract"));
}

std::string format_contract(const Contract& contract) {
  using namespace internal;
  Settings changed;
  for (const Key& key : keys()) {
    if (key.write(contract) != key.write(Contract{})) {
      changed.push_back({std::string(key.name), key.write(contract)});
    }
  }
  return format_settings(completed(changed));
}

}  // namespace rastercheck
