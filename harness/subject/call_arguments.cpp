#include "subject/call_arguments.hpp"

#include "core/contract/terms.hpp"
#include "core/shapes.hpp"

namespace rastercheck::internal {

rastercheck_texture TexelStore::lend(const Texture& texture) {
  constexpr Color beyond{255, 0, 255, 255};
  const Size size = texture.size;
  const std::size_t margin = sanitized_ ? 0 : size.area() + size.width + 1;
  if (texture != held_) {
    held_ = texture;
    memory_ = std::vector(size.area() + 2 * margin, beyond);
    for (int y = 0; y < size.height; ++y) {
      for (int x = 0; x < size.width; ++x) memory_[margin + size.index({x, y})] = texture[{x, y}];
    }
  }
  return {size.width, size.height, &memory_[margin]};
}

MeshArguments::MeshArguments(const Case& scene, const Contract& terms)
    : triangles_(scene.triangles) {
  vertices_.reserve(scene.vertices.size());
  for (const Vertex& v : scene.vertices)
    vertices_.push_back(plugin_vertex(in_own_terms(v, scene, terms)));
}

void MeshArguments::pass_to(const Functions& functions, rastercheck_canvas& canvas) const {
  functions.draw_mesh(&canvas, vertices_.data(), vertices_.size(),
                      reinterpret_cast<const std::uint32_t*>(triangles_.data()), triangles_.size());
}

CallArguments::CallArguments(const Case& scene, const Contract& terms, TexelStore& texels,
                             void* masks) {
  const DrawState& state = scene.state;
  const Shape first = scene.shapes.empty() ? Shape{Primitive::triangle} : scene.shapes[0];
  const std::vector<Vertex> given = vertices_in_order(scene);
  vertices_.reserve(given.size());
  for (const Vertex& v : given) {
    vertices_.push_back(plugin_vertex(in_own_terms(v, scene, terms)));
    if (state.texture) uvs_.push_back({v.uv.u, v.uv.v});
  }
  if (state.texture) texture_ = texels.lend(state.texture);
  const Rect scissor = state.scissor.value_or(whole_of(scene.canvas));
  call_ = {.primitive = static_cast<std::uint32_t>(first.primitive),
           .vertex_count = vertices_.size(),
           .depth_test = state.depth_test ? 1 : 0,
           .scissor = {scissor.x, scissor.y, scissor.width, scissor.height},
           .point_size = first.size,
           .samples = static_cast<std::uint32_t>(state.samples),
           .sample_masks = static_cast<std::uint16_t*>(masks),
           .in_clip_space = state.clip_space || terms.input == Input::clip ? 1 : 0};
}

void CallArguments::pass_to(const Functions& functions, rastercheck_canvas& canvas) const {
  rastercheck_call call = call_;
  call.vertices = vertices_.data();
  if (texture_.texels != nullptr) {
    call.texture = &texture_;
    call.uvs = uvs_.data();
  }
  functions.draw_call(&canvas, &call);
}

}  // namespace rastercheck::internal
