#include "pipeline/limits.hpp"

#include <algorithm>
#include <bit>

#include "core/shapes.hpp"
#include "pipeline/shapes/polygon.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

bool has_corner_off(const Triangle& triangle, Size canvas, const Contract& contract) {
  return std::ranges::any_of(triangle,
                             [&](const Vertex& v) { return leaves_canvas(v, canvas, contract); });
}

/// A subject may measure a triangle before it snaps it or after.
std::array<Corners, 2> given_and_snapped(const Triangle& triangle, const Contract& contract) {
  const auto& [a, b, c] = triangle;
  return {{{position_of(a), position_of(b), position_of(c)},
           {snap(a, contract), snap(b, contract), snap(c, contract)}}};
}

bool is_too_small(const Triangle& triangle, Size canvas, const Contract& contract) {
  if (contract.min_area == 0 || !std::ranges::all_of(triangle, is_finite)) return false;
  // Moving the corners sweeps out at most their move times half the perimeter of their box. Floats
  // lose less than a move by 2^-20 of the largest coordinate does.
  const double move = vertex_margin(triangle, contract, canvas) + contract.edge_error +
                      0x1p-20 * reach_of(triangle);
  return std::ranges::any_of(given_and_snapped(triangle, contract), [&](const Corners& corners) {
    const Point extent = extent_of(corners);
    return std::abs(cross(corners[0], corners[1], corners[2])) / 2 <=
           contract.min_area + move * (extent.x + extent.y);
  });
}

bool is_too_large(const Triangle& triangle, const Contract& contract) {
  if (contract.max_triangle[0] == 0 || !std::ranges::all_of(triangle, is_finite)) return false;
  return std::ranges::any_of(given_and_snapped(triangle, contract), [&](const Corners& corners) {
    const Point extent = extent_of(corners);
    return extent.x > contract.max_triangle[0] || extent.y > contract.max_triangle[1];
  });
}

std::string_view texture_beyond_contract(const Case& scene, const Contract& contract) {
  const auto [width, height] = scene.state.texture.size;
  if (std::max(width, height) > contract.max_texture)
    return "the texture is larger than the contract's max-texture";
  if (contract.texture_size == Contract::TextureSize::power_of_two &&
      !std::has_single_bit(scene.state.texture.size.area()))
    return "the contract has texture-size=power-of-two";
  const auto is_outside = [](const Vertex& v) {
    return std::min(v.uv.u, v.uv.v) < 0 || std::max(v.uv.u, v.uv.v) > 1;
  };
  if (contract.texture_wrap == TextureWrap::none && std::ranges::any_of(scene.vertices, is_outside))
    return "u or v is outside 0..1, and the contract has texture-wrap=none";
  return "";
}

std::string_view polygon_beyond_contract(std::span<const Vertex> corners, Size canvas,
                                         const Contract& contract) {
  if (!is_convex(snapped_corners(corners, contract)))
    return "a polygon is not convex once it is snapped";
  const Case fan = limits_triangles(contract) ? fan_of(corners, canvas) : Case{};
  for (std::size_t t = 0; t < fan.count(); ++t) {
    const std::string_view reason = beyond_contract(fan.triangle(t), canvas, contract);
    if (!reason.empty()) return reason;
  }
  return "";
}

std::string_view shape_beyond_contract(const Case& scene, std::size_t index,
                                       const Contract& contract) {
  const Shape& shape = scene.shapes[index];
  const std::span corners = scene.corners(index);
  if (shape.primitive == Primitive::point) {
    if (shape.size > static_cast<float>(contract.max_point_size))
      return "a point is over the contract's max-point-size";
    if (contract.point_size == Contract::PointSize::whole && shape.size != std::floor(shape.size))
      return "the contract has point-size=whole";
  }
  if (shape.primitive == Primitive::triangle || shape.primitive == Primitive::polygon) {
    return polygon_beyond_contract(corners, scene.canvas, contract);
  }
  const double reach = shape.primitive == Primitive::point ? shape.size / 2 : 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point p = position_of(corners[i]);
    const Triangle box{vertex(p.x - reach, p.y - reach), vertex(p.x + reach, p.y + reach),
                       corners[i == 0 ? 0 : i - 1]};
    if (is_too_large(box, contract)) return "a shape is over the contract's max-triangle";
    if (contract.off_canvas != OffCanvas::drawn && has_corner_off(box, scene.canvas, contract))
      return "a shape leaves the canvas, and the contract does not have off-canvas=drawn";
  }
  return "";
}

