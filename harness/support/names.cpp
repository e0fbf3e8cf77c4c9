#include "support/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

std::string bare_name(std::string_view name) {
  std::string bare = lowercase(name);
  std::erase_if(bare, [](char c) { return c == '-' || c == '_'; });
  return bare;
}

/// Letters added, dropped or changed, and neighbours swapped.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& slips = table[i][j] = std::max(i, j);
      if (i == 0 || j == 0) continue;
      slips = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                        table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        slips = std::min(slips, table[i - 2][j - 2] + 1);
    }
  }
  return table.back().back();
}

}  // namespace

bool is_same_name(std::string_view a, std::string_view b) {
  return a == b || bare_name(a) == bare_name(b);
}

std::optional<std::size_t> find_name(std::string_view typed, const Names& names) {
  auto found = std::ranges::find(names, typed);
  if (found == names.end()) found = std::ranges::find(names, bare_name(typed), bare_name);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

std::string_view closest_name(std::string_view typed, const Names& names) {
  constexpr std::size_t longest = 64;
  const std::string bare = bare_name(typed.substr(0, longest));
  std::string_view closest;
  std::size_t fewest = std::min<std::size_t>(3, 1 + (bare.size() + 1) / 3);
  for (const std::string_view name : names) {
    const std::size_t slips = slips_between(bare, bare_name(name));
    if (slips >= fewest) continue;
    fewest = slips;
    closest = name;
  }
  const auto continues = [&](std::string_view name) { return bare_name(name).starts_with(bare); };
  if (closest.empty() && bare.size() >= 3 && std::ranges::count_if(names, continues) == 1)
    return *std::ranges::find_if(names, continues);
  return closest;
}

std::string did_you_mean(std::string_view typed, const Names& names) {
  const std::string_view closest = closest_name(typed, names);
  return closest.empty() ? "" : fmt::format(". Did you mean {}?", closest);
}

}  // namespace rastercheck::internal
