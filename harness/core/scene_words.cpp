#include "core/scene_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace rastercheck::internal {
namespace {

constexpr std::string_view opening = "({[";
constexpr std::string_view closing = ")}]";
constexpr std::string_view digits = "0123456789";
constexpr std::size_t deepest_brackets = 16;

bool is_among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

/// 0xff or 0x1.8p+1.
std::optional<double> parse_hexadecimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  if (!text.starts_with("0x")) return std::nullopt;
  if (text.find('p') != std::string_view::npos && text.ends_with('f')) text.remove_suffix(1);
  double value = 0;
  const auto [end, error] =
      std::from_chars(text.begin() + 2, text.end(), value, std::chars_format::hex);
  if (error != std::errc{} || end != text.end()) return std::nullopt;
  return negative ? -value : value;
}

std::optional<double> parse_fraction(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return std::nullopt;
  const auto above = parse_real(text.substr(0, slash));
  const auto below = parse_real(text.substr(slash + 1));
  return above && below && *below != 0 ? std::optional(*above / *below) : std::nullopt;
}

Word word_of(std::string_view typed) {
  std::string text = lowercase(typed);
  if (parse_real(text)) return {.text = std::move(text), .is_number = true};
  constexpr std::string_view minus_sign = "\u2212";
  if (text.starts_with(minus_sign)) text.replace(0, minus_sign.size(), "-");
  if (text.size() > 1 && text[0] == '.' && !is_among(text[1], digits)) text.erase(0, 1);
  if (text == "colour") text = "color";

  const bool is_packed_color =
      text.starts_with("0x") && text.size() >= 8 && text.find_first_of(".p") == std::string::npos;
  if (is_packed_color) return {.text = std::move(text)};
  for (const auto& value : {parse_hexadecimal(text), parse_fraction(text)}) {
    if (value) return {.text = fmt::format("{}", *value), .is_number = true};
  }
  const std::string bare = text.substr(0, text.find_last_not_of("fdlu") + 1);
  if (text.size() - bare.size() <= 1 && parse_real(bare)) return {.text = bare, .is_number = true};
  const bool is_number = parse_real(text).has_value();
  return {.text = std::move(text), .is_number = is_number};
}

/// What is between the quotes of a character in C.
std::optional<int> value_of_character(std::string_view text) {
  if (text.size() == 1) return static_cast<unsigned char>(text[0]);
  if (text.size() < 2 || text[0] != '\\') return std::nullopt;
  constexpr std::string_view escapes = "abtnvfre\\'\"";
  constexpr std::string_view values = "\a\b\t\n\v\f\r\x1b\\'\"";
  if (text.size() == 2 && is_among(text[1], escapes)) return values[escapes.find(text[1])];
  const bool is_hex = text[1] == 'x';
  int value = 0;
  const auto parsed =
      std::from_chars(text.begin() + (is_hex ? 2 : 1), text.end(), value, is_hex ? 16 : 8);
  return parsed.ec == std::errc{} && parsed.ptr == text.end() ? std::optional(value) : std::nullopt;
}

class StatementReader {
 public:
  explicit StatementReader(LineReader& in) : in_(in), rest_(in.line()) {}

  /// Up to the bracket that closes `bracket`, or with none to the end of the line.
  void read(std::vector<Word>& words, char bracket, std::size_t depth) {
    if (depth > deepest_brackets) in_.fail("the brackets are nested too deeply");
    while (!rest_.empty() || (bracket != 0 && next_line(bracket))) {
      const char c = rest_[0];
      if (is_among(c, closing)) {
        if (opening[closing.find(c)] != bracket) in_.fail(fmt::format("unexpected '{}'", c));
        rest_.remove_prefix(1);
        return;
      }
      if (is_among(c, opening)) {
        rest_.remove_prefix(1);
        words.push_back({.text = {c}, .is_group = true});
        read(words.back().inside, c, depth + 1);
      } else {
        read_plain(words);
      }
    }
  }

 private:
  bool next_line(char bracket) {
    if (!in_.next()) in_.fail(fmt::format("a '{}' is never closed", bracket));
    rest_ = in_.line();
    return true;
  }

