#pragma once

#include "runner/results.hpp"

namespace rastercheck {

/// A row for each property and a column for each subject. If the names are too wide, the columns
/// are numbered and a key follows. One subject alone has room for its counts too.
std::string format_table(const Results& results, bool color);

}  // namespace rastercheck
