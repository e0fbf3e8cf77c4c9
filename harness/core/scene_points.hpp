// Vertices from the words of a statement: `1 2 color 9 8 7`, `(1, 2) rgba(9,8,7,255) w=2`,
// `{1.0f, 2.0f, 0, 1, {9, 8, 7, 255}}` or `{x = 1, y = 2}`. What has two readings is refused.
#pragma once

#include "core/case.hpp"
#include "core/scene_words.hpp"

namespace rastercheck::internal {

/// Takes a colour in any of its forms off `words`.
Color take_color(const LineReader& in, Words& words);

/// The words after `vertex`.
Vertex parse_vertex(const LineReader& in, Words words, bool finite);

/// Any number of vertices in brackets, each perhaps followed by attributes.
std::vector<Vertex> parse_points(const LineReader& in, Words words, bool finite,
                                 bool in_threes = true);

}  // namespace rastercheck::internal
