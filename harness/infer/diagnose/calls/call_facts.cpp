#include <algorithm>

#include <bit>
#include "infer/diagnose/calls/call_diagnosis.hpp"
#include "pipeline/call/clip.hpp"

namespace rastercheck::internal {
namespace {

struct SceneTrait {
  const char* phrase;
  bool (*holds)(const Case&);
};

template <typename Test>
bool any_vertex(const Case& scene, Test test) {
  return std::ranges::any_of(scene.vertices, test);
}

/// Whether a vertex in clip space passes the test of its z, from 0 to w, and its w.
template <typename Test>
bool any_in_clip_space(const Case& scene, Test test) {
  const auto range = scene.state.clip_space;
  return range &&
         any_vertex(scene, [&](const Vertex& v) { return test(z_from_zero(v, *range), v.w); });
}

constexpr std::array scene_traits{
    SceneTrait{
        "a vertex whose w is not positive",
        [](const Case& s) { return any_vertex(s, [](const Vertex& v) { return v.w <= 0; }); }},
    SceneTrait{"a vertex before the near plane",
               [](const Case& s) {
                 return any_in_clip_space(s, [](double z, double /*w*/) { return z < 0; });
               }},
    SceneTrait{"a vertex beyond the far plane",
               [](const Case& s) {
                 return any_in_clip_space(s, [](double z, double w) { return z > w && w > 0; });
               }},
    SceneTrait{"a vertex exactly on the near or the far plane",
               [](const Case& s) {
                 return any_in_clip_space(s, [](double z, double w) { return z == 0 || z == w; });
               }},
    SceneTrait{"a negative u or v",
               [](const Case& s) {
                 return any_vertex(s, [](const Vertex& v) { return std::min(v.uv.u, v.uv.v) < 0; });
               }},
    SceneTrait{"a u or v outside 0..1",
               [](const Case& s) {
                 return any_vertex(s, [](const Vertex& v) {
                   return std::min(v.uv.u, v.uv.v) < 0 || std::max(v.uv.u, v.uv.v) > 1;
                 });
               }},
    SceneTrait{"a texture whose size is no power of two",
               [](const Case& s) {
                 return s.state.texture && !std::has_single_bit(s.state.texture.size.area());
               }},
    SceneTrait{
        "a texture that is not square",
        [](const Case& s) { return s.state.texture.size.width != s.state.texture.size.height; }},
    SceneTrait{"an empty scissor",
               [](const Case& s) {
                 return s.state.scissor && s.state.scissor->width * s.state.scissor->height == 0;
               }},
    SceneTrait{"a scissor that does not start at (0,0)",
               [](const Case& s) {
                 return s.state.scissor && s.state.scissor->x + s.state.scissor->y > 0;
               }},
    SceneTrait{"a w that varies",
               [](const Case& s) {
                 return any_vertex(s, [&](const Vertex& v) { return v.w != s.vertices[0].w; });
               }},
    SceneTrait{"a depth over 0.5",
               [](const Case& s) {
                 return !s.state.clip_space &&
                        any_vertex(s, [](const Vertex& v) { return v.z > 0.5F; });
               }},
    SceneTrait{"a vertex off the canvas",
               [](const Case& s) { return !s.state.clip_space && !is_on_canvas(s); }},
    SceneTrait{"a point whose size is no whole number",
               [](const Case& s) {
                 return std::ranges::any_of(s.shapes, [](const Shape& shape) {
                   return shape.size != std::floor(shape.size);
                 });
               }},
    SceneTrait{"a line strip",
               [](const Case& s) {
                 return std::ranges::count(s.shapes, Primitive::line_strip, &Shape::primitive) > 0;
               }},
    SceneTrait{"a shape of over four corners",
               [](const Case& s) {
                 return std::ranges::any_of(s.shapes,
                                            [](const Shape& shape) { return shape.count > 4; });
               }},
    SceneTrait{"padded rows", [](const Case& s) { return s.padding > 0; }},
    SceneTrait{"a texture", [](const Case& s) { return static_cast<bool>(s.state.texture); }},
    SceneTrait{"a depth test", [](const Case& s) { return s.state.depth_test; }},
    SceneTrait{"vertices in clip space",
               [](const Case& s) { return s.state.clip_space.has_value(); }},
};

}  // namespace

std::vector<std::string> facts_of_calls(const CallSymptoms& symptoms) {
  constexpr std::size_t most = 3;
  std::vector<std::string> facts;
  for (const auto& [phrase, holds] : scene_traits) {
    const auto among_right = std::ranges::count_if(symptoms.right, holds);
    if (facts.size() < most && 2 * among_right < std::ssize(symptoms.right) &&
        symptoms.all_wrong(holds))
      facts.push_back(std::string("only with ") + phrase);
  }
  if (symptoms.all_break({CallRule::fill}) && symptoms.wrong[0].scene.state.samples == 1)
    facts.emplace_back("the right pixels are covered");
  if (symptoms.all_break({CallRule::redraw, CallRule::same_constant, CallRule::order}))
    facts.emplace_back("only where depths are equal or nearly so");
  return facts;
}

}  // namespace rastercheck::internal
