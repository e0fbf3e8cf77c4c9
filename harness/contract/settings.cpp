#include "contract/settings.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <array>
#include <functional>

#include "support/text.hpp"

namespace rastercheck {
namespace {

struct Key {
  std::string_view name;
  std::string expected;
  std::function<bool(std::string_view, Contract&)> read;
  std::function<std::string(const Contract&)> write;
};

/// `names` follows the order of the enumeration.
template <typename Enum>
Key choice(std::string_view name, Enum Contract::*member,
           const std::vector<std::string_view>& names) {
  return {name, fmt::format("one of {}", fmt::join(names, ", ")),
          [=](std::string_view value, Contract& contract) {
            const auto found = std::ranges::find(names, value);
            if (found != names.end()) contract.*member = static_cast<Enum>(found - names.begin());
            return found != names.end();
          },
          [=](const Contract& c) { return std::string(names[static_cast<int>(c.*member)]); }};
}

template <typename Number>
Key number(std::string_view name, Number Contract::*member, Number least, Number most) {
  constexpr bool whole = std::is_integral_v<Number>;
  return {name, fmt::format("a {}number from {} to {}", whole ? "whole " : "", least, most),
          [=](std::string_view text, Contract& contract) {
            const auto value = parse_real(text);
            const bool valid = value && *value >= least && *value <= most &&
                               (!whole || parse_integer(text).has_value());
            if (valid) contract.*member = static_cast<Number>(*value);
            return valid;
          },
          [=](const Contract& contract) { return fmt::format("{}", contract.*member); }};
}

Key subpixel_bits() {
  return {"subpixel-bits", "a whole number from 0 to 16, or none",
          [](std::string_view text, Contract& contract) {
            const std::int64_t bits = parse_integer(text).value_or(-1);
            const bool valid = bits >= 0 && bits <= 16;
            contract.subpixel_bits = valid ? std::optional<int>(bits) : std::nullopt;
            return valid || text == "none";
          },
          [](const Contract& c) {
            return c.subpixel_bits ? std::to_string(*c.subpixel_bits) : "none";
          }};
}

/// The first keys, which every report shows.
constexpr std::size_t main_keys = 7;

const std::vector<Key>& keys() {
  static const std::vector<Key> table{
      choice("pixel-center", &Contract::pixel_center, {"half", "integer"}),
      choice("fill-rule", &Contract::fill_rule,
             {"top-left", "top-right", "bottom-left", "bottom-right", "left-top", "left-bottom",
              "right-top", "right-bottom", "any", "inclusive", "exclusive"}),
      subpixel_bits(),
      choice("rounding", &Contract::rounding,
             {"nearest-even", "half-up", "half-away", "floor", "truncate", "ceiling", "nearest",
              "any"}),
      choice("cull", &Contract::cull, {"none", "cw", "ccw"}),
      choice("shading", &Contract::shading,
             {"none", "flat-first", "flat-last", "flat-mean", "gouraud", "perspective"}),
      number("range", &Contract::range, 8, 1 << 24),
      choice("alpha", &Contract::alpha, {"shaded", "ignored"}),
      choice("arithmetic", &Contract::arithmetic, {"exact", "float"}),
      choice("color-from", &Contract::color_from, {"either", "snapped"}),
      choice("non-finite", &Contract::non_finite, {"untried", "safe", "discard"}),
      number("max-canvas", &Contract::max_canvas, 8, 16384),
      number("color-tolerance", &Contract::color_tolerance, 0, 64),
      number("edge-tolerance", &Contract::edge_tolerance, 0.0, 2.0),
      number("clip-tolerance", &Contract::clip_tolerance, 0.0, 2.0),
      number("snap-slack", &Contract::snap_slack, 0.0, 0.25),
      number("effort", &Contract::effort, 0.001, 1000.0),
  };
  return table;
}

const Key& key_named(std::string_view name) {
  const auto found = std::ranges::find(keys(), name, &Key::name);
  if (found != keys().end()) return *found;
  std::vector<std::string_view> names;
  for (const Key& key : keys()) names.push_back(key.name);
  throw Error(fmt::format("unknown contract key {}; the keys are {}", excerpt(name),
                          fmt::join(names, ", ")));
}

Setting parse_setting(std::string_view word, Source source) {
  const std::size_t equals = word.find('=');
  if (equals == std::string_view::npos) {
    throw Error(fmt::format("{} is not of the form key=value", excerpt(word)));
  }
  const Key& key = key_named(lowercase(word.substr(0, equals)));
  const std::string_view value = word.substr(equals + 1);
  Contract scratch;
  if (!key.read(lowercase(value), scratch)) {
    throw Error(fmt::format("{} must be {}, not {}", key.name, key.expected, excerpt(value)));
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
  // "At least 4 bits, rounded either way" is a lattice of 4 bits on which a vertex stays put,
  // and between whose points it may land anywhere. Both specifications forbid only termination
  // for values that are not finite.
  constexpr std::string_view khronos =
      "pixel-center=half fill-rule=any subpixel-bits=4 rounding=any non-finite=safe";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> profiles{{
      {"d3d11",
       "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even snap-slack=0.1 "
       "range=32767 color-from=snapped non-finite=discard arithmetic=exact edge-tolerance=0"},
      {"d3d9", "pixel-center=integer fill-rule=top-left"},
      {"opengl", khronos},
      {"vulkan", khronos},
  }};
  for (const auto& [profile, text] : profiles) {
    if (profile == lowercase(name)) return parse_settings(text, Source::profile, profile);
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

Contract parse_contract(std::string_view text) {
  return contract_of(parse_settings(text, Source::declared, "contract"));
}

std::string format_contract(const Contract& contract) {
  Settings changed;
  for (const Key& key : keys()) {
    if (key.write(contract) != key.write(Contract{})) {
      changed.push_back({std::string(key.name), key.write(contract)});
    }
  }
  return format_settings(completed(changed));
}

}  // namespace rastercheck
