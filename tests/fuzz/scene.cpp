#include "core/case.hpp"

#include <algorithm>
#include <bit>

#include "core/scene_file.hpp"
#include "fuzz/targets.hpp"
#include "support/text.hpp"

namespace rastercheck::internal::fuzz {
namespace {

bool same_vertex(const Vertex& a, const Vertex& b) {
  const auto same = [](float p, float q) {
    return std::bit_cast<std::uint32_t>(p) == std::bit_cast<std::uint32_t>(q) ||
           (std::isnan(p) && std::isnan(q));
  };
  return same(a.x, b.x) && same(a.y, b.y) && same(a.z, b.z) && same(a.w, b.w) &&
         a.color == b.color && same(a.uv.u, b.uv.u) && same(a.uv.v, b.uv.v);
}

}  // namespace

void scene(std::string_view bytes) {
  const Case read = parse_scene(decode_text(std::string(bytes), file_name), file_name);
  require(read.canvas.area() >= 1 && read.canvas.area() <= max_canvas_pixels,
          "the canvas is within the limit");
  for (const Indices& corners : read.triangles) {
    require(std::ranges::max(corners) < read.vertices.size(), "every index names a vertex");
  }
  const Case back = read_back([&] { return parse_scene(format_scene(read)); });
  require(back.canvas == read.canvas && back.padding == read.padding && back.shift == read.shift &&
              back.repeat == read.repeat && back.triangles == read.triangles &&
              back.state == read.state,
          "settings and triangles read back");
  require(std::ranges::equal(back.vertices, read.vertices, same_vertex),
          "vertices read back bit for bit");
}

}  // namespace rastercheck::internal::fuzz