  void read_plain(std::vector<Word>& words) {
    const char c = rest_[0];
    if (c == '\'') return read_character(words);
    if (c == '#') return read_hash(words);
    if (rest_.starts_with("//") || rest_.starts_with("/*")) return skip_comment();
    if (is_among(c, "=:") && !words.empty()) words.back().is_label = true;
    if (is_among(c, " \t\r\f\v,;=:")) return rest_.remove_prefix(1);

    std::string_view typed = rest_.substr(0, rest_.find_first_of(" \t\r\f\v,;=:#'(){}[]"));
    if (typed.find('/') != std::string_view::npos)
      typed = typed.substr(0, std::min(typed.find("//"), typed.find("/*")));
    const std::string_view before = in_.line().substr(0, in_.line().size() - rest_.size());
    const bool follows_comma = before.ends_with(',') && is_among(c, digits) && !words.empty() &&
                               words.back().is_number &&
                               words.back().text.find('.') == std::string::npos &&
                               typed.find('.') == std::string_view::npos;
    words.push_back(word_of(typed));
    words.back().follows_comma = follows_comma;
    rest_.remove_prefix(typed.size());
  }

  void skip_comment() {
    const std::size_t end = rest_[1] == '*' ? rest_.find("*/", 2) : rest_.size();
    if (end == std::string_view::npos) in_.fail("a /* comment must end on its line");
    rest_.remove_prefix(std::min(end + 2, rest_.size()));
  }

  /// gdb prints a byte as 255 '\377', and lldb as '\xff' alone.
  void read_character(std::vector<Word>& words) {
    const std::size_t end = rest_.find('\'', rest_.starts_with("'\\") ? 3 : 2);
    const auto value =
        end == std::string_view::npos ? std::nullopt : value_of_character(rest_.substr(1, end - 1));
    if (!value) in_.fail(fmt::format("unexpected {}", excerpt(rest_)));
    const bool repeats_number = !words.empty() && words.back().text == std::to_string(*value) &&
                                words.size() > 1 && words[words.size() - 2].is_label;
    if (!repeats_number) words.push_back({.text = std::to_string(*value), .is_number = true});
    rest_.remove_prefix(end + 1);
  }

  /// A colour after the word `color`, and anywhere else a comment.
  void read_hash(std::vector<Word>& words) {
    const std::string_view typed = rest_.substr(0, rest_.find_first_of(" \t\r,;)}]"));
    const std::string text = lowercase(typed);
    if (!words.empty() && words.back().text == "color" && text.size() > 1) {
      words.push_back({.text = text});
      return rest_.remove_prefix(typed.size());
    }
    const bool looks_like_color =
        (text.size() == 4 || text.size() == 7 || text.size() == 9) &&
        text.find_first_not_of("0123456789abcdef", 1) == std::string::npos;
    if (looks_like_color && !words.empty() && (words[0].text == "vertex" || words.back().is_group))
      in_.warn(fmt::format("{0} is read as a comment; for a colour, write 'color {0}'", typed));
    rest_ = {};
  }

  LineReader& in_;
  std::string_view rest_;
};

const Word& take_word(const LineReader& in, Words& words, std::string_view what) {
  if (words.empty()) in.fail(fmt::format("{} is missing", what));
  return std::exchange(words, words.subspan(1))[0];
}

}  // namespace

void read_statement(LineReader& in, std::vector<Word>& words) {
  words.clear();
  StatementReader(in).read(words, 0, 0);
}

int take_integer(const LineReader& in, Words& words, std::string_view what, std::int64_t least,
                 std::int64_t most) {
  const Word& word = take_word(in, words, what);
  const auto value = parse_integer(word.text);
  if (value && *value >= least && *value <= most) return static_cast<int>(*value);
  in.fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, least, most,
                      excerpt(word.text)));
}

float take_real(const LineReader& in, Words& words, std::string_view what, bool finite) {
  const Word& word = take_word(in, words, what);
  const auto value = parse_float(word.text);
  if (value && (!finite || std::isfinite(*value))) return *value;
  in.fail(fmt::format("{} must be a finite number that fits a 32-bit float, not {}", what,
                      excerpt(word.text)));
}

void expect_end(const LineReader& in, Words words) {
  if (!words.empty()) in.fail(fmt::format("unexpected {}", excerpt(words[0].text)));
}

void refuse_decimal_commas(const LineReader& in, Words words, std::span<const char* const> names) {
  const Words numbers(words.begin(), std::ranges::find(words, false, &Word::is_number));
  const auto second = std::ranges::find_if(numbers, &Word::follows_comma);
  // Where each number is needed and each has its comma, the commas can only separate them.
  const auto commas = std::ranges::count_if(numbers, &Word::follows_comma);
  if (commas == 0 || (numbers.size() == names.size() && commas + 1 == std::ssize(numbers))) return;
  const std::size_t first = std::max<std::size_t>(second - numbers.begin(), 1) - 1;
  in.fail(fmt::format(
      "{} is '{},{}', with a comma; write decimals with a point, and a space after a comma that "
      "separates numbers",
      names[std::min(first, names.size() - 1)], numbers[first].text, second->text));
}

}  // namespace rastercheck::internal
