// results.json. With the scene files that it names, it holds everything in a Results.
//
// A layer is an object of up to three strings, each left out if empty: "spans" has "Y BEGIN END"
// for each span, "colors" has RRGGBBAA for each pixel, and "repeated" has "X Y" for each pixel.
// Items are separated by spaces. Bytes that are not UTF-8 become U+FFFD, so a subject whose name
// is not printable also has "name_bytes".
#pragma once

#include "runner/results.hpp"
#include "support/files.hpp"

namespace rastercheck {

inline constexpr int results_format = 1;
inline constexpr std::array chunk_end_names{"finished", "failed", "crashed", "hung"};

/// Paths are relative to `folder`, except in replay commands, which include it.
std::string format_json(const Results& results, const fs::path& folder);

}  // namespace rastercheck
