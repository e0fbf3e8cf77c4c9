#include "generators/simplify.hpp"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>

#include <algorithm>
#include <tuple>

#include "generators/edits.hpp"
#include "oracle/coverage.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// Small, round and close together is simple. A binary digit costs as much as a pixel of length.
std::int64_t geometry_cost(const Scene& scene) {
  double cost = 0;
  for (const Indices& corners : scene.triangles) {
    for (int i = 0; i < 3; ++i) {
      const Vertex& v = scene.vertices[corners[i]];
      const Vertex& next = scene.vertices[corners[(i + 1) % 3]];
      if (!is_finite(v)) continue;
      cost += fraction_bits(v.x) + fraction_bits(v.y) + (std::abs(v.x) + std::abs(v.y)) / 8.0;
      if (is_finite(next)) cost += (std::abs(v.x - next.x) + std::abs(v.y - next.y)) / 2.0;
    }
  }
  return std::llround(std::min(cost, 1e15) * 64);
}

std::int64_t attribute_cost(const Scene& scene) {
  std::int64_t cost = 0;
  for (const Vertex& v : scene.vertices) {
    for (const int channel : channels(v.color)) cost += channel == 255 ? 0 : channel == 0 ? 1 : 4;
    cost += (v.color.a == 255 ? 0 : 4) + (v.w == 1 ? 0 : v.w == 2 ? 1 : 2);
  }
  return cost;
}

/// Compared in order. Each shrink lowers it, so shrinking ends.
auto cost_of(const Scene& scene) {
  const int shift =
      scene.shift == Scene{}.shift ? 0 : std::abs(scene.shift.x) + std::abs(scene.shift.y);
  return std::tuple(scene.triangles.size(), scene.vertices.size(), scene.repeat,
                    scene.canvas.width + scene.canvas.height, geometry_cost(scene),
                    scene.padding + shift, attribute_cost(scene));
}

bool keeps_its_shape(const Scene& before, const Scene& after, const Contract& contract) {
  // The edits that drop triangles move nothing, or watch the windings themselves.
  if (before.triangles.size() != after.triangles.size()) return !after.triangles.empty();
  constexpr std::size_t most_pairs = 64;
  std::vector<std::pair<Placed, Placed>> seen;
  for (std::size_t i = 0; i < after.triangles.size(); ++i) {
    const Placed was = place(before.triangle(i), contract);
    const Placed is = place(after.triangle(i), contract);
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

rc::Seq<Scene> simpler_scenes(const Scene& scene, const Contract& contract, const Focus& focus) {
  const auto apply = [before = std::make_shared<const Scene>(scene), contract,
                      cost = cost_of(scene),
                      on_canvas = is_on_canvas(scene)](const Edit& edit) -> rc::Maybe<Scene> {
    Scene after = *before;
    after.reference.reset();
    edit(after);
    if ((on_canvas && !is_on_canvas(after)) || !(cost_of(after) < cost) ||
        !beyond_contract(after, contract).empty() || !keeps_its_shape(*before, after, contract)) {
      return rc::Nothing;
    }
    return after;
  };
  return rc::seq::mapMaybe(rc::seq::fromContainer(edits_of(scene, contract, focus)), apply);
}

}  // namespace rastercheck
