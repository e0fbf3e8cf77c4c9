#include "pipeline/call/depth_tolerance.hpp"

#include <algorithm>
#include <functional>

#include "core/contract/terms.hpp"
#include "pipeline/float_bounds.hpp"

namespace rastercheck::internal {
namespace {

/// The way from -1..1 to 0..1 is a sum and a product, each rounded at a size of up to 1.
double viewport_rounding(const Contract& contract) {
  return takes_clip_space(contract) ? float_rounding : 0;
}

/// Whether it has one depth, which reaches the rasterizer as it is.
bool has_constant_depth(const TolerantTriangle& triangle, const Contract& contract) {
  return contract.constant_depth == Contract::ConstantDepth::exact && !triangle.clip &&
         !triangle.may_be_cut && std::ranges::all_of(triangle.given, [&](const Vertex& v) {
           int exponent = 0;
           return v.z == triangle.given[0].z && std::frexp(v.w, &exponent) == 0.5;
         });
}

/// Whether a few roundings could take the depth to the next level, be it rounded or truncated, and
/// scaled by the last level or by their number. Both APIs allow either level there.
bool is_between_levels(double z, const Contract& contract) {
  if (!contract.depth_bits) return false;
  const double unit = depth_unit(contract);
  const double reach = std::min(8 * float_rounding, unit / 16);
  const auto is_near = [&](double scale) {
    return std::abs(std::remainder(z * scale, 0.5)) <= reach * scale;
  };
  // With more bits than that, every float near 1 is a multiple of the second scale's step.
  return is_near(1 / unit) || (*contract.depth_bits <= 20 && is_near(1 / unit + 1));
}

bool have_same_corners(const Triangle& a, const Triangle& b) {
  return std::ranges::equal(a, b, [](const Vertex& p, const Vertex& q) {
    return p.x == q.x && p.y == q.y && p.w == q.w;
  });
}

}  // namespace

double depth_unit(const Contract& contract) {
  return contract.depth_bits ? 1 / (std::ldexp(1.0, *contract.depth_bits) - 1) : 0;
}

double least_depth_gap(double z, const Contract& contract) {
  // Each is interpolated and scaled to its level in up to eight roundings.
  const double scaling = contract.depth_bits ? 8 * float_rounding * z : 0;
  return depth_unit(contract) + 2 * (scaling + viewport_rounding(contract));
}

Interval depth_range(const TolerantTriangle& triangle, const CallModel& model, Point sample) {
  if (!triangle.has_bounds(sample)) return {};
  sample = sample + model.attribute_offset;
  if (model.divides_depth_by_w && !triangle.clip)
    return triangle.range_of(per_corner(triangle.given, std::mem_fn(&Vertex::z)), true, sample);
  const Linear& depth = triangle.surface.depth;
  const double error =
      triangle.move * depth.slope() + triangle.depth_rounding() + viewport_rounding(model.contract);
  if (!std::isfinite(error)) return {};
  return {depth(sample) - error, depth(sample) + error};
}

DepthRule depth_rule(const TolerantTriangle& winner, const TolerantTriangle& loser,
                     bool winner_is_earlier, const CallModel& model, Point sample) {
  const Contract& contract = model.contract;
  const Triangle& a = winner.given;
  const Triangle& b = loser.given;
  const auto rule_if = [](bool holds, DepthRule rule) { return holds ? rule : DepthRule::none; };
  const bool wins_ties =
      winner_is_earlier == (contract.depth_compare == Contract::DepthCompare::less);
  if (std::ranges::equal(a, b, is_same_position)) return rule_if(wins_ties, DepthRule::redraw);
  if (has_constant_depth(winner, contract) && has_constant_depth(loser, contract)) {
    if (a[0].z == b[0].z)
      return rule_if(wins_ties && !is_between_levels(a[0].z, contract), DepthRule::same_constant);
    return rule_if(1.0 * b[0].z - a[0].z > least_depth_gap(b[0].z, contract), DepthRule::nearer);
  }
  // Wherever the corners move to, they move alike, so a bias at each is one at every sample.
  if (have_same_corners(a, b) && !winner.clip && !winner.may_be_cut &&
      winner.surface.winding != 0 && doubt_about_edges(contract) == 0) {
    const double bias =
        std::min({1.0 * b[0].z - a[0].z, 1.0 * b[1].z - a[1].z, 1.0 * b[2].z - a[2].z});
    const double most =
        std::max({1.0 * b[0].z - a[0].z, 1.0 * b[1].z - a[1].z, 1.0 * b[2].z - a[2].z});
    // Unless it is the same at each, it may shrink at a sample that snapping took in.
    const double gap =
        least_depth_gap(0, contract) + winner.depth_rounding() + loser.depth_rounding();
    if (bias > gap && most - bias < depth_unit(contract) / 16 + float_rounding)
      return DepthRule::nearer;
  }
  // A depth may lose up to a unit at the corners, and another where it is stored.
  return rule_if(depth_range(winner, model, sample).high + 2 * depth_unit(contract) <
                     depth_range(loser, model, sample).low,
                 DepthRule::nearer);
}

bool is_within_depth_range(const TolerantTriangle& triangle, const CallModel& model, Point sample) {
  const Interval range = depth_range(triangle, model, sample);
  return (range.low >= 0 || has_constant_depth(triangle, model.contract)) &&
         range.high + 2 * depth_unit(model.contract) < 1;
}

}  // namespace rastercheck::internal
