// The statements of a scene file that give its draw state. They are what version 2 adds.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/case.hpp"
#include "core/scene_words.hpp"

namespace rastercheck::internal {

inline constexpr std::array<std::string_view, 6> state_keywords{
    "clip-space", "depth-test", "scissor", "texture", "texels", "samples"};

/// Takes what follows one of those off `words`. Only `texels` may be given again.
void read_state(const LineReader& in, std::string_view keyword, Words& words, Case& scene);

/// Throws if the state does not go with the rest of the scene.
void expect_whole_state(const LineReader& in, const Case& scene);

/// A line for each statement.
std::vector<std::string> format_state(const DrawState& state);

}  // namespace rastercheck::internal
