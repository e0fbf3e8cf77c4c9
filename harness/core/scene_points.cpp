#include "core/scene_points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

#include "core/case_fields.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::array channel_names{"red", "green", "blue", "alpha"};
constexpr std::array axis_names{"x", "y"};

std::size_t leading_numbers(Words words) {
  return std::ranges::find(words, false, &Word::is_number) - words.begin();
}

/// #f00, #ff0000, #ff000080 or 0xff0000. In C, eight digits may be in any order.
Color parse_packed_color(const LineReader& in, const std::string& text) {
  std::string hex = text.substr(text[0] == '#' ? 1 : 2);
  if (hex.size() == 3) hex = {hex[0], hex[0], hex[1], hex[1], hex[2], hex[2]};
  const bool has_alpha = hex.size() == 8 && text[0] == '#';
  if ((hex.size() != 6 && !has_alpha) ||
      hex.find_first_not_of("0123456789abcdef") != std::string::npos) {
    in.fail(fmt::format("{} is no colour; write #RRGGBB or #RRGGBBAA", excerpt(text)));
  }
  Channels values = channels(white);
  for (std::size_t i = 0; 2 * i < hex.size(); ++i)
    std::from_chars(hex.data() + 2 * i, hex.data() + 2 * i + 2, values[i], 16);
  return color_of(values);
}

bool is_decimal(const Word& word) { return word.text.find('.') != std::string::npos; }

/// Decimals that are all within 0..1 are on that scale, as in OpenGL.
Color take_channels(const LineReader& in, Words& words) {
  const Words given = words.first(std::min(leading_numbers(words), channel_names.size()));
  if (given.size() > 1 && leading_numbers(words) > given.size())
    refuse_decimal_commas(in, words, channel_names);
  const bool is_unit = given.size() >= 3 && std::ranges::any_of(given, is_decimal) &&
                       std::ranges::all_of(given, [](const Word& word) {
                         const double value = parse_real(word.text).value_or(-1);
                         return value >= 0 && value <= 1;
                       });
  Channels values = channels(white);
  for (std::size_t i = 0; i < std::max<std::size_t>(given.size(), 3); ++i) {
    values[i] = is_unit ? static_cast<int>(std::lround(255 * take_real(in, words, "a channel")))
                        : take_integer(in, words, channel_names[i], 0, 255);
  }
  const auto is_one = [](const Word& word) { return parse_real(word.text) == 1; };
  if (std::ranges::any_of(given, is_decimal) && std::ranges::any_of(given, is_one)) {
    in.warn(fmt::format("the colour is read as {}; whole numbers from 0 to 255 leave no doubt",
                        format_color(color_of(values))));
  }
  return color_of(values);
}

/// In order, or each under its initial.
Color parse_color_group(const LineReader& in, Words words) {
  std::vector<Word> ordered;
  if (!words.empty() && words[0].is_label) {
    for (const std::string_view name : channel_names) {
      const auto label = std::ranges::find_if(words, [&](const Word& word) {
        return word.text == name || word.text == name.substr(0, 1);
      });
      if (words.end() - label < 2) break;
      ordered.push_back(label[1]);
    }
    if (2 * ordered.size() != words.size()) in.fail("a colour's fields are r, g, b and a");
    words = ordered;
  }
  const Color color = take_channels(in, words);
  expect_end(in, words);
  return color;
}

bool is_color_function(const Word& word) { return word.text == "rgba" || word.text == "rgb"; }

/// Bare or in brackets.
Uv take_uv(const LineReader& in, Words& words) {
  constexpr std::array names{"u", "v"};
  const bool is_group = !words.empty() && words[0].is_group;
  Words inside = is_group ? Words(std::exchange(words, words.subspan(1))[0].inside) : Words();
  Words& numbers = is_group ? inside : words;
  refuse_decimal_commas(in, numbers, names);
  const Uv uv{take_real(in, numbers, names[0]), take_real(in, numbers, names[1])};
  expect_end(in, inside);
  return uv;
}

[[noreturn]] void refuse_attribute(const LineReader& in, std::string_view word) {
  std::string usage = "vertex X Y";
  for_each_of(vertex_attributes, [&](const auto& attribute) {
    usage += fmt::format(" [{} {}]", attribute.keyword, attribute.usage);
  });
  in.fail(fmt::format("unexpected {}; a vertex is '{}'", excerpt(word), usage));
}

class VertexReader {
 public:
  VertexReader(const LineReader& in, bool finite) : in_(&in), finite_(finite) {}

  /// x and y, bare or under their names, and then attributes. Brackets hold C's order of fields.
  void read(Words words, std::string_view bracket) {
    if (bracket != "{") refuse_decimal_commas(*in_, words, axis_names);
    numbers = leading_numbers(words);
    if (words.empty() || !words[0].is_label) {
      read_field("x", words);
      read_field("y", words);
    }
    if (!bracket.empty()) {
      if (numbers > 2) read_field("z", words);
      if (numbers > 3) read_field("w", words);
      if (!words.empty() && words[0].is_group) read_field("color", words);
      if (numbers == 4 && value.w != 1 && !seen_.contains("color"))
        in_->warn("the four numbers are read as x, y, z and w");
    }
    while (take_attribute(words)) {
    }
    if (!words.empty()) refuse_attribute(*in_, words[0].text);
    for (const char* axis : axis_names) {
      if (!seen_.contains(axis)) in_->fail(fmt::format("{} is missing", axis));
    }
  }