std::string_view state_beyond_contract(const Case& scene, const Contract& contract) {
  const DrawState& state = scene.state;
  if (state.samples > 1 && (contract.samples & state.samples) == 0)
    return "the contract does not offer that many samples";
  if ((scene.features() & ~contract.features) != 0)
    return "the scene uses something that the contract's features do not list";
  if (!std::ranges::all_of(scene.vertices, is_finite))
    return "a draw call is not defined for vertices that are not finite";
  const auto is_out_of_range = [](const Vertex& v) { return v.z < 0 || v.z > 1; };
  if (state.depth_test && !state.clip_space && std::ranges::any_of(scene.vertices, is_out_of_range))
    return "a depth is outside 0..1";
  if (state.clip_space && limits_triangles(contract))
    return "the contract limits its triangles, and a cut makes any";
  if (state.clip_space && fixed_canvas(contract).value_or(scene.canvas) != scene.canvas)
    return "a scene in clip space must have the size of the contract's fixed canvas";
  return state.texture ? texture_beyond_contract(scene, contract) : "";
}

}  // namespace

bool limits_triangles(const Contract& contract) {
  return contract.min_area > 0 || contract.max_triangle[0] > 0 ||
         contract.off_canvas != OffCanvas::drawn;
}

bool may_drop(const Triangle& triangle, Size canvas, const Contract& contract) {
  return is_too_small(triangle, canvas, contract) ||
         (contract.off_canvas == OffCanvas::dropped && has_corner_off(triangle, canvas, contract));
}

std::string_view beyond_contract(const Triangle& triangle, Size canvas, const Contract& contract) {
  if (!limits_triangles(contract)) return "";
  if (is_too_large(triangle, contract)) return "a triangle is over the contract's max-triangle";
  if (contract.off_canvas == OffCanvas::forbidden && has_corner_off(triangle, canvas, contract))
    return "a triangle leaves the canvas, and the contract has off-canvas=forbidden";
  if (!contract.tries_droppable && may_drop(triangle, canvas, contract))
    return "the contract lets a triangle be dropped";
  return "";
}

std::string_view beyond_contract(const Case& scene, const Contract& contract) {
  if (!takes_canvas(scene.canvas, contract)) {
    return fixed_canvas(contract) ? "the canvas is larger than the contract's fixed one"
                                  : "the canvas is larger than the contract's max-canvas";
  }
  if (!scene.is_plain()) {
    const std::string_view reason = state_beyond_contract(scene, contract);
    if (!reason.empty() || scene.state.clip_space) return reason;
  }
  if (reach_of(scene.vertices) > contract.range) return "a vertex is beyond the contract's range";
  if (contract.non_finite == NonFinite::untried &&
      !std::ranges::all_of(scene.vertices, is_finite)) {
    return "the contract does not define vertices that are not finite";
  }
  for (std::size_t i = 0; i < scene.shapes.size(); ++i) {
    if (const std::string_view reason = shape_beyond_contract(scene, i, contract); !reason.empty())
      return reason;
  }
  for (std::size_t i = 0; limits_triangles(contract) && i < scene.triangles.size(); ++i) {
    const std::string_view reason = beyond_contract(scene.triangle(i), scene.canvas, contract);
    if (!reason.empty()) return reason;
  }
  return "";
}

Case within_contract(Case scene, const Contract& contract) {
  if (!limits_triangles(contract) && scene.shapes.empty()) return scene;
  std::vector<std::uint32_t> kept;
  for (std::uint32_t i = 0; i < scene.count(); ++i) {
    const std::string_view reason = scene.shapes.empty()
                                        ? beyond_contract(scene.triangle(i), scene.canvas, contract)
                                        : shape_beyond_contract(scene, i, contract);
    if (reason.empty()) kept.push_back(i);
  }
  return kept.size() == scene.count() ? scene : subset(scene, kept);
}

}  // namespace rastercheck::internal
