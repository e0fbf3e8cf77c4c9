#include "report/console/speed_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generate/frames.hpp"
#include "report/console/terminal.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

std::string conformance_of(const SubjectResult& subject) {
  std::vector<std::string_view> failed;
  for (const PropertyResult& property : subject.properties) {
    if (property.status == Status::fail) failed.push_back(property.name);
  }
  return failed.empty() ? "conforms" : fmt::format("FAILS {}", fmt::join(failed, ", "));
}

std::string milliseconds_of(const std::optional<FrameTime>& time) {
  if (!time) return "-";
  const double ms = 1000 * time->seconds;
  const int decimals =
      static_cast<int>(ms < 100) + static_cast<int>(ms < 10) + static_cast<int>(ms < 1);
  return fmt::format("{}{:.{}f}", time->estimated ? "~" : "", ms, decimals);
}

}  // namespace

std::string format_speed_table(const Results& results, const std::vector<Sweep>& sweeps) {
  std::size_t width = 7;
  for (const SubjectResult& subject : results.subjects)
    width = std::max(width, columns_of(one_line(subject.name)));
  const auto padded = [&](const std::string& name) {
    return name + std::string(width - columns_of(name), ' ');
  };

  std::string text =
      fmt::format("Milliseconds to cover a {0}x{0} frame once, by pixels a triangle\n\n{1}",
                  frame_side, padded("subject"));
  for (const int size : sweep_sizes) text += fmt::format("{:>9}", with_commas(size));
  text += "  verdict\n";
  bool any_estimated = false;
  bool any_missing = false;
  for (std::size_t i = 0; i < sweeps.size(); ++i) {
    text += padded(one_line(results.subjects[i].name));
    for (const auto& time : sweeps[i]) {
      text += fmt::format("{:>9}", milliseconds_of(time));
      any_missing = any_missing || !time;
      any_estimated = any_estimated || (time && time->estimated);
    }
    text += fmt::format("  {}\n", conformance_of(results.subjects[i]));
  }
  if (any_estimated) text += "\n~ estimated from a part of the frame\n";
  if (any_missing) text += "\n- it crashed or hung, or the frame is beyond its contract\n";
  return text;
}

}  // namespace rastercheck::internal
