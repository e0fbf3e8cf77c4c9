#include "report/console/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "support/text.hpp"

namespace rastercheck::internal {

std::string toned(std::string_view text, Tone tone, bool color) {
  return color ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(tone), text) : std::string(text);
}

std::string one_line(std::string_view text) {
  std::string line = printable(text);
  std::ranges::replace_if(
      line, [](char c) { return c == '\n' || c == '\r' || c == '\t'; }, ' ');
  return line;
}

std::size_t columns_of(std::string_view text) {
  return std::ranges::count_if(text, [](unsigned char c) { return (c & 0xC0) != 0x80; });
}

std::string indented(std::string_view text, std::size_t margin) {
  std::string result;
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    result += std::string(line.empty() ? 0 : margin, ' ') + line + '\n';
  }
  return result;
}

std::string wrapped(std::string_view lead, std::string_view text) {
  const std::size_t margin = std::min(columns_of(lead), report_columns / 3);
  const std::size_t room = report_columns - margin;
  std::string body;
  std::istringstream lines(printable(text));
  for (std::string line; std::getline(lines, line);) {
    while (line.size() > room) {
      std::size_t space = line.rfind(' ', room);
      if (space == std::string::npos) space = line.find(' ');
      if (space == std::string::npos) break;
      body += line.substr(0, space) + '\n';
      line.erase(0, space + 1);
    }
    body += line + '\n';
  }
  const std::size_t rest = body.find('\n') + 1;
  return fmt::format("{}{}{}", lead, body.empty() ? "\n" : body.substr(0, rest),
                     indented(body.substr(rest), margin));
}

}  // namespace rastercheck::internal
