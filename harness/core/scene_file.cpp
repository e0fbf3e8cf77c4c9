#include "core/scene_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <map>
#include <ostream>
#include <set>

#include "core/case_fields.hpp"
#include "core/scene_points.hpp"
#include "core/scene_shapes.hpp"
#include "core/scene_state.hpp"
#include "support/activity.hpp"
#include "support/names.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::string_view header = "rastercheck-scene";
constexpr int version = 2;

std::string format_attribute(float value) { return format_coordinate(value); }

std::string format_attribute(Uv uv) {
  return format_coordinate(uv.u) + " " + format_coordinate(uv.v);
}

std::string format_attribute(Color c) {
  return fmt::format("{} {} {}{}", c.r, c.g, c.b, c.a == white.a ? "" : fmt::format(" {}", c.a));
}

/// Counts without storing, so that a scene over a limit is refused before it takes memory.
void refuse_over_limits(LineReader in) {
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  const auto limit = [&](std::size_t count, std::size_t most, std::string_view what) {
    if (count > most) in.fail(fmt::format("the scene is over the limit of {} {}", most, what));
  };
  while (in.next()) {
    const std::string keyword = lowercase(in.words()[0]);
    if (keyword == "vertex") limit(++vertices, 3 * max_triangles, "vertices");
    if (keyword == "triangle") limit(++triangles, max_triangles, "triangles");
  }
}

/// The two numbers of "8x6", or nothing.
std::vector<Word> sides_of(const std::string& text) {
  for (const std::string_view times : {"x", "\u00d7"}) {
    const std::size_t at = text.find(times);
    if (at == std::string::npos || !parse_integer(text.substr(0, at))) continue;
    return {{text.substr(0, at)}, {text.substr(at + times.size())}};
  }
  return {};
}

/// What follows `triangle 0:`, `float v[3] =` or `$1 =`; otherwise all of the words.
Words without_label(Words words) {
  const auto label = std::ranges::find_if(words, &Word::is_label);
  if (words.end() - label < 2) return words;
  const bool names_a_field =
      is_same_name(label->text, "color") || is_same_name(label->text, "uv") || label[1].is_number;
  const bool is_a_number = label - words.begin() == 1 && label->is_number;
  return names_a_field && !is_a_number ? words : Words(label + 1, words.end());
}

class SceneReader {
 public:
  SceneReader(std::string_view text, std::string_view name) : in_(text, name) {
    if (LineReader first = in_;
        first.next() && lowercase(first.words()[0]).starts_with("rastercheck"))
      is_of_version_1_ = in_.expect_header(header, version) == 1;
    if (text.size() > max_triangles) refuse_over_limits(in_);
  }

  Case run() {
    for (std::vector<Word> words; in_.next();) {
      read_statement(in_, words);
      if (!words.empty()) read(words);
    }
    if (!loose_.empty())
      in_.fail(fmt::format("{} left over; a triangle has three", counted(loose_.size(), "point")));
    if (!settings_.contains("canvas")) in_.fail("the scene has no 'canvas WIDTH HEIGHT' line");
    number_the_points();
    if (!shapes_.empty()) scene_ = with_shapes(scene_, shapes_);
    if (scene_.count() == 0) in_.fail("the scene has no 'triangle A B C' line");
    if (promised_ && *promised_ != scene_.count()) {
      in_.fail(fmt::format("the heading counts {}, but {} listed; use the report's scene file",
                           counted(*promised_, noun_of(scene_)), scene_.count()));
    }
    expect_whole_state(in_, scene_);
    warn_if_nearly_black();
    return std::move(scene_);
  }

 private:
  [[nodiscard]] bool finite() const { return !settings_.contains("allow-non-finite"); }

  [[nodiscard]] Vertex checked(Vertex v) const {
    if (v.w <= 0 && !scene_.state.clip_space)
      in_.fail("w must be greater than 0, unless a 'clip-space' line comes first");
    return v;
  }

  void read(Words words) {
    const std::string& keyword = words[0].text;
    if (keyword == "vertex") return read_vertex(words);
    if (keyword == "triangle") return read_triangle(words);
    if (words.size() > 1 && words[1].text == "canvas") return read_heading(words);
    if (const auto primitive = shape_named(keyword); primitive && !is_array_of_corners(words))
      return add_shape(*primitive, words);
    const Names& names = keywords();
    if (const auto found = find_name(keyword, names))
      return read_setting(names[*found], words.subspan(1));
    const Words points = without_label(words);
    if (words[0].is_group || (points.size() < words.size() && points.back().is_group) ||
        (words.size() > 1 && words[1].is_group && closest_name(keyword, names).empty())) {
      return add_corners(parse_points(in_, points, finite()));
    }
    Names all = names;
    for (const ShapeKind& kind : std::span(shape_kinds).subspan(1)) all.push_back(kind.name);
    in_.fail(fmt::format("unknown keyword {}; expected {}{}", excerpt(keyword),
                         fmt::join(all, ", "), did_you_mean(keyword, all)));
  }

