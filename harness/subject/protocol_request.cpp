#include "subject/protocol_request.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/contract/terms.hpp"
#include "core/shapes.hpp"

namespace rastercheck::internal::protocol {
namespace {

/// The shortest digits of a float would read back as another number in a language that has only
/// doubles, so these are the digits of the equal double.
std::string format_exactly(double value) {
  return std::isnan(value) ? "nan" : fmt::format("{}", value);
}

std::string format_hex(Color c) {
  return fmt::format("{:02x}{:02x}{:02x}{:02x}", c.r, c.g, c.b, c.a);
}

std::string format_vertex(const Vertex& given, const Case& scene, const Contract& terms) {
  const Vertex v = in_own_terms(given, scene, terms);
  return fmt::format("{} {} {} {} {}", format_exactly(v.x), format_exactly(v.y),
                     format_exactly(v.z), format_exactly(v.w), format_hex(v.color));
}

}  // namespace

std::string format_triangle_calls(const Case& scene, const Contract& terms,
                                  std::uint64_t first_call) {
  std::string text;
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    text +=
        fmt::format("triangle {} {} {}", first_call + i, scene.canvas.width, scene.canvas.height);
    for (const Vertex& v : scene.triangle(i)) text += ' ' + format_vertex(v, scene, terms);
    text += '\n';
  }
  return text;
}

std::string format_mesh_call(const Case& scene, const Contract& terms, std::uint64_t call) {
  std::string text =
      fmt::format("mesh {} {} {} {} {}\n", call, scene.canvas.width, scene.canvas.height,
                  scene.vertices.size(), scene.triangles.size());
  for (const Vertex& v : scene.vertices) text += format_vertex(v, scene, terms) + '\n';
  for (const auto& [a, b, c] : scene.triangles) text += fmt::format("{} {} {}\n", a, b, c);
  return text;
}

std::string format_draw_call(const Case& scene, const Contract& terms, std::uint64_t call) {
  const DrawState& state = scene.state;
  const Rect scissor = state.scissor.value_or(whole_of(scene.canvas));
  const Size texture = state.texture.size;
  const Shape first = scene.shapes.empty() ? Shape{Primitive::triangle} : scene.shapes[0];
  const std::vector<Vertex> vertices = vertices_in_order(scene);
  std::string text = fmt::format(
      "call {} {} {} {} {} depth-test={:d} scissor={},{},{},{} texture={},{} clip-space={:d} "
      "point-size={} samples={}\n",
      call, scene.canvas.width, scene.canvas.height, kind_of(first.primitive).call_name,
      vertices.size(), state.depth_test, scissor.x, scissor.y, scissor.width, scissor.height,
      texture.width, texture.height, state.clip_space || terms.input == Input::clip,
      format_exactly(first.size), state.samples);
  for (int y = 0; y < texture.height; ++y) {
    for (int x = 0; x < texture.width; ++x) text += format_hex(state.texture[{x, y}]);
    text += '\n';
  }
  for (const Vertex& v : vertices) {
    text += fmt::format("{} {} {}\n", format_vertex(v, scene, terms), format_exactly(v.uv.u),
                        format_exactly(v.uv.v));
  }
  return text;
}

}  // namespace rastercheck::internal::protocol
