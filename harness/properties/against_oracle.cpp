#include "properties/against_oracle.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/latitude.hpp"

namespace rastercheck {
namespace {

std::string_view whereabouts(const Placed& triangle, Pixel pixel, const Contract& contract) {
  if (!triangle.finite) return "a vertex is NaN";
  if (triangle.winding == 0) return "it has no area";
  if (!triangle.visible) return "it should be culled";
  const double least = std::ranges::min(edge_values(triangle, pixel, contract));
  if (least != 0) return least > 0 ? "the sample is inside it" : "the sample is outside it";
  return "";
}

}  // namespace

std::optional<Failure> find_wrong_coverage(const Scene& scene, const Contract& contract,
                                           const Layers& exact, const Layers& drawn) {
  const Differences found = coverage_differences(exact, drawn, [&](const Difference& d) {
    return may_differ(scene.triangle(d.layer), contract, scene.canvas, d.pixel);
  });
  if (found.empty()) return std::nullopt;
  const Difference& first = found[0];
  std::string_view reason =
      whereabouts(place(scene.triangle(first.layer), contract), first.pixel, contract);
  if (reason.empty()) {
    reason = first.defect == Defect::missing ? "the sample is on an edge that the fill rule keeps"
                                             : "the sample is on an edge that the fill rule drops";
  }
  return failure_of(
      found, fmt::format("Triangle {} {}, although {}.", first.layer, describe(first), reason),
      exact, drawn);
}

std::optional<Failure> find_wrong_color(const Scene& scene, const Contract& contract,
                                        const Layers& exact, const Layers& drawn) {
  if (contract.shading == Shading::none) return std::nullopt;
  const Differences found =
      color_differences(exact, drawn, contract, contract.color_tolerance, [&](const Difference& d) {
        return allows_color(scene.triangle(d.layer), contract, scene.canvas, d.pixel, d.actual);
      });
  if (found.empty()) return std::nullopt;
  return failure_of(found, fmt::format("Triangle {} {}.", found[0].layer, describe(found[0])),
                    exact, drawn);
}

Contract without_fixed_choices(Contract contract) {
  if (contract.fill_rule == FillRule::any) contract.fill_rule = FillRule::top_left;
  contract.samples_unknown = false;
  return contract;
}

}  // namespace rastercheck
