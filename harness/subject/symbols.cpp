#include "subject/symbols.hpp"

#include <fmt/format.h>

#include <sstream>

#include "support/os/process.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

StackFrame stack_frame(const std::string& function, const fs::path& file, int line,
                       const std::string& subject) {
  std::error_code ignored;
  if (fs::equivalent(file, subject, ignored))
    return {printable(function), printable(subject), line, true};
  const fs::path whole = file.lexically_normal();
  if (whole.string().ends_with("/rastercheck/plugin.h"))
    return {printable(function), "rastercheck/plugin.h", line, false};
  const fs::path below = whole.lexically_relative(fs::current_path(ignored));
  const bool is_below = !below.empty() && *below.begin() != "..";
  const bool is_system =
      whole.string().starts_with("/usr/include/") || whole.string().starts_with("/usr/lib/");
  return {printable(function), printable((is_below ? below : whole).string()), line, !is_system};
}

}  // namespace

std::vector<StackFrame> frames_at(const Library& library, std::span<const std::uint64_t> offsets) {
  if (offsets.empty() || !library.source || !is_on_path("addr2line")) return {};
  std::vector<std::string> command{"addr2line",  "--functions", "--inlines",
                                   "--demangle", "-e",          library.file};
  for (const std::uint64_t offset : offsets) command.push_back(fmt::format("{:#x}", offset));

  // Each frame is a line with the function, and one with "FILE:LINE" and perhaps a remark.
  std::vector<StackFrame> frames;
  std::istringstream lines(capture(command).output);
  for (std::string function, place; std::getline(lines, function) && std::getline(lines, place);) {
    const std::size_t colon = place.rfind(':');
    if (colon == std::string::npos) continue;
    const auto line = parse_integer(place.substr(colon + 1, place.find(' ', colon) - colon - 1));
    if (!line || *line <= 0) continue;
    frames.push_back(stack_frame(function, place.substr(0, colon), static_cast<int>(*line),
                                 library.source->name));
  }
  return frames;
}

}  // namespace rastercheck::internal
