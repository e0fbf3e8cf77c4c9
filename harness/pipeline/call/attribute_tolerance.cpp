#include "pipeline/call/attribute_tolerance.hpp"

#include <algorithm>

#include "core/contract/terms.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/float_bounds.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// Three products and two sums, the division, and the scaling to texels or levels with its bias.
constexpr double roundings_of_a_value = 8;

/// A corner that a clipper makes may have been mixed three times, in three roundings each.
constexpr double roundings_of_cuts = 9;

double slopes_of(const Linears& weights) {
  return weights[0].slope() + weights[1].slope() + weights[2].slope();
}

}  // namespace

TolerantTriangle::TolerantTriangle(const Case& scene, std::size_t index, const CallModel& model)
    : given(scene.triangle(index)), perspective_step_(model.contract.perspective_step) {
  const Contract& contract = model.contract;
  const Size canvas = given_canvas(scene, contract);
  if (const auto range = scene.state.clip_space) {
    surface = surface_of(scene, index, contract);
    may_be_cut = clip.emplace(given, surface, canvas, *range, model).is_cut;
    move = clip->margin;
    nearest_w_ = clip->nearest_w;
    steps = canvas.width + canvas.height;
    edge_rounding_ = 8 * float_rounding * std::max(canvas.width, canvas.height);
  } else {
    Corners corners{};
    for (int i = 0; i < 3; ++i) {
      const Point snapped = snap(given[i], contract);
      corners[i] = contract.color_from == ColorFrom::snapped ? snapped : position_of(given[i]);
      move =
          std::max({move, std::abs(snapped.x - corners[i].x), std::abs(snapped.y - corners[i].y)});
      may_be_cut = may_be_cut || !is_on_canvas(given[i], canvas);
    }
    surface = surface_on_screen(given, corners);
    edge_rounding_ = edge_rounding_bound(given);
    move += edge_margin(given, contract, scene.canvas) - margin_for_misfit(contract) +
            doubt_about_edges(contract);
    nearest_w_ = std::min({given[0].w, given[1].w, given[2].w});
    const Point extent = extent_of(corners);
    steps = extent.x + extent.y;
  }
  // A rasterizer that adds a step for each pixel rounds as often.
  roundings_ = roundings_of_a_value + steps + (may_be_cut ? roundings_of_cuts : 0);
}

/// Between two divisions a value follows a chord, which may start at any of the pixels before.
Interval TolerantTriangle::chord_errors(const Linear& numerator, const Linear& divisor,
                                        Point sample) const {
  Interval errors{0, 0};
  const double exact = numerator(sample) / divisor(sample);
  for (int back = 1; back < perspective_step_; ++back) {
    const Point from{sample.x - back, sample.y};
    const Point to{from.x + perspective_step_, sample.y};
    if (divisor(from) <= 0 || divisor(to) <= 0) return {};
    const double chord = std::lerp(numerator(from) / divisor(from), numerator(to) / divisor(to),
                                   1.0 * back / perspective_step_);
    errors = {std::min(errors.low, chord - exact), std::max(errors.high, chord - exact)};
  }
  return errors;
}

Interval TolerantTriangle::range_of(const PerCorner& values, bool perspective, Point sample) const {
  if (!has_bounds(sample)) return {};
  perspective = perspective && !has_one_w();
  // A clipper mixes in clip space, which is linear on the screen only where w is constant.
  if (!perspective && may_be_cut && clip && !has_one_w()) return {};
  const Linears& weights = surface.weights_for(perspective);
  const Linear numerator = combine(weights, values);
  const Linear divisor = combine(weights, {1, 1, 1});

  // A quotient of linear functions has its extremes at the corners of a square.
  Interval range{INFINITY, -INFINITY};
  for (const Point way : {Point{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
    const Point p = sample + move * way;
    if (divisor(p) <= 0) return {};
    const double value = numerator(p) / divisor(p);
    range = {std::min(range.low, value), std::max(range.high, value)};
  }
  // Each weight is off as if its edge had moved. Under perspective the divisor is off too, and
  // both are rounded at the size that they have at the nearest corner.
  const double relative =
      perspective
          ? 2 * edge_rounding_ * slopes_of(weights) + roundings_ * float_rounding / nearest_w_
          : edge_rounding_ * slopes_of(weights) + roundings_ * float_rounding;
  if (!std::isfinite(relative)) return {};
  const double largest = std::max(
      {std::abs(values[0]), std::abs(values[1]), std::abs(values[2]), -range.low, range.high});
  const double error = largest * relative / divisor(sample);
  const Interval chords = perspective ? chord_errors(numerator, divisor, sample) : Interval{0, 0};
  return {range.low + chords.low - error, range.high + chords.high + error};
}

double TolerantTriangle::depth_rounding() const {
  // The three weights of a triangle that is h thick have slopes that add up to at most 3 / h.
  if (clip)
    return 3 * edge_rounding_ / clip->thickness + roundings_ * float_rounding + clip->depth_error;
  const double farthest_w = std::max({given[0].w, given[1].w, given[2].w});
  return std::max({given[0].z, given[1].z, given[2].z}) *
         (edge_rounding_ * slopes_of(surface.screen_weights) +
          roundings_ * float_rounding * (may_be_cut ? farthest_w / nearest_w_ : 1));
}

}  // namespace rastercheck::internal
