#include "report/console/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <utility>

#include "report/console/terminal.hpp"
#include "support/os/system.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct ProgressLine {
  std::optional<Stopwatch> since_shown;
  std::size_t length = 0;
};

ProgressLine& progress_line() {
  static ProgressLine line;
  return line;
}

/// The room on the terminal, if there is one and the line is so many seconds old.
std::optional<std::size_t> columns_if_due(double seconds) {
  std::optional<Stopwatch>& since_shown = progress_line().since_shown;
  if (since_shown && since_shown->seconds() < seconds) return std::nullopt;
  since_shown.emplace();
  // A line that reaches the last column wraps, and could not be overwritten.
  const std::optional<std::size_t> columns = error_terminal_columns();
  return columns ? std::optional(*columns - 1) : std::nullopt;
}

/// Blanks cover the line before, which needs no escape sequence. An empty text takes the line away.
void show_line(const std::string& text) {
  const std::size_t before = std::exchange(progress_line().length, text.size());
  std::cerr << (before > 0 ? '\r' + std::string(before, ' ') + '\r' : "") + text;
}

/// Counting bytes leaves room for characters that are two columns wide.
std::string last_columns(const std::string& line, std::size_t columns) {
  return line.size() > columns ? one_line(line.substr(line.size() - columns)) : line;
}

std::string rough_duration(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 90 * 60) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

std::string format_progress(const Progress& progress, std::size_t columns) {
  constexpr double long_run_seconds = 3;
  const double done = progress.fraction > 0 ? std::min(progress.fraction, 1.0) : 0;
  std::string line = one_line(
      fmt::format("{}: {}  {:.0f}%", progress.subject, progress.activity, std::floor(100 * done)));
  if (progress.cases != 0) line += fmt::format("  cases: {}", with_commas(progress.cases));
  if (progress.seconds >= long_run_seconds && done > 0 && done < 1) {
    line += fmt::format("  about {} left", rough_duration(progress.seconds * (1 - done) / done));
  }
  return last_columns(line, columns);
}

void show_progress(const Progress& progress) {
  if (const auto columns = columns_if_due(0.1)) show_line(format_progress(progress, *columns));
}

void show_activity(const Activity* activity, bool is_new) {
  if (activity == nullptr) {
    show_line("");
  } else if (const auto columns = columns_if_due(is_new ? 0 : 1)) {
    const std::string time = is_new ? "" : fmt::format("  {:.0f} s", activity->seconds());
    show_line(last_columns(one_line(activity->doing() + time), *columns));
  }
}

}  // namespace rastercheck::internal
