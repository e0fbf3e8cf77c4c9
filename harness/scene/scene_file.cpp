#include "scene/scene_file.hpp"

#include <fmt/core.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <ostream>
#include <set>

#include "scene/scene.hpp"
#include "support/text.hpp"

namespace rastercheck {
namespace {

constexpr std::string_view header = "rastercheck-scene";
constexpr int version = 1;
constexpr int max_padding = 256;

void expect_end(const LineReader& in, std::size_t word) {
  if (word < in.words().size()) in.fail(fmt::format("unexpected {}", excerpt(in.words()[word])));
}

int small_integer(const LineReader& in, std::size_t word, std::string_view what, int least,
                  int most) {
  return static_cast<int>(in.integer(word, what, least, most));
}

/// Reads three or four channels and moves `word` past them.
Color parse_color(const LineReader& in, std::size_t& word) {
  constexpr std::array names{"red", "green", "blue", "alpha"};
  Channels values = channels(white);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i == 3 && (word == in.words().size() || !parse_real(in.words()[word]))) break;
    values[i] = small_integer(in, word++, names[i], 0, 255);
  }
  return color_of(values);
}

Vertex parse_vertex(const LineReader& in, bool finite) {
  Vertex v{in.real(1, "x", finite), in.real(2, "y", finite), 0, 1, white};
  std::set<std::string> seen;
  for (std::size_t word = 3; word < in.words().size();) {
    std::string key = lowercase(in.words()[word++]);
    if (key == "color" || key == "colour") {
      key = "color";
      v.color = parse_color(in, word);
    } else if (key == "z") {
      v.z = in.real(word++, "z");
    } else if (key == "w") {
      v.w = in.real(word++, "w");
      if (v.w <= 0) in.fail("w must be greater than 0");
    } else {
      in.fail(fmt::format("unexpected {}; a vertex is 'vertex X Y [color R G B [A]] [w W] [z Z]'",
                          excerpt(in.words()[word - 1])));
    }
    if (!seen.insert(key).second) in.fail(fmt::format("{} is given twice", key));
  }
  return v;
}

Indices parse_triangle(const LineReader& in, std::size_t vertex_count) {
  if (vertex_count == 0) in.fail("a triangle must come after its vertices");
  Indices corners{};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    corners[i] =
        in.integer(i + 1, "a vertex index", 0, static_cast<std::int64_t>(vertex_count) - 1);
  }
  expect_end(in, 4);
  return corners;
}

void parse_setting(const LineReader& in, std::string_view keyword, Scene& scene) {
  std::size_t words = 2;
  if (keyword == "canvas") {
    scene.canvas = {small_integer(in, 1, "the width", 1, max_canvas_side),
                    small_integer(in, 2, "the height", 1, max_canvas_side)};
    if (scene.canvas.area() > max_canvas_pixels) {
      in.fail(fmt::format("the canvas is over the limit of {} pixels", max_canvas_pixels));
    }
    words = 3;
  } else if (keyword == "shift") {
    scene.shift = {small_integer(in, 1, "the x shift", 0, max_canvas_side),
                   small_integer(in, 2, "the y shift", 0, max_canvas_side)};
    words = 3;
  } else if (keyword == "padding") {
    scene.padding = small_integer(in, 1, "the padding", 0, max_padding);
  } else if (keyword == "repeat") {
    scene.repeat = small_integer(in, 1, "the repeat count", 1, max_repeat);
  } else if (keyword == "allow-non-finite") {
    words = 1;
  } else {
    in.fail(
        fmt::format("unknown keyword {}; expected canvas, vertex, triangle, padding, shift, "
                    "repeat or allow-non-finite",
                    excerpt(in.words()[0])));
  }
  expect_end(in, words);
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

}  // namespace

Scene parse_scene(std::string_view text, std::string_view name) {
  LineReader in(text, name);
  in.expect_header(header, version);
  if (text.size() > max_triangles) refuse_over_limits(in);
  Scene scene;
  std::set<std::string> settings;
  while (in.next()) {
    const std::string keyword = lowercase(in.words()[0]);
    if (keyword == "vertex") {
      scene.vertices.push_back(parse_vertex(in, !settings.contains("allow-non-finite")));
    } else if (keyword == "triangle") {
      scene.triangles.push_back(parse_triangle(in, scene.vertices.size()));
    } else {
      parse_setting(in, keyword, scene);
      if (!settings.insert(keyword).second) in.fail(fmt::format("{} is given twice", keyword));
    }
  }
  if (!settings.contains("canvas")) in.fail("the scene has no 'canvas WIDTH HEIGHT' line");
  if (scene.triangles.empty()) in.fail("the scene has no 'triangle A B C' line");
  return scene;
}

std::string format_scene(const Scene& scene) {
  std::string text = fmt::format("{} {}\ncanvas {} {}\n", header, version, scene.canvas.width,
                                 scene.canvas.height);
  if (scene.padding != 0) text += fmt::format("padding {}\n", scene.padding);
  if (scene.shift != Scene{}.shift)
    text += fmt::format("shift {} {}\n", scene.shift.x, scene.shift.y);
  if (scene.repeat != 1) text += fmt::format("repeat {}\n", scene.repeat);
  if (!std::ranges::all_of(scene.vertices, is_finite)) text += "allow-non-finite\n";
  for (const Vertex& v : scene.vertices) {
    text += fmt::format("vertex {} {}", format_coordinate(v.x), format_coordinate(v.y));
    if (v.color != white) text += fmt::format(" color {} {} {}", v.color.r, v.color.g, v.color.b);
    if (v.color.a != white.a) text += fmt::format(" {}", v.color.a);
    if (v.w != 1) text += " w " + format_coordinate(v.w);
    if (v.z != 0 || std::signbit(v.z)) text += " z " + format_coordinate(v.z);
    text += '\n';
  }
  for (const Indices& t : scene.triangles) {
    text += fmt::format("triangle {} {} {}\n", t[0], t[1], t[2]);
  }
  return text;
}

std::ostream& operator<<(std::ostream& stream, const Scene& scene) {
  return stream << format_scene(scene);
}

Scene read_scene(const fs::path& path) { return parse_scene(read_text_file(path), path.string()); }

std::vector<Scene> read_scenes(const fs::path& path) {
  if (!fs::is_directory(path)) return {read_scene(path)};
  std::vector<Scene> scenes;
  for (const fs::path& file : files_in(path, ".scene")) scenes.push_back(read_scene(file));
  if (scenes.empty()) throw Error(fmt::format("{}: the folder has no .scene file", path.string()));
  return scenes;
}

}  // namespace rastercheck
