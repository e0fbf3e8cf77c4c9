#include "core/scene_state.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/scene_points.hpp"
#include "core/shapes.hpp"
#include "support/names.hpp"

namespace rastercheck::internal {
namespace {

ClipZ take_range_of_z(const LineReader& in, Words& words) {
  const Names names(clip_z_names.begin(), clip_z_names.end());
  const auto found = words.empty() ? std::nullopt : find_name(words[0].text, names);
  if (!found) in.fail(fmt::format("clip-space needs the range of z: {}", fmt::join(names, " or ")));
  words = words.subspan(1);
  return static_cast<ClipZ>(*found);
}

void take_texels(const LineReader& in, Words& words, Texture& texture) {
  if (!texture) in.fail("texels must come after 'texture WIDTH HEIGHT'");
  while (!words.empty()) {
    if (words[0].is_number && !words[0].text.starts_with("0x"))
      in.fail("write each texel as 0xRRGGBB, or as (R G B) in brackets");
    if (texture.texels.size() == texture.size.area())
      in.fail(fmt::format("the texture has only {}", counted(texture.size.area(), "texel")));
    texture.texels.push_back(take_color(in, words));
  }
}

std::string format_texel(Color c) {
  return c.a == white.a ? fmt::format(" 0x{:02x}{:02x}{:02x}", c.r, c.g, c.b)
                        : fmt::format(" ({} {} {} {})", c.r, c.g, c.b, c.a);
}

}  // namespace

void read_state(const LineReader& in, std::string_view keyword, Words& words, Case& scene) {
  DrawState& state = scene.state;
  if (keyword == "clip-space") {
    if (!scene.vertices.empty() || !scene.triangles.empty())
      in.fail("clip-space must come before the vertices");
    state.clip_space = take_range_of_z(in, words);
  } else if (keyword == "depth-test") {
    state.depth_test = true;
  } else if (keyword == "samples") {
    state.samples = take_integer(in, words, "the number of samples", 1, 16);
    if (const auto flaw = flaw_of_state({.state = {.samples = state.samples}}); !flaw.empty())
      in.fail(flaw);
  } else if (keyword == "scissor") {
    const auto take = [&](const char* what) {
      return take_integer(in, words, what, 0, max_canvas_side);
    };
    state.scissor = {take("x"), take("y"), take("the width"), take("the height")};
  } else if (keyword == "texture") {
    const auto take = [&](const char* what) {
      return take_integer(in, words, what, 1, max_texture_side);
    };
    state.texture.size = {take("the width"), take("the height")};
  } else {
    take_texels(in, words, state.texture);
  }
}

void expect_whole_state(const LineReader& in, const Case& scene) {
  if (const std::string_view flaw = flaw_of_state(scene); !flaw.empty()) in.fail(flaw);
  const auto& [size, texels] = scene.state.texture;
  if (!texels.empty() && texels.size() != size.area()) {
    in.fail(fmt::format("the {}x{} texture needs {}, and has {}", size.width, size.height,
                        counted(size.area(), "texel"), texels.size()));
  }
  if (const auto rect = scene.state.scissor; rect && *rect != within_canvas(*rect, scene.canvas)) {
    in.fail(fmt::format("the scissor, which is X Y WIDTH HEIGHT, leaves the {}x{} canvas",
                        scene.canvas.width, scene.canvas.height));
  }
}

std::vector<std::string> format_state(const DrawState& state) {
  std::vector<std::string> lines;
  if (state.clip_space)
    lines.push_back(
        fmt::format("clip-space {}", clip_z_names[static_cast<int>(*state.clip_space)]));
  if (state.depth_test) lines.emplace_back("depth-test");
  if (state.samples > 1) lines.push_back(fmt::format("samples {}", state.samples));
  if (const auto rect = state.scissor)
    lines.push_back(
        fmt::format("scissor {} {} {} {}", rect->x, rect->y, rect->width, rect->height));
  const auto& [size, texels] = state.texture;
  if (state.texture) lines.push_back(fmt::format("texture {} {}", size.width, size.height));
  for (std::size_t i = 0; i < texels.size(); ++i) {
    if (i % size.width == 0) lines.emplace_back("texels");
    lines.back() += format_texel(texels[i]);
  }
  return lines;
}

}  // namespace rastercheck::internal
