#include "pipeline/limits.hpp"

#include <algorithm>
#include <bit>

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

std::string_view state_beyond_contract(const Case& scene, const Contract& contract) {
  const DrawState& state = scene.state;
  if ((state.features() & ~contract.features) != 0)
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
  if (!scene.state.is_plain()) {
    const std::string_view reason = state_beyond_contract(scene, contract);
    if (!reason.empty() || scene.state.clip_space) return reason;
  }
  if (reach_of(scene.vertices) > contract.range) return "a vertex is beyond the contract's range";
  if (contract.non_finite == NonFinite::untried &&
      !std::ranges::all_of(scene.vertices, is_finite)) {
    return "the contract does not define vertices that are not finite";
  }
  for (std::size_t i = 0; limits_triangles(contract) && i < scene.triangles.size(); ++i) {
    const std::string_view reason = beyond_contract(scene.triangle(i), scene.canvas, contract);
    if (!reason.empty()) return reason;
  }
  return "";
}

Case within_contract(Case scene, const Contract& contract) {
  if (!limits_triangles(contract)) return scene;
  std::vector<std::uint32_t> kept;
  for (std::uint32_t i = 0; i < scene.triangles.size(); ++i) {
    if (beyond_contract(scene.triangle(i), scene.canvas, contract).empty()) kept.push_back(i);
  }
  return kept.size() == scene.triangles.size() ? scene : subset(scene, kept);
}

}  // namespace rastercheck::internal