  /// False if the first word starts none.
  bool take_attribute(Words& words) {
    if (words.empty()) return false;
    const std::string key = is_color_function(words[0]) ? "color" : words[0].text;
    bool is_known = key == "x" || key == "y";
    for_each_of(vertex_attributes,
                [&](const auto& attribute) { is_known = is_known || attribute.keyword == key; });
    if (!is_known) return false;
    words = words.subspan(1);
    if (key != "color" && key != "uv" && words.size() > 1 && words[1].follows_comma)
      refuse_decimal_commas(*in_, words, std::array{key.c_str()});
    read_field(key, words);
    return true;
  }

  void set_color(Color color) {
    value.color = color;
    note("color");
  }

  Vertex value = vertex(0, 0);
  std::size_t numbers = 0;  ///< Those that came without a name.

 private:
  void read_field(const std::string& key, Words& words) {
    if (key == "x" || key == "y")
      (key == "x" ? value.x : value.y) = take_real(*in_, words, key, finite_);
    for_each_of(vertex_attributes, [&]<typename Value>(const VertexAttribute<Value>& attribute) {
      if (attribute.keyword != key) return;
      if constexpr (std::is_same_v<Value, Color>) {
        value.*attribute.member = take_color(*in_, words);
      } else if constexpr (std::is_same_v<Value, Uv>) {
        value.*attribute.member = take_uv(*in_, words);
      } else {
        value.*attribute.member = take_real(*in_, words, key);
      }
    });
    note(key);
  }

  void note(const std::string& key) {
    if (!seen_.insert(key).second) in_->fail(fmt::format("{} is given twice", key));
  }

  const LineReader* in_;
  bool finite_;
  std::set<std::string> seen_;
};

bool holds_one_point(const Word& group) {
  return !group.inside.empty() &&
         (group.inside[0].is_number || std::ranges::any_of(group.inside, [](const Word& word) {
            return word.is_label && word.text == "x";
          }));
}

/// A type, a constructor, a cast, or the name or index of what follows.
bool only_names_the_next(Words words) {
  if (words.size() < 2 || words[0].is_number) return false;
  if (!words[0].is_group) return words[1].is_group;
  return words[0].is_label || std::ranges::none_of(words[0].inside, [](const Word& word) {
           return word.is_number || word.is_group;
         });
}

/// Otherwise {{x, y}, {r, g, b}} would pass for two points.
void expect_alike(const LineReader& in, std::span<const VertexReader> own, bool in_threes) {
  const auto differs = [&](const VertexReader& point) { return point.numbers != own[0].numbers; };
  if (!in_threes && std::ranges::any_of(own, differs))
    in.fail("the points must all be written alike; put 'color' before a colour");
  if (std::ranges::any_of(own, differs) || (in_threes && own.size() > 1 && own.size() % 3 != 0)) {
    in.fail(
        "expected one point or three for each triangle, all written alike; put 'color' before a "
        "colour");
  }
}

void add_points(const LineReader& in, Words words, bool finite, bool in_threes,
                std::vector<VertexReader>& points) {
  const std::size_t first = points.size();
  while (!words.empty()) {
    if (points.size() > first && points.back().take_attribute(words)) continue;
    if ((in_threes ? points.size() == first + 3 : points.size() > first) &&
        words[0].text == "all") {
      words = words.subspan(1);
      const Color color = take_color(in, words);
      for (VertexReader& point : std::span(points).subspan(first)) point.set_color(color);
      continue;
    }
    if (!only_names_the_next(words)) {
      if (!words[0].is_group) refuse_attribute(in, words[0].text);
      if (holds_one_point(words[0])) {
        points.emplace_back(in, finite).read(words[0].inside, words[0].text);
      } else {
        add_points(in, words[0].inside, finite, in_threes, points);
      }
    }
    words = words.subspan(1);
  }
  expect_alike(in, std::span(points).subspan(first), in_threes);
}

}  // namespace

Color take_color(const LineReader& in, Words& words) {
  if (!words.empty() && is_color_function(words[0])) words = words.subspan(1);
  if (words.empty() || words[0].is_number) return take_channels(in, words);
  const Word& word = std::exchange(words, words.subspan(1))[0];
  if (word.is_group) return parse_color_group(in, word.inside);
  if (word.text[0] == '#' || word.text.starts_with("0x")) return parse_packed_color(in, word.text);
  in.fail(fmt::format("{} is no colour; write R G B, each from 0 to 255", excerpt(word.text)));
}

std::vector<Vertex> parse_points(const LineReader& in, Words words, bool finite, bool in_threes) {
  std::vector<VertexReader> points;
  add_points(in, words, finite, in_threes, points);
  std::vector<Vertex> vertices(points.size());
  std::ranges::transform(points, vertices.begin(), &VertexReader::value);
  return vertices;
}

Vertex parse_vertex(const LineReader& in, Words words, bool finite) {
  VertexReader reader(in, finite);
  reader.read(words, "");
  return reader.value;
}

}  // namespace rastercheck::internal
