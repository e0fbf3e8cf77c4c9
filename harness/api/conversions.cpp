#include "api/conversions.hpp"

#include <algorithm>
#include <rastercheck/error.hpp>

#include "core/shapes.hpp"

namespace rastercheck {
namespace {

internal::Vertex own_vertex(const Vertex& v) { return {v.x, v.y, v.z, v.w, v.color}; }

template <typename To, typename From>
To convert_scene(const From& from) {
  return {.canvas = from.canvas,
          .triangles = from.triangles,
          .padding = from.padding,
          .shift = from.shift,
          .repeat = from.repeat,
          .family = from.family,
          .reference = from.reference,
          .reference_is_literal = from.reference_is_literal};
}

template <typename To, typename From>
To convert_layers(const From& from) {
  To to{.colors = from.colors, .repeated = from.repeated};
  for (const auto& span : from.spans) to.spans.push_back({span.y, span.begin, span.end});
  for (const auto& end : from.ends) to.ends.push_back({end.spans, end.colors, end.repeated});
  return to;
}

template <typename To, typename From>
To convert_verdict(const From& from) {
  To to{.triangles = from.triangles, .ties = from.ties};
  if (const auto& failure = from.failure) {
    using Picture = decltype(to.failure->actual);
    to.failure = {.defect = failure->defect,
                  .message = failure->message,
                  .marks = failure->marks,
                  .triangles = failure->triangles,
                  .expected = convert_layers<Picture>(failure->expected),
                  .actual = convert_layers<Picture>(failure->actual),
                  .expected_title = failure->expected_title,
                  .actual_title = failure->actual_title};
  }
  return to;
}

}  // namespace

internal::Case to_internal(const Scene& scene) {
  auto own = convert_scene<internal::Case>(scene);
  for (const Vertex& v : scene.vertices) own.vertices.push_back(own_vertex(v));
  for (std::size_t i = 0; i < std::min(scene.uvs.size(), scene.vertices.size()); ++i)
    own.vertices[i].uv = {scene.uvs[i].u, scene.uvs[i].v};
  own.state = {
      .depth_test = scene.depth_test, .clip_space = scene.clip_space, .samples = scene.samples};
  if (const auto rect = scene.scissor)
    own.state.scissor =
        internal::within_canvas({rect->x, rect->y, rect->width, rect->height}, scene.canvas);
  if (const auto size = scene.texture) {
    if (std::min(size->width, size->height) < 1 ||
        (!scene.texels.empty() && scene.texels.size() != size->area()))
      throw Error("Scene::texture needs sides of at least 1, and no texels or one for each place");
    own.state.texture = {*size, scene.texels};
  }
  if (!scene.shapes.empty()) own = as_shapes(own);
  for (const Scene::Shape& shape : scene.shapes) {
    std::vector<internal::Vertex> corners(shape.vertices.size());
    std::ranges::transform(shape.vertices, corners.begin(), own_vertex);
    const auto primitive = static_cast<internal::Primitive>(shape.primitive);
    if (const auto flaw = flaw_of_shape(primitive, corners, shape.size); !flaw.empty())
      throw Error("Scene::shapes: " + flaw);
    own.add(primitive, corners, shape.size);
  }
  if (const auto flaw = flaw_of_state(own); !flaw.empty()) throw Error(std::string(flaw));
  return own;
}

Scene to_released(const internal::Case& scene) {
  auto released = convert_scene<Scene>(scene);
  const internal::DrawState& state = scene.state;
  for (const internal::Vertex& v : scene.vertices) {
    released.vertices.push_back(internal::plugin_vertex(v));
    if (state.texture) released.uvs.push_back({v.uv.u, v.uv.v});
  }
  for (const internal::Shape& shape : scene.shapes) {
    const auto first = released.vertices.begin() + shape.first;
    released.shapes.push_back(
        {static_cast<std::uint32_t>(shape.primitive), {first, first + shape.count}, shape.size});
  }
  if (!scene.shapes.empty()) released.vertices.clear();
  released.samples = state.samples;
  released.depth_test = state.depth_test;
  released.clip_space = state.clip_space;
  if (const auto rect = state.scissor)
    released.scissor = {rect->x, rect->y, rect->width, rect->height};
  if (state.texture) released.texture = state.texture.size;
  released.texels = state.texture.texels;
  return released;
}

internal::Fragments to_internal(const Layers& layers) {
  return convert_layers<internal::Fragments>(layers);
}
Layers to_released(const internal::Fragments& fragments) {
  return convert_layers<Layers>(fragments);
}

internal::Verdict to_internal(const Verdict& verdict) {
  return convert_verdict<internal::Verdict>(verdict);
}
Verdict to_released(const internal::Verdict& verdict) { return convert_verdict<Verdict>(verdict); }

internal::SubjectFault to_internal(const SubjectFault& fault) {
  return {fault.kind, fault.what(), to_internal(fault.scene)};
}
SubjectFault to_released(const internal::SubjectFault& fault) {
  return {fault.kind, fault.what(), to_released(fault.scene)};
}

}  // namespace rastercheck
