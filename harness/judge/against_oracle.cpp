#include "judge/against_oracle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "judge/assumptions.hpp"
#include "judge/seams.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

std::string_view whereabouts(const Triangle& given, Pixel pixel, const Contract& contract) {
  const SetUpTriangle triangle = set_up(given, contract);
  if (!triangle.finite) return "a vertex is NaN";
  if (triangle.winding == 0) {
    if (set_up(given, as_given(contract)).winding == 0) return "it has no area";
    return contract.is_closest ? "the sample is outside it"
                               : "the contract's snapping flattens it to a line";
  }
  if (!triangle.visible) return "it should be culled";
  const double least = std::ranges::min(edge_values(triangle, pixel, contract));
  if (least != 0) return least > 0 ? "the sample is inside it" : "the sample is outside it";
  return "";
}

/// Each pixel may have the colour of any corner, but a triangle must keep to one.
void add_changes_of_corner(const Case& scene, const Contract& contract, const Fragments& drawn,
                           Differences& found) {
  for (std::size_t t = 0; t < drawn.size() && found.empty(); ++t) {
    std::array possible{true, true, true};
    for_each_pixel(drawn[t], [&](Pixel pixel, Color color) {
      for (int i = 0; i < 3; ++i) {
        const Vertex v = scene.triangle(t)[i];
        possible[i] = possible[i] && is_between_corners({v, v, v}, contract, color);
      }
      if (possible == std::array<bool, 3>{} && found.size() < max_marks)
        found.push_back({t, pixel, Defect::miscolored, drawn[t].colors[0], color});
    });
  }
}

/// Where the edges are in doubt, a pixel that the oracle lacks may well belong to the triangle.
std::optional<Failure> find_color_beyond_corners(const Case& scene, const Contract& contract,
                                                 const Fragments& exact, const Fragments& drawn) {
  Differences found;
  for (std::size_t t = 0; t < drawn.size(); ++t) {
    const Triangle triangle = scene.triangle(t);
    for_each_pixel(drawn[t], [&](Pixel pixel, Color color) {
      if (found.size() < max_marks && !is_between_corners(triangle, contract, color) &&
          !allows_color(triangle, contract, scene.canvas, pixel, color))
        found.push_back({t, pixel, Defect::miscolored, {}, color});
    });
  }
  if (found.empty()) return std::nullopt;
  return failure_of(
      found,
      fmt::format("Triangle {} gives {} the colour {}, which is no mixture of its corners'.",
                  found[0].layer, format_pixel(found[0].pixel), format_color(found[0].actual)),
      exact, drawn);
}

}  // namespace

std::optional<Failure> find_wrong_coverage(const Case& scene, const Contract& contract,
                                           const Fragments& exact, const Fragments& drawn) {
  const Differences found = coverage_differences(exact, drawn, [&](const Difference& d) {
    const Triangle triangle = scene.triangle(d.layer);
    return may_differ(triangle, contract, scene.canvas, d.pixel) ||
           (drawn[d.layer].spans.empty() && may_drop(triangle, scene.canvas, contract));
  });
  if (found.empty()) return std::nullopt;
  const Difference& first = found[0];
  std::string_view reason = whereabouts(scene.triangle(first.layer), first.pixel, contract);
  if (reason.empty()) {
    reason = first.defect == Defect::missing ? "the sample is on an edge that the fill rule keeps"
                                             : "the sample is on an edge that the fill rule drops";
  }
  return failure_of(
      found, fmt::format("Triangle {} {}, although {}.", first.layer, describe(first), reason),
      exact, drawn);
}

std::optional<Failure> find_wrong_color(const Case& scene, const Contract& contract,
                                        const Fragments& exact, const Fragments& drawn) {
  if (contract.shading == Shading::none) return std::nullopt;
  if (contract.is_closest || contract.samples_unknown) {
    if (auto failure = find_color_beyond_corners(scene, contract, exact, drawn)) return failure;
  }
  Differences found =
      color_differences(exact, drawn, contract, contract.color_tolerance, [&](const Difference& d) {
        return allows_color(scene.triangle(d.layer), contract, scene.canvas, d.pixel, d.actual);
      });
  if (contract.shading == Shading::flat_any) add_changes_of_corner(scene, contract, drawn, found);
  if (found.empty()) return std::nullopt;
  return failure_of(found, fmt::format("Triangle {} {}.", found[0].layer, describe(found[0])),
                    exact, drawn);
}

Verdict judge_by_oracle(Subject& subject, const Contract& contract, const Case& scene) {
  Verdict verdict{.triangles = scene.triangles.size()};
  const bool colors = contract.shading != Shading::none && !contract.colors_differ;
  const Fragments drawn = subject.draw(scene, {.colors = colors});
  const Fragments exact =
      colors ? render(scene, contract, &verdict.ties) : rasterize(scene, contract, &verdict.ties);
  verdict.failure = find_wrong_coverage(scene, contract, exact, drawn);
  if (!verdict.failure && colors) verdict.failure = find_wrong_color(scene, contract, exact, drawn);
  if (verdict.failure || contract.is_closest || same_coverage(exact, drawn)) return verdict;
  // Every pixel has just been found where the contract puts it.
  verdict.failure =
      find_bad_seam(subject, scene, with_ties_waived(taken_as_exact(contract)), drawn);
  return verdict;
}

std::string unjudged_edges(const Contract& contract) {
  const double margin = margin_for_misfit(contract);
  if (margin > 0) return fmt::format("not within {:.2g} px of edges", margin);
  return contract.is_closest ? "not on edges" : "";
}

}  // namespace rastercheck::internal