  /// Pasted code such as `Point a = {1, 2}` or `Point(1, 2)` gives corners of triangles. In a
  /// report only a number comes between a shape's keyword and its colon.
  [[nodiscard]] bool is_array_of_corners(Words words) const {
    const auto label = std::ranges::find_if(words, &Word::is_label);
    const bool is_declaration = without_label(words).size() < words.size() &&
                                !(label - words.begin() == 1 && label->is_number);
    const auto groups = std::ranges::count_if(words, &Word::is_group);
    const bool names_each = groups > 1 && std::ranges::count(words, words[0].text, &Word::text) > 1;
    return is_declaration || names_each || (is_of_version_1_ && groups > 0);
  }

  void add_shape(Primitive primitive, Words words) {
    if (!loose_.empty()) in_.fail("a triangle has three corners");
    ShapeStatement shape = read_shape(in_, primitive, body_of(words), scene_.vertices);
    for (Vertex& v : shape.corners) v = checked(v);
    shape.triangles_before = scene_.triangles.size();
    shape_corners_ += shape.corners.size();
    if (shape_corners_ > 3 * max_triangles)
      in_.fail(fmt::format("the scene is over the limit of {} vertices", 3 * max_triangles));
    shapes_.push_back(std::move(shape));
  }

  static const Names& keywords() {
    static const Names names = [] {
      Names all;
      for_each_of(case_settings, [&](const auto& setting) { all.push_back(setting.keyword); });
      all.insert(all.end(), {"vertex", "triangle", "allow-non-finite"});
      all.insert(all.end(), state_keywords.begin(), state_keywords.end());
      return all;
    }();
    return names;
  }

  /// What follows the keyword and any label.
  static Words body_of(Words words) {
    const Words body = without_label(words);
    return body.size() < words.size() ? body : words.subspan(1);
  }

  void read_vertex(Words words) {
    const std::size_t due = scene_.vertices.size();
    if (words.size() > 2 && words[1].is_label && words[1].is_number &&
        parse_integer(words[1].text) != static_cast<std::int64_t>(due)) {
      in_.fail(
          fmt::format("vertices count from 0, so this is vertex {}, not {}", due, words[1].text));
    }
    const Words body = body_of(words);
    const bool is_bracketed = !body.empty() && !body[0].is_number &&
                              (body[0].is_group || (body.size() > 1 && body[1].is_group));
    if (!is_bracketed) return scene_.vertices.push_back(checked(parse_vertex(in_, body, finite())));
    const std::vector<Vertex> points = parse_points(in_, body, finite());
    if (points.size() != 1) return add_corners(points);  // An array of the type Vertex.
    scene_.vertices.push_back(checked(points[0]));
  }

  void read_triangle(Words words) {
    // The page heads each triangle's corners with its winding.
    if (words.size() == 3 && words[2].text.ends_with("clockwise")) return;
    Words body = body_of(words);
    const auto are_numbers = [](Words all) { return std::ranges::all_of(all, &Word::is_number); };
    if (body.size() == 1 && body[0].is_group && are_numbers(body[0].inside)) body = body[0].inside;
    std::vector<Vertex> points;
    if (body.size() == 6 && are_numbers(body) && std::ranges::none_of(body, &Word::follows_comma)) {
      for (std::size_t i = 0; i < 6; i += 2)
        points.push_back(parse_vertex(in_, body.subspan(i, 2), finite()));
    } else if (std::ranges::any_of(body, &Word::is_group)) {
      points = parse_points(in_, body, finite());
    } else {
      return read_indices(body);
    }
    if (points.size() % 3 != 0 || points.empty() || !loose_.empty())
      in_.fail("a triangle has three corners");
    add_corners(points);
  }

  void read_indices(Words words) {
    if (scene_.vertices.empty()) in_.fail("a triangle must come after its vertices");
    for (std::uint32_t& corner : scene_.triangles.emplace_back())
      corner = take_integer(in_, words, "a vertex index", 0, std::ssize(scene_.vertices) - 1);
    expect_end(in_, words);
  }

  /// "8x6 canvas, 2 triangles; showing ...", as in a report.
  void read_heading(Words words) {
    const std::vector<Word> sides = sides_of(words[0].text);
    read_setting("canvas", sides.empty() ? words.first(1) : sides);
    words = words.subspan(2);
    const auto is_noun = [&](std::string_view noun) { return words[1].text.starts_with(noun); };
    if (words.size() > 1 &&
        (is_noun("shape") || std::ranges::any_of(shape_kinds, is_noun, &ShapeKind::name))) {
      promised_ = take_integer(in_, words, "the number of triangles", 1, max_triangles);
      words = words.subspan(1);
    }
    if (words.empty() || words[0].text != "showing") expect_end(in_, words);
  }

