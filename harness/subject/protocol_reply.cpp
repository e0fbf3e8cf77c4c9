#include "subject/protocol_reply.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <charconv>

#include "core/sample_masks.hpp"
#include "support/text.hpp"

namespace rastercheck::internal::protocol {
namespace {

[[noreturn]] void reject(std::string_view line, std::string_view expected) {
  throw Error(
      fmt::format("it printed {} where the protocol has {}. Standard output is for the protocol "
                  "alone; print anything else to standard error (stderr)",
                  excerpt(line), expected));
}

std::int32_t parse_whole(std::string_view word, std::string_view line) {
  const auto value = parse_integer(word);
  if (!value || *value < INT32_MIN || *value > INT32_MAX) reject(line, "32-bit whole numbers");
  return static_cast<std::int32_t>(*value);
}

std::vector<Color> parse_colors(std::string_view word, std::string_view line) {
  constexpr std::size_t digits = 8;
  constexpr std::string_view expected = "eight hexadecimal digits, RRGGBBAA, for each colour";
  if (word.size() % digits != 0) reject(line, expected);
  std::vector<Color> colors;
  colors.reserve(word.size() / digits);
  for (; !word.empty(); word.remove_prefix(digits)) {
    std::uint32_t value = 0;
    const char* end = word.data() + digits;
    if (std::from_chars(word.data(), end, value, 16).ptr != end) reject(line, expected);
    const auto byte = [&](int shift) { return static_cast<std::uint8_t>(value >> shift); };
    colors.push_back({byte(24), byte(16), byte(8), byte(0)});
  }
  return colors;
}

Run parse_pixels(const std::vector<std::string_view>& words, std::string_view line) {
  if (words.size() != 4) reject(line, "'pixels X Y COLORS'");
  std::vector<Color> colors = parse_colors(words[3], line);
  return {parse_whole(words[1], line), parse_whole(words[2], line), std::ssize(colors),
          std::move(colors)};
}

Run parse_fill(const std::vector<std::string_view>& words, std::string_view line) {
  if (words.size() != 5) reject(line, "'fill X Y LENGTH COLOR'");
  Run run{parse_whole(words[1], line), parse_whole(words[2], line), parse_whole(words[3], line),
          parse_colors(words[4], line)};
  if (run.length < 0) reject(line, "a length of 0 or more");
  if (run.colors.size() != 1) reject(line, "a single colour");
  return run;
}

Run parse_samples(const std::vector<std::string_view>& words, std::string_view line) {
  const std::int64_t mask = words.size() == 4 ? parse_integer(words[3]).value_or(-1) : -1;
  if (mask < 0 || mask > UINT16_MAX) reject(line, "'samples X Y MASK', with a mask up to 65535");
  return {parse_whole(words[1], line),
          parse_whole(words[2], line),
          1,
          {color_of_mask(static_cast<unsigned>(mask), 1)},
          true};
}

Run parse_outside(const std::vector<std::string_view>& words, std::string_view line) {
  const std::int64_t count = words.size() == 4 ? parse_integer(words[3]).value_or(-1) : -1;
  if (count < 0) reject(line, "'outside X Y COUNT'");
  return {parse_whole(words[1], line), parse_whole(words[2], line), count, {}};
}

}  // namespace

void parse_header(std::string_view line) {
  const std::vector<std::string_view> words = split_words(line);
  const bool is_header = words.size() == 2 && words[0] == "rastercheck";
  const std::int64_t spoken = is_header ? parse_integer(words[1]).value_or(0) : 0;
  if (spoken < 1) reject(line, "'rastercheck 1'");
  if (spoken > version) {
    throw Error(fmt::format(
        "it speaks protocol version {}, and this rastercheck has {}; upgrade it", spoken, version));
  }
}

bool parse_greeting(std::string_view line, SubjectInfo& info) {
  const std::string_view text = trim(line);
  const std::string_view keyword = text.substr(0, text.find_first_of(" \t"));
  const std::string_view rest = trim(text.substr(keyword.size()));
  if (keyword == "contract") {
    info.contract = rest;
  } else if (keyword == "describe") {
    info.description = rest;
  } else if (text == "mesh" || text == "mesh only") {
    info.has_mesh_call = true;
    info.has_triangle_call = info.has_triangle_call && text == "mesh";
  } else if (text == "call" || text == "call only") {
    info.has_draw_call = true;
    info.has_triangle_call = info.has_triangle_call && text == "call";
  } else if (text != "ready") {
    reject(line, "'contract', 'describe', 'mesh', 'call' or 'ready'");
  }
  return text != "ready";
}

std::variant<Run, Done> parse_reply(std::string_view line, std::uint64_t call) {
  const std::vector<std::string_view> words = split_words(line);
  const std::string_view keyword = words.empty() ? "" : words[0];
  if (keyword == "pixels") return parse_pixels(words, line);
  if (keyword == "fill") return parse_fill(words, line);
  if (keyword == "samples") return parse_samples(words, line);
  if (keyword == "outside") return parse_outside(words, line);
  if (keyword != "done") reject(line, "'pixels', 'fill' or 'done'");
  if (words.size() != 2 || words[1] != std::to_string(call))
    reject(line, fmt::format("'done {}'", call));
  return Done{};
}

}  // namespace rastercheck::internal::protocol
