// Text as people type and save it. Nothing here depends on the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rastercheck::internal {

/// The bytes of a text file as UTF-8 with LF line ends, whatever its byte-order mark, Unicode
/// encoding and line ends were. No-break spaces become spaces. Throws if the bytes are not text.
std::string decode_text(std::string bytes, std::string_view name);

/// Walks over the lines that hold words. `#` starts a comment.
class LineReader {
 public:
  LineReader(std::string_view text, std::string_view name) : rest_(text), name_(name) {}

  bool next();
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] std::size_t line_number() const { return number_; }

  /// Throws an Error that names the file and the current line.
  [[noreturn]] void fail(std::string_view cause) const;

  /// Prints a warning that does.
  void warn(std::string_view cause) const;

  [[nodiscard]] std::int64_t integer(std::size_t word, std::string_view what, std::int64_t least,
                                     std::int64_t most) const;
  [[nodiscard]] float real(std::size_t word, std::string_view what, bool finite = true) const;

  /// Reads the first line, which must be `keyword` and a version no newer than `newest`.
  /// Returns that version.
  int expect_header(std::string_view keyword, int newest);

 private:
  [[nodiscard]] std::string_view number_word(std::size_t word, std::string_view what) const;

  std::string_view rest_;
  std::string_view name_;
  std::string_view line_;
  std::size_t number_ = 0;
  std::vector<std::string_view> words_;
};

std::vector<std::string_view> split_words(std::string_view text);
std::string_view trim(std::string_view text);
std::string lowercase(std::string_view text);

/// These accept `+1`, `.5` and `1e2`, and nothing after the number.
std::optional<double> parse_real(std::string_view word);
std::optional<std::int64_t> parse_integer(std::string_view word);

/// Rounded once. What is too small for a float is 0, and what is too large is nothing.
std::optional<float> parse_float(std::string_view word);

/// Tells the user, on standard error, of input that was accepted but may not be what they meant.
void warn(std::string_view text);

/// Valid UTF-8 with no control characters but line ends and tabs: the rest becomes `?`.
std::string printable(std::string_view text);

/// Someone's text for use in a message: printable, cut short and in quotes.
std::string excerpt(std::string_view text);

/// One word for a POSIX shell.
std::string shell_quote(std::string_view word);

/// Splits at spaces, honouring quotes and backslashes, and expands nothing.
std::vector<std::string> split_command(std::string_view text);

/// "1,234,567".
std::string with_commas(std::uint64_t number);

/// "1 triangle", "2 triangles".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace rastercheck::internal
