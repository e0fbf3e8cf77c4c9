#include "mesh/obj_file.hpp"

#include <fmt/format.h>
#include <tiny_obj_loader.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <numeric>
#include <sstream>

#include "core/case.hpp"
#include "mesh/obj_text.hpp"
#include "mesh/triangulate.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Most programs write colours from 0 to 1, at times a hair over, and some from 0 to 255.
std::vector<Color> vertex_colors(const std::vector<tinyobj::real_t>& values,
                                 const std::vector<bool>& has_color) {
  if (std::ranges::find(has_color, true) == has_color.end()) return {};
  const double scale = std::ranges::max(values) >= 2 ? 1 : 255;
  std::vector<Color> colors(has_color.size(), white);
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const auto channel = [&](std::size_t c) {
      return static_cast<int>(std::lround(std::min(scale * values[3 * i + c], 255.0)));
    };
    if (has_color[i]) colors[i] = color_of({channel(0), channel(1), channel(2), 255});
  }
  return colors;
}

}  // namespace

Mesh parse_model(std::string bytes, std::string_view name, bool may_be_cloud) {
  PlainObj plain = respell_obj(decode_text(std::move(bytes), name), name, may_be_cloud);
  std::istringstream stream(std::move(plain.text));
  tinyobj::attrib_t attributes;
  std::vector<tinyobj::shape_t> shapes;
  std::vector<tinyobj::material_t> materials;
  std::string warning;
  std::string error;
  const bool loaded = tinyobj::LoadObj(&attributes, &shapes, &materials, &warning, &error, &stream,
                                       nullptr, /*triangulate=*/false);
  const std::size_t corners =
      std::accumulate(plain.face_sizes.begin(), plain.face_sizes.end(), std::size_t{0});
  if (corners == 0) shapes.resize(1);
  if (!loaded || shapes.size() != 1 || shapes[0].mesh.indices.size() != corners) {
    throw Error(fmt::format("{}: tinyobjloader cannot read it: {}{}", name, warning, error));
  }

  Mesh model{.colors = vertex_colors(attributes.colors, plain.has_color)};
  const std::vector<tinyobj::real_t>& xyz = attributes.vertices;
  model.positions.reserve(xyz.size() / 3);
  for (std::size_t i = 0; i < xyz.size(); i += 3) {
    model.positions.push_back({xyz[i], xyz[i + 1], xyz[i + 2]});
  }
  model.triangles.reserve(corners - 2 * plain.face_sizes.size());
  auto next = shapes[0].mesh.indices.begin();
  std::vector<std::uint32_t> face;
  for (const std::uint32_t size : plain.face_sizes) {
    face.resize(size);
    for (std::uint32_t& corner : face) corner = (next++)->vertex_index;
    triangulate(model.positions, face, model.triangles);
  }
  return model;
}

}  // namespace rastercheck::internal
