// Reading what a program says, a line at a time, as docs/protocol.md lays down.
// These are pure functions: any bytes give a value or an Error that quotes the line.
#pragma once

#include "subject/subject.hpp"

#include <variant>

namespace rastercheck::internal::protocol {

inline constexpr int version = 2;
inline constexpr std::size_t longest_line = std::size_t{1} << 20;

/// Pixels from (x, y) rightwards, on the canvas or off it. x and y fit in 32 bits.
struct Run {
  std::int64_t x = 0;
  std::int64_t y = 0;
  std::int64_t length = 0;

  /// One for each pixel, or one for them all. With none, the run only counts `length` puts off the
  /// canvas, of which one was at (x, y).
  std::vector<Color> colors;
  bool is_of_samples = false;  ///< Each colour then spells a mask.
};

/// The end of the answer to a call.
struct Done {};

/// Accepts the first line of the greeting.
void parse_header(std::string_view line);

/// Adds a later line of the greeting to `info`. Returns whether more lines follow.
bool parse_greeting(std::string_view line, SubjectInfo& info);

/// A line of the answer to the call with this number.
std::variant<Run, Done> parse_reply(std::string_view line, std::uint64_t call);

}  // namespace rastercheck::internal::protocol
