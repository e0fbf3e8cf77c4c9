#include <fmt/ranges.h>
#include <algorithm>

#include "core/contract/key_kinds.hpp"
#include "core/shapes.hpp"

namespace rastercheck::internal {
namespace {

Key bresenham_ties() {
  using Tie = Contract::BresenhamTie;
  const Names names{"any", "early", "late"};
  return {"bresenham-ties",
          "early, late, any, or the initial of one of them for each octant, such as eelleell",
          [=](std::string_view text, Contract& contract) {
            auto& ties = contract.bresenham_ties;
            if (const auto found = find_name(text, names)) {
              ties.fill(static_cast<Tie>(*found));
              return true;
            }
            constexpr std::string_view initials = "ael";
            if (text.size() != ties.size() ||
                text.find_first_not_of(initials) != std::string_view::npos)
              return false;
            std::ranges::transform(text, ties.begin(),
                                   [&](char c) { return static_cast<Tie>(initials.find(c)); });
            return true;
          },
          [=](const Contract& c) {
            const auto& ties = c.bresenham_ties;
            if (std::ranges::count(ties, ties[0]) == std::ssize(ties))
              return std::string(names[static_cast<int>(ties[0])]);
            std::string text;
            for (const Tie tie : ties) text += names[static_cast<int>(tie)][0];
            return text;
          },
          names};
}

Key sample_counts() {
  const Names names{"2", "4", "8", "16"};
  return {"samples", "any of 2, 4, 8 and 16, with a comma and no space between",
          [=](std::string_view text, Contract& contract) {
            contract.samples = 2 * parse_name_set(text, names).value_or(0);
            return contract.samples != 0;
          },
          [](const Contract& c) {
            std::vector<unsigned> counts{2, 4, 8, 16};
            std::erase_if(counts, [&](unsigned count) { return (c.samples & count) == 0; });
            return fmt::format("{}", fmt::join(counts, ","));
          }};
}

}  // namespace

std::vector<Key> shape_keys() {
  return {
      choice_key("line-rule", &Contract::line_rule, {"diamond-exit", "bresenham", "any"}),
      choice_key("diamond-ties", &Contract::diamond_ties,
                 {"left-up", "left-down", "right-up", "right-down", "up-left", "up-right",
                  "down-left", "down-right", "d3d"}),
      bresenham_ties(),
      choice_key(
          "line-rounding", &Contract::line_rounding,
          {"floor", "half-up", "nearest-even", "ceiling", "containing", "nearest", "any", "none"}),
      choice_key("line-end", &Contract::line_end, {"open", "closed"}),
      choice_key("line-reversal", &Contract::line_reversal, {"same", "varies"}),
      choice_key("line-crop", &Contract::line_crop, {"same", "varies"}),
      choice_key("line-shading", &Contract::line_shading,
                 {"none", "flat-first", "flat-last", "flat-any", "gouraud"}),
      choice_key("point-shape", &Contract::point_shape, {"square", "disc"}),
      choice_key("point-rule", &Contract::point_rule,
                 {"top-left", "top-right", "bottom-left", "bottom-right"}),
      choice_key("point-center", &Contract::point_center, {"same", "half", "integer"}),
      choice_key("point-size", &Contract::point_size, {"any", "whole"}),
      choice_key("point-clip", &Contract::point_clip, {"edges", "center"}),
      number_key("max-point-size", &Contract::max_point_size, 1, largest_point),
      sample_counts(),
      choice_key("sample-origin", &Contract::sample_origin, {"first-row", "last-row"}),
  };
}

}  // namespace rastercheck::internal
