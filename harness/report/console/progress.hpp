#pragma once

#include "run/results.hpp"
#include "support/activity.hpp"

namespace rastercheck::internal {

/// The text of the line, in at most `columns` columns. A long name loses its start.
std::string format_progress(const Progress& progress, std::size_t columns);

// There is one line on standard error that overwrites itself. It is silent unless that is a
// terminal.

/// Cheap to call often: it writes at most ten times a second.
void show_progress(const Progress& progress);

/// An Activity::Watcher. It gives way to show_progress(), and takes the line away at the end.
void show_activity(const Activity* activity, bool is_new);

}  // namespace rastercheck::internal
