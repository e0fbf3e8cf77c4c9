#include "judge/golden_pixels.hpp"

#include <algorithm>

#include "core/case.hpp"
#include "judge/assumptions.hpp"
#include "judge/seams.hpp"
#include "pipeline/call/call_oracle.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// One of the eight symmetries of a square, which take the top-left rule to each of the others.
struct Mirror {
  bool flip_x;
  bool flip_y;
  bool transpose;

  [[nodiscard]] Point operator()(Point p, Size canvas) const {
    if (flip_x) p.x = canvas.width - p.x;
    if (flip_y) p.y = canvas.height - p.y;
    return transpose ? Point{p.y, p.x} : p;
  }
};

Mirror mirror_for(FillRule rule) {
  switch (rule) {
    case FillRule::top_right:
      return {true, false, false};
    case FillRule::bottom_left:
      return {false, true, false};
    case FillRule::bottom_right:
      return {true, true, false};
    case FillRule::left_top:
      return {false, false, true};
    case FillRule::left_bottom:
      return {true, false, true};
    case FillRule::right_top:
      return {false, true, true};
    case FillRule::right_bottom:
      return {true, true, true};
    default:
      return {false, false, false};
  }
}

/// Marks the pixels that the triangle may either draw or leave.
void mark_optional(const Triangle& triangle, const Contract& contract, Size canvas,
                   std::vector<bool>& optional) {
  const double reach = edge_margin(triangle, contract, canvas) + 2;
  if (reach == 2 && contract.fill_rule != FillRule::any && !contract.is_closest) return;
  const auto bounds = [&](float Vertex::*axis, int side) {
    const auto [low, high] = std::minmax({triangle[0].*axis, triangle[1].*axis, triangle[2].*axis});
    const auto clamp = [&](double value) {
      return static_cast<int>(std::fmin(std::fmax(value, 0), side));
    };
    return std::pair(clamp(low - reach), clamp(high + reach));
  };
  const auto [left, right] = bounds(&Vertex::x, canvas.width);
  const auto [top, bottom] = bounds(&Vertex::y, canvas.height);
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x) {
      auto flag = optional[canvas.index({x, y})];
      flag = flag || may_differ(triangle, contract, canvas, {x, y});
    }
  }
}

Case with_front_faces(Case scene, const Contract& contract) {
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    if (is_culled(surface_of(scene, i, contract).winding, contract.cull))
      std::swap(scene.triangles[i][1], scene.triangles[i][2]);
  }
  return scene;
}

/// The pixels of a draw call that are as in its image, and that no triangle may either draw or
/// leave.
std::size_t comparable_pixels_of_call(const Case& scene, const Contract& contract) {
  const CallModel model(contract);
  const CallOracle oracle(scene, model);
  const Image exact = flatten(render(scene, contract), scene.canvas);
  std::size_t comparable = 0;
  for (int y = 0; y < scene.canvas.height; ++y) {
    for (int x = 0; x < scene.canvas.width; ++x) {
      bool holds = exact[{x, y}] == (*scene.reference)[{x, y}];
      for (std::size_t t = 0; holds && t < scene.triangles.size(); ++t)
        holds = !oracle.is_optional(t, {x, y});
      comparable += holds ? 1 : 0;
    }
  }
  return comparable;
}

}  // namespace

Contract possible_conventions(Contract contract) {
  if (!is_definite(contract.fill_rule) && !contract.ties_waived) contract.fill_rule = FillRule::any;
  return contract;
}

std::optional<Case> adapted(const Case& golden, const Contract& contract) {
  if (!beyond_contract(golden, contract).empty()) return std::nullopt;
  if (golden.reference_is_literal) return golden;
  if (!golden.is_plain()) return with_front_faces(golden, contract);

  const Mirror mirror = mirror_for(contract.fill_rule);
  const Size canvas = golden.canvas;
  Case scene = golden;
  if (mirror.transpose) scene.canvas = {canvas.height, canvas.width};
  const Point offset = sample_offset(contract) - Point{0.5, 0.5};
  // Some scenes pin the snapping itself.
  const bool as_it_is = !mirror.flip_x && !mirror.flip_y && !mirror.transpose &&
                        offset == Point{} && contract.subpixel_bits == 8;
  for (Vertex& v : scene.vertices) {
    if (contract.alpha == Alpha::ignored || contract.shading == Shading::none) v.color.a = white.a;
    if (as_it_is) continue;
    const Point p = mirror(snap(v, Contract{}), canvas) + offset;
    v.x = static_cast<float>(p.x);
    v.y = static_cast<float>(p.y);
  }
  if (!beyond_contract(scene, contract).empty()) return std::nullopt;
  scene = with_front_faces(std::move(scene), contract);

  Image image(scene.canvas);
  for (int y = 0; y < canvas.height; ++y) {
    for (int x = 0; x < canvas.width; ++x) {
      const Point p = mirror({x + 0.5, y + 0.5}, canvas);
      image[{static_cast<int>(p.x), static_cast<int>(p.y)}] = (*golden.reference)[{x, y}];
    }
  }
  scene.reference = std::make_shared<Image>(std::move(image));
  return scene;
}

std::size_t comparable_pixels(const Case& scene, const Contract& promised) {
  if (scene.reference_is_literal || !scene.is_of_whole_triangles()) return scene.canvas.area();
  const Contract contract = possible_conventions(promised);
  if (!scene.is_plain()) return comparable_pixels_of_call(scene, contract);
  const Fragments exact = rasterize(scene, contract);
  const std::vector<int> counts = overdraw_counts(exact, scene.canvas);
  std::vector<bool> optional(counts.size());
  for (std::size_t i = 0; i < scene.triangles.size(); ++i)
    mark_optional(scene.triangle(i), contract, scene.canvas, optional);
  for (const Pixel pixel : inner_pixels(scene, as_shown_for(scene, contract)))
    optional[scene.canvas.index(pixel)] = false;
  std::size_t comparable = 0;
  for (std::size_t at = 0; at < counts.size(); ++at) {
    if (!optional[at] && (counts[at] > 0) == (scene.reference->pixels[at] != Color{})) ++comparable;
  }
  return comparable;
}

}  // namespace rastercheck::internal
