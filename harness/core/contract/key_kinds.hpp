// The keys that are a choice of names, or a number.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/contract/keys.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

/// `names` follows the order of the enumeration.
template <typename Enum>
Key choice_key(std::string_view name, Enum Contract::*member, const Names& names) {
  return {name, fmt::format("one of {}", fmt::join(names, ", ")),
          [=](std::string_view value, Contract& contract) {
            const auto found = find_name(value, names);
            if (found) contract.*member = static_cast<Enum>(*found);
            return found.has_value();
          },
          [=](const Contract& c) { return std::string(names[static_cast<int>(c.*member)]); },
          names};
}

template <typename Number>
Key number_key(std::string_view name, Number Contract::*member, Number least, Number most) {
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

/// A list of names with commas between, as a bit for each.
inline std::optional<unsigned> parse_name_set(std::string_view text, const Names& names) {
  unsigned set = 0;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t end = std::min(text.find(',', at), text.size());
    const auto found = find_name(text.substr(at, end - at), names);
    if (!found) return std::nullopt;
    set |= 1U << *found;
    at = end + 1;
  }
  return set;
}

/// Those of lines, points and samples.
std::vector<Key> shape_keys();

}  // namespace rastercheck::internal
