#include "generate/simplify.hpp"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>

#include <algorithm>
#include <bit>

#include "core/case_fields.hpp"
#include "core/shapes.hpp"
#include "generate/edits.hpp"
#include "pipeline/call/clip.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

/// Small, round and close together is simple. A binary digit costs as much as a pixel of length.
std::int64_t geometry_cost(const Case& scene) {
  double cost = 0;
  if (scene.state.clip_space) {
    for (const Vertex& v : scene.vertices)
      cost += number_cost(v.x) + number_cost(v.y) + number_cost(v.z) + number_cost(v.w);
    return std::llround(cost);
  }
  const auto add = [&](const Vertex& v, const Vertex& next) {
    if (!is_finite(v)) return;
    cost += fraction_bits(v.x) + fraction_bits(v.y) + (std::abs(v.x) + std::abs(v.y)) / 8.0;
    if (is_finite(next)) cost += (std::abs(v.x - next.x) + std::abs(v.y - next.y)) / 2.0;
  };
  for (const Indices& corners : scene.triangles) {
    for (int i = 0; i < 3; ++i)
      add(scene.vertices[corners[i]], scene.vertices[corners[(i + 1) % 3]]);
  }
  for (std::size_t index = 0; index < scene.shapes.size(); ++index) {
    const std::span corners = scene.corners(index);
    for (std::size_t i = 0; i < corners.size(); ++i)
      add(corners[i], corners[(i + 1) % corners.size()]);
    const Shape& shape = scene.shapes[index];
    cost += 3 * (shape.size + static_cast<double>(fraction_bits(shape.size))) +
            (shape.primitive == Primitive::line_strip ? 1 : 0);
  }
  return std::llround(std::min(cost, 1e15) * 64);
}

std::int64_t attribute_cost(const Case& scene) {
  std::int64_t cost = 0;
  for_each_of(vertex_attributes, [&](const auto& attribute) {
    for (const Vertex& v : scene.vertices) cost += attribute.cost(v.*attribute.member);
  });
  return cost;
}

std::int64_t settings_cost(const Case& scene) {
  const Rect rect = scene.state.scissor.value_or(Rect{});
  const Size texture = scene.state.texture.size;
  std::int64_t cost = std::popcount(scene.features()) + rect.x + rect.y + rect.width + rect.height +
                      texture.width + texture.height + scene.state.samples;
  for_each_of(case_settings, [&](const auto& setting) {
    if (setting.simpler == nullptr || setting.is_default(scene)) return;
    for (const int number : setting.numbers(scene)) cost += std::abs(number);
  });
  return cost;
}

/// Whether what lies between the near and the far plane is all before the eye, as it is under any
/// usual projection. Otherwise a clipper has to take care of w as well.
bool is_before_the_eye(const Case& scene, ClipZ range) {
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    const ClipTriangle triangle(scene.triangle(i), range);
    const bool is_cut = std::ranges::min(triangle.z) < 0;
    if (triangle.least_w(triangle.cut({.reach = INFINITY, .has_far = false})) <=
        (is_cut ? 0x1p-16 : 0))
      return false;
  }
  return true;
}

/// A scene of triangles alone would be saved as a plain one.
bool has_valid_shapes(const Case& scene) {
  for (std::size_t i = 0; i < scene.shapes.size(); ++i) {
    if (!flaw_of_shape(scene.shapes[i].primitive, scene.corners(i), scene.shapes[i].size).empty())
      return false;
  }
  return scene.features() != scene.state.features();
}

/// The corners of polygons at which the outline does not turn.
std::size_t flat_corners(const Case& scene) {
  std::size_t count = 0;
  for (std::size_t index = 0; index < scene.shapes.size(); ++index) {
    if (scene.shapes[index].primitive != Primitive::polygon) continue;
    const std::span corners = scene.corners(index);
    const auto at = [&](std::size_t i) { return position_of(corners[i % corners.size()]); };
    for (std::size_t i = 0; i < corners.size(); ++i)
      count += cross(at(i), at(i + 1), at(i + 2)) == 0 ? 1 : 0;
  }
  return count;
}

bool keeps_its_shape(const Case& before, const Case& after, const Contract& contract) {
  if (!before.shapes.empty())
    return has_valid_shapes(after) && flat_corners(after) <= flat_corners(before);
  // The edits that drop triangles move nothing, or watch the windings themselves.
  if (before.triangles.size() != after.triangles.size()) return !after.triangles.empty();
  if (const auto range = before.state.clip_space)
    return is_before_the_eye(after, *range) || !is_before_the_eye(before, *range);
  constexpr std::size_t most_pairs = 64;
  std::vector<std::pair<SetUpTriangle, SetUpTriangle>> seen;
  for (std::size_t i = 0; i < after.triangles.size(); ++i) {
    const SetUpTriangle was = set_up(before.triangle(i), contract);
    const SetUpTriangle is = set_up(after.triangle(i), contract);
    if (was.winding != is.winding) return false;
    if (is.winding == 0 || seen.size() == most_pairs) continue;
    for (const auto& [other_was, other_is] : seen) {
      if (overlap(is.corners, other_is.corners) && !overlap(was.corners, other_was.corners))
        return false;
    }
    seen.emplace_back(was, is);
  }
  return true;
}

}  // namespace

Complexity complexity_of(const Case& scene) {
  return {static_cast<std::int64_t>(scene.count()),
          std::ssize(scene.vertices),
          scene.canvas.width + scene.canvas.height,
          geometry_cost(scene),
          settings_cost(scene),
          attribute_cost(scene)};
}

rc::Seq<Case> simpler_scenes(const Case& scene, const Contract& contract, const Focus& focus) {
  const auto apply = [before = std::make_shared<const Case>(scene), contract,
                      cost = complexity_of(scene),
                      on_canvas = !scene.state.clip_space &&
                                  is_on_canvas(scene)](const Edit& edit) -> rc::Maybe<Case> {
    Case after = *before;
    after.reference.reset();
    edit(after);
    if (auto& rect = after.state.scissor) rect = within_canvas(*rect, after.canvas);
    if ((on_canvas && !is_on_canvas(after)) || !(complexity_of(after) < cost) ||
        !beyond_contract(after, contract).empty() || !keeps_its_shape(*before, after, contract)) {
      return rc::Nothing;
    }
    return after;
  };
  return rc::seq::mapMaybe(rc::seq::fromContainer(edits_of(scene, contract, focus)), apply);
}

}  // namespace rastercheck::internal
