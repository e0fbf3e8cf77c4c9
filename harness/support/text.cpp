#include "support/text.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/names.hpp"

#include "support/activity.hpp"
#include "support/os/signals.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::string_view blanks = " \t\r\n\f\v";

/// A line's list of words can take eight times the memory of its text.
constexpr std::size_t max_line_bytes = std::size_t{1} << 20;

template <typename Number>
std::optional<Number> parse_whole_word(std::string_view word) {
  if (word.size() > 1 && word[0] == '+' && word[1] != '-') word.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc{} || end != word.data() + word.size()) return std::nullopt;
  return value;
}

void split_into(std::string_view text, std::vector<std::string_view>& words) {
  const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  for (const char* at = text.begin();
       (at = std::find_if_not(at, text.end(), is_blank)) != text.end();) {
    const char* end = std::find_if(at, text.end(), is_blank);
    words.emplace_back(at, end);
    at = end;
  }
}

/// The length of the UTF-8 sequence at the start of `text`, or 0 if it is invalid or a control.
std::size_t printable_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return (lead >= ' ' && lead != 0x7F) || lead == '\n' || lead == '\t' ? 1 : 0;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xC0) != 0x80) return 0;
    code = code << 6 | (c & 0x3F);
  }
  const std::uint32_t least = length == 4 ? 0x10000 : length == 3 ? 0x800 : 0xA0;
  const bool forbidden = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
  return code < least || code > 0x10FFFF || forbidden ? 0 : length;
}

}  // namespace

bool LineReader::next() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size());
    line_ = rest_.substr(0, end);
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    if (++number_ % 16384 == 0) throw_if_interrupted();
    const std::string_view content = line_.substr(0, line_.find('#'));
    if (content.size() > max_line_bytes) {
      fail(fmt::format("the line is longer than the limit of {} MiB", max_line_bytes >> 20));
    }
    split_into(content, words_);
  }
  return !words_.empty();
}

void LineReader::fail(std::string_view cause) const {
  throw Error(fmt::format("{}:{}: {}", name_, std::max<std::size_t>(number_, 1), cause));
}

void LineReader::warn(std::string_view cause) const {
  internal::warn(fmt::format("{}:{}: {}", name_, number_, cause));
}

std::string_view LineReader::number_word(std::size_t word, std::string_view what) const {
  if (word >= words_.size()) fail(fmt::format("{} is missing", what));
  if (words_[word].find(',') != std::string_view::npos) {
    fail(
        fmt::format("{} is {}, with a comma; write decimals with a point and put only spaces "
                    "between numbers",
                    what, excerpt(words_[word])));
  }
  return words_[word];
}

std::int64_t LineReader::integer(std::size_t word, std::string_view what, std::int64_t least,
                                 std::int64_t most) const {
  const auto value = parse_integer(number_word(word, what));
  if (!value || *value < least || *value > most) {
    fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, least, most,
                     excerpt(words_[word])));
  }
  return *value;
}

float LineReader::real(std::size_t word, std::string_view what, bool finite) const {
  const std::string_view text = number_word(word, what);
  const auto value = parse_float(text);
  if (!value || (finite && !std::isfinite(*value))) {
    fail(fmt::format("{} must be a finite number that fits a 32-bit float, not {}", what,
                     excerpt(text)));
  }
  return *value;
}

int LineReader::expect_header(std::string_view keyword, int newest) {
  if (!next() || !is_same_name(words_[0], keyword) || words_.size() != 2) {
    fail(fmt::format("the file must start with the line '{} {}'", keyword, newest));
  }
  const std::int64_t version = integer(1, "the format version", 1, INT32_MAX);
  if (version > newest) {
    fail(fmt::format("format version {} is newer than this rastercheck reads ({}); upgrade it",
                     version, newest));
  }
  return static_cast<int>(version);
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  split_into(text, words);
  return words;
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::optional<double> parse_real(std::string_view word) { return parse_whole_word<double>(word); }

std::optional<std::int64_t> parse_integer(std::string_view word) {
  if (const auto plain = parse_whole_word<std::int64_t>(word)) return plain;
  const auto real = parse_real(word);
  if (!real || *real != std::trunc(*real) || std::abs(*real) > 0x1p53) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

std::optional<float> parse_float(std::string_view word) {
  const auto value = parse_whole_word<float>(word);
  if (!value && std::abs(parse_real(word).value_or(1)) < 1) return 0;
  return value;
}

void warn(std::string_view text) {
  Activity::hide();
  fmt::print(stderr, "rastercheck: warning: {}\n", printable(text));
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    result += length == 0 ? "?" : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 80;
  return fmt::format("'{}{}'", printable(text.substr(0, longest)),
                     text.size() > longest ? "..." : "");
}

std::string shell_quote(std::string_view word) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@%";
  if (!word.empty() && word.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(word);
  }
  std::string result = "'";
  while (!word.empty()) {
    // A byte that no report can show must still reach the command.
    const std::size_t length = printable_length(word);
    if (length == 0) {
      result += fmt::format(R"sh('"$(printf '\{:03o}')"')sh", static_cast<unsigned char>(word[0]));
    } else {
      result += word[0] == '\'' ? "'\\''" : word.substr(0, length);
    }
    word.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + "'";
}

std::vector<std::string> split_command(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote == 0 && blanks.find(c) != std::string_view::npos) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    if (quote == 0 && (c == '\'' || c == '"')) {
      quote = c;
    } else if (quote != 0 && c == quote) {
      quote = 0;
    } else {
      if (c == '\\' && quote != '\'' && i + 1 < text.size()) ++i;
      words.back() += text[i];
    }
  }
  if (quote != 0) throw Error(fmt::format("{} has an unclosed quote", excerpt(text)));
  return words;
}

std::string with_commas(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace rastercheck::internal