  void read_setting(std::string_view keyword, Words words) {
    std::vector<Word> sides;
    if (words.size() == 1 && keyword != "texels")
      sides = words[0].is_group ? words[0].inside : sides_of(words[0].text);
    if (words.size() == 3 && (words[1].text == "x" || words[1].text == "\u00d7"))
      sides = {words[0], words[2]};
    if (!sides.empty()) words = sides;
    for_each_of(case_settings, [&]<typename Value>(const CaseSetting<Value>& setting) {
      if (setting.keyword != keyword) return;
      typename CaseSetting<Value>::Numbers numbers{};
      for (std::size_t i = 0; i < numbers.size(); ++i)
        numbers[i] = take_integer(in_, words, setting.names[i], setting.least, setting.most);
      scene_.*setting.member = std::bit_cast<Value>(numbers);
    });
    if (std::ranges::count(state_keywords, keyword) > 0) read_state(in_, keyword, words, scene_);
    if (scene_.canvas.area() > max_canvas_pixels)
      in_.fail(fmt::format("the canvas is over the limit of {} pixels", max_canvas_pixels));
    expect_end(in_, words);
    if (!settings_.insert(keyword).second && keyword != "texels")
      in_.fail(fmt::format("{} is given twice", keyword));
  }

  /// Every three make a triangle, on one line or several.
  void add_corners(const std::vector<Vertex>& points) {
    if (points.empty()) in_.fail("there is no point between the brackets");
    for (const Vertex& point : points) {
      loose_.push_back(checked(point));
      if (loose_.size() < 3) continue;
      if (scene_.triangles.size() == max_triangles)
        in_.fail(fmt::format("the scene is over the limit of {} triangles", max_triangles));
      spelt_out_.emplace_back(scene_.triangles.size(), Triangle{loose_[0], loose_[1], loose_[2]});
      scene_.triangles.emplace_back();
      loose_.clear();
    }
  }

  /// They come after the `vertex` lines, whose numbers must not move. Equal ones are shared.
  void number_the_points() {
    std::map<std::array<std::uint8_t, sizeof(Vertex)>, std::uint32_t> numbers;
    for (const auto& [index, corners] : spelt_out_) {
      for (std::size_t i = 0; i < corners.size(); ++i) {
        const auto [entry, is_new] = numbers.try_emplace(
            std::bit_cast<decltype(numbers)::key_type>(corners[i]), scene_.vertices.size());
        if (is_new) scene_.vertices.push_back(corners[i]);
        scene_.triangles[index][i] = entry->second;
      }
    }
  }

  void warn_if_nearly_black() const {
    int brightest = 0;
    for (const Vertex& v : scene_.vertices) {
      if (v.color != white) brightest = std::max<int>({brightest, v.color.r, v.color.g, v.color.b});
    }
    if (brightest == 1)
      in_.warn("no channel is over 1, which is nearly black; the scale is 0 to 255");
  }

  LineReader in_;
  Case scene_;
  bool is_of_version_1_ = false;
  std::vector<ShapeStatement> shapes_;
  std::size_t shape_corners_ = 0;
  std::set<std::string_view> settings_;
  std::optional<std::size_t> promised_;  ///< The number of triangles, by a report's heading.
  std::vector<Vertex> loose_;            ///< Corners of a triangle that is not yet whole.
  std::vector<std::pair<std::size_t, Triangle>> spelt_out_;  ///< Triangles given by their corners.
};

}  // namespace

Case parse_scene(std::string_view text, std::string_view name) {
  return SceneReader(text, name).run();
}

std::string format_scene(const Case& scene) {
  const auto has_uv = [](const Vertex& v) {
    return !std::get<VertexAttribute<Uv>>(vertex_attributes).is_default(v);
  };
  const bool is_of_version_1 = scene.is_plain() && std::ranges::none_of(scene.vertices, has_uv);
  std::string text = fmt::format("{} {}\n", header, is_of_version_1 ? 1 : version);
  for_each_of(case_settings, [&](const auto& setting) {
    if (setting.is_required || !setting.is_default(scene))
      text += fmt::format("{} {}\n", setting.keyword, fmt::join(setting.numbers(scene), " "));
  });
  for (const std::string& line : format_state(scene.state)) text += line + '\n';
  if (!std::ranges::all_of(scene.vertices, is_finite)) text += "allow-non-finite\n";
  for (const Vertex& v : scene.vertices) {
    text += fmt::format("vertex {} {}", format_coordinate(v.x), format_coordinate(v.y));
    for_each_of(vertex_attributes, [&](const auto& attribute) {
      if (!attribute.is_default(v))
        text += fmt::format(" {} {}", attribute.keyword, format_attribute(v.*attribute.member));
    });
    text += '\n';
  }
  for (const Indices& t : scene.triangles) {
    text += fmt::format("triangle {} {} {}\n", t[0], t[1], t[2]);
  }
  for (const Shape& shape : scene.shapes) text += format_shape(shape) + '\n';
  return text;
}

std::ostream& operator<<(std::ostream& stream, const Case& scene) {
  return stream << format_scene(scene);
}

Case read_scene(const fs::path& path) {
  const Activity activity("reading " + path.string());
  return parse_scene(read_text_file(path), path.string());
}

std::vector<Case> read_scenes(const fs::path& path) {
  if (!fs::is_directory(path)) return {read_scene(path)};
  std::vector<Case> scenes;
  for (const fs::path& file : files_in(path, ".scene")) scenes.push_back(read_scene(file));
  if (scenes.empty()) throw Error(fmt::format("{}: the folder has no .scene file", path.string()));
  return scenes;
}

}  // namespace rastercheck::internal
