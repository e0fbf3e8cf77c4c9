#include <fmt/format.h>
#include <fmt/ranges.h>

#include "judge/assumptions.hpp"
#include "judge/differences.hpp"
#include "judge/properties/definition.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// The rotations come first: they keep the winding.
constexpr std::array<std::array<int, 3>, 5> other_orders{
    {{1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {2, 1, 0}, {1, 0, 2}}};

Case reordered(const Case& scene, const std::array<int, 3>& order) {
  Case result = scene;
  for (Indices& t : result.triangles) t = {t[order[0]], t[order[1]], t[order[2]]};
  return result;
}

Verdict judge_vertex_order(Subject& subject, const Contract& contract, const Case& scene) {
  const DrawOptions options{.colors = is_symmetric(contract.shading)};
  const Fragments first = subject.draw(scene, options);
  Verdict verdict{.triangles = triangles_if_drawn(scene, first)};

  const auto excuse = [&](const Difference& d) {
    const Triangle triangle = scene.triangle(d.layer);
    if (d.defect == Defect::miscolored) {
      return allows_color(triangle, contract, scene.canvas, d.pixel, d.expected) &&
             allows_color(triangle, contract, scene.canvas, d.pixel, d.actual);
    }
    // A clipper cuts a triangle up starting from its first vertex.
    return (may_be_clipped(triangle, contract, scene.canvas) || may_be_a_line(triangle, contract) ||
            !set_up(triangle, contract).finite) &&
           may_differ(triangle, without_fixed_choices(contract), scene.canvas, d.pixel);
  };
  for (const auto& order : std::span(other_orders).first(contract.cull == Cull::none ? 5 : 2)) {
    const Fragments other = subject.draw(reordered(scene, order), options);
    verdict.triangles += triangles_if_drawn(scene, other);
    const Differences found = own_differences(first, other, contract, excuse);
    if (found.empty()) continue;
    const std::string title = fmt::format("order {}", fmt::join(order, ","));
    verdict.failure =
        failure_of(found,
                   fmt::format("With its corners in the {} instead of 0,1,2, triangle {} {}.",
                               title, found[0].layer, describe(found[0])),
                   first, other);
    verdict.failure->expected_title = "order 0,1,2";
    verdict.failure->actual_title = title;
    break;
  }
  return verdict;
}

}  // namespace

Property vertex_order_property() {
  return {.name = "vertex-order",
          .summary = "all six orders of the vertices give the same pixels and colours",
          .default_cases = 6000,
          .cases = seam_cases,
          .judge = judge_vertex_order};
}

}  // namespace rastercheck::internal
