#include "pipeline/tolerance.hpp"

#include <algorithm>

#include "pipeline/float_bounds.hpp"

namespace rastercheck::internal {
namespace {

/// How far a colour can be off if it is divided by a `total` that is off by `error`.
double drift_of(double error, double total) {
  return total <= error ? 255 : 255 * error / (total - error);
}

/// Float weights from unsnapped vertices do not quite add up to the area. Each is a difference of
/// products as large as its edge times the longest one, and on a sliver little else is left.
double weight_drift(const std::array<double, 3>& values, const std::array<double, 3>& lengths) {
  return drift_of(weight_sum_bound(lengths), values[0] + values[1] + values[2]);
}

/// Under perspective, colour / w and 1 / w round separately, so their errors need not cancel.
double perspective_drift(const Triangle& triangle, const Contract& contract,
                         const std::array<double, 3>& values,
                         const std::array<double, 3>& lengths) {
  const bool same_w = triangle[0].w == triangle[1].w && triangle[1].w == triangle[2].w;
  if (contract.shading != Shading::perspective || same_w) return 0;
  double error = 0;
  double weight = 0;
  for (int i = 0; i < 3; ++i) {
    error += edge_rounding_bound(triangle) * lengths[i] / triangle[i].w;
    weight += values[i] / triangle[i].w;
  }
  return drift_of(error, weight);
}

void include(const Shade& color, Shade& low, Shade& high) {
  for (std::size_t c = 0; c < color.size(); ++c) {
    low[c] = std::min(low[c], color[c]);
    high[c] = std::max(high[c], color[c]);
  }
}

/// Widens `low` and `high` to every colour that the triangle takes if each edge moves by `margin`.
void widen(const Triangle& triangle, const Contract& contract, Pixel pixel, double margin,
           Shade& low, Shade& high) {
  const SetUpTriangle placed = set_up(triangle, contract);
  const auto values = edge_values(placed, pixel, contract);
  const auto lengths = edge_lengths(placed.corners);
  // Either can carry even a constant colour away.
  const double drift = std::max(perspective_drift(triangle, contract, values, lengths),
                                contract.subpixel_bits ? 0 : weight_drift(values, lengths));
  for (int signs = 0; signs < 8; ++signs) {
    std::array<double, 3> weights{};
    double total = 0;
    for (int i = 0; i < 3; ++i) {
      weights[i] = values[i] + ((signs >> i & 1) != 0 ? margin : -margin) * lengths[i];
      total += contract.shading == Shading::perspective ? weights[i] / triangle[i].w : weights[i];
    }
    const Shade color = Model(contract).interpolate(triangle, weights);
    for (std::size_t c = 0; c < color.size(); ++c) {
      // With no area left, any mixture is possible, unless there is nothing to mix.
      const auto channel = [&](int corner) { return channels(triangle[corner].color)[c]; };
      const bool constant = channel(0) == channel(1) && channel(1) == channel(2);
      const double value =
          constant ? Model(contract).interpolate(triangle, {1, 0, 0})[c] : color[c];
      const bool known = constant || total > 0;
      low[c] = std::min(low[c], known ? value - drift : 0);
      high[c] = std::max(high[c], known ? value + drift : 255);
    }
  }
}

/// Snapping can take in a sample that is outside the triangle as given. Rather than extrapolate,
/// a rasterizer may then raise the negative weights to zero.
void widen_to_clamped(const Triangle& triangle, const Contract& contract, Pixel pixel, Shade& low,
                      Shade& high) {
  auto weights = edge_values(set_up(triangle, contract), pixel, contract);
  if (std::ranges::max(weights) <= 0) return;
  for (double& weight : weights) weight = std::max(weight, 0.0);
  include(Model(contract).interpolate(triangle, weights), low, high);
}

/// Between two divisions a colour follows a chord of the true curve, which may start at any of the
/// pixels before this one. The curve bends one way only, so a shorter chord strays less.
void widen_to_chords(const Triangle& triangle, const Contract& contract, Pixel pixel, Shade& low,
                     Shade& high) {
  const int step = contract.perspective_step;
  const SetUpTriangle placed = set_up(triangle, contract);
  bool passes_the_horizon = false;
  const auto shade = [&](int x) {
    const auto weights = edge_values(placed, {x, pixel.y}, contract);
    double total = 0;
    for (int i = 0; i < 3; ++i) total += weights[i] / triangle[i].w;
    passes_the_horizon = passes_the_horizon || total <= 0;
    return Model(contract).interpolate(triangle, weights);
  };
  const Shade exact = shade(pixel.x);
  Shade below{};
  Shade above{};
  for (int back = 1; back < step; ++back) {
    const Shade from = shade(pixel.x - back);
    Shade error = shade(pixel.x - back + step);
    for (std::size_t c = 0; c < error.size(); ++c)
      error[c] = from[c] + (error[c] - from[c]) * back / step - exact[c];
    include(error, below, above);
  }
  for (std::size_t c = 0; c < exact.size(); ++c) {
    low[c] = passes_the_horizon ? 0 : low[c] + below[c];
    high[c] = passes_the_horizon ? 255 : high[c] + above[c];
  }
}

/// A line's pixels are at most as far from it as those of an edge under any convention.
bool is_beside_its_line(const Triangle& triangle, Point sample) {
  for (int i = 0; i < 3; ++i) {
    const Point from = position_of(triangle[i]);
    const Point along = position_of(triangle[(i + 1) % 3]) - from;
    const Point to_sample = sample - from;
    const double length = along.x * along.x + along.y * along.y;
    const double share = length == 0 ? 0 : (along.x * to_sample.x + along.y * to_sample.y) / length;
    const Point away = to_sample - std::clamp(share, 0.0, 1.0) * along;
    if (std::hypot(away.x, away.y) <= unknown_edge_margin) return true;
  }
  return false;
}

/// The least and the most that each channel may be, before it is stored.
std::pair<Shade, Shade> shade_range(const Triangle& triangle, const Contract& contract, Size canvas,
                                    Pixel pixel) {
  Shade low{255, 255, 255, 255};
  Shade high{};
  if (!is_interpolated(contract.shading)) {
    include(Model(contract).interpolate(triangle, {}), low, high);
    return {low, high};
  }
  const double margin = edge_margin(triangle, contract, canvas) + edge_rounding_bound(triangle);
  widen(triangle, contract, pixel, margin, low, high);
  if (contract.color_from == ColorFrom::either) {
    Contract unsnapped = contract;
    unsnapped.subpixel_bits.reset();
    widen(triangle, unsnapped, pixel, margin, low, high);
    widen_to_clamped(triangle, unsnapped, pixel, low, high);
  }
  if (contract.perspective_step > 1 && contract.shading == Shading::perspective)
    widen_to_chords(triangle, contract, pixel, low, high);
  return {low, high};
}

}  // namespace

double vertex_error_unit(double coordinate, Size canvas) {
  return float_rounding * (std::abs(coordinate) + std::max({canvas.width, canvas.height, 16}));
}

double vertex_error(const Vertex& v, const Contract& contract, Size canvas) {
  int roundings = contract.vertex_error;
  if (contract.input == Input::clip && !is_exact_in_clip_space(v, canvas, contract))
    roundings = std::max(roundings, roundings_through_clip_space);
  if (roundings == 0) return 0;
  return roundings *
         vertex_error_unit(std::max(std::abs(v.x), std::abs(v.y)), given_canvas(canvas, contract));
}

bool may_be_a_line(const Triangle& triangle, const Contract& contract) {
  if (contract.zero_area != Contract::ZeroArea::line) return false;
  const SetUpTriangle placed = set_up(triangle, contract);
  return placed.finite && placed.winding == 0;
}

bool is_uncertain(const Vertex& v, const Contract& contract, Size canvas) {
  const double error = vertex_error(v, contract, canvas);
  if (!contract.subpixel_bits) return error > 0;
  const Rounding rounding = contract.rounding;
  const bool leaves_choice =
      rounding == Rounding::any || rounding == Rounding::nearest || contract.snap_slack > 0;
  if (!leaves_choice && error == 0) return false;
  const auto uncertain = [&](double coordinate) {
    if (snap(coordinate - error, contract) != snap(coordinate + error, contract)) return true;
    const double steps = coordinate / lattice_step(contract);
    const double fraction = steps - std::floor(steps);
    if (rounding == Rounding::any) return fraction != 0 || error > 0;
    return leaves_choice && std::abs(fraction - 0.5) <= contract.snap_slack;
  };
  return uncertain(v.x) || uncertain(v.y);
}

double margin_for_misfit(const Contract& contract) {
  if (contract.samples_unknown) return unknown_edge_margin;
  if (!contract.is_closest) return 0;
  // More cases will find a somewhat larger error, and floats that round anywhere will round more.
  return 2 * std::max(contract.edge_error, contract.subpixel_bits ? 0 : least_edge_error);
}

bool may_be_clipped(const Triangle& triangle, const Contract& contract, Size canvas) {
  return contract.clip_tolerance > 0 &&
         !std::ranges::all_of(triangle, [&](const Vertex& v) { return is_on_canvas(v, canvas); });
}

double vertex_margin(const Triangle& triangle, const Contract& contract, Size canvas) {
  constexpr double diagonal = 1.5;  // Over the square root of 2: a move in x and one in y.
  double margin = 0;
  for (const Vertex& v : triangle) {
    if (!is_uncertain(v, contract, canvas)) continue;
    margin =
        std::max(margin, diagonal * (lattice_step(contract) + vertex_error(v, contract, canvas)));
  }
  if (may_be_clipped(triangle, contract, canvas))
    margin += contract.clip_tolerance + edge_rounding_bound(triangle);
  return margin;
}

double edge_margin(const Triangle& triangle, const Contract& contract, Size canvas) {
  // No number holds an offset such as 1/3, so the subject's and ours are rounded differently.
  const CoverStage cover = Model(contract).cover;
  const bool rounds = cover.sample_bits() > 16 || (contract.arithmetic == Arithmetic::float32 &&
                                                   !floats_are_exact(triangle, cover));
  return vertex_margin(triangle, contract, canvas) + contract.edge_tolerance +
         (rounds ? edge_rounding_bound(triangle) : 0) + margin_for_misfit(contract);
}

bool may_differ(const Triangle& triangle, const Contract& contract, Size canvas, Pixel pixel) {
  const SetUpTriangle placed = set_up(triangle, contract);
  if (!placed.finite) {
    const auto has_nan = [](const Vertex& v) { return std::isnan(v.x) || std::isnan(v.y); };
    return contract.non_finite != NonFinite::discard || std::ranges::none_of(triangle, has_nan);
  }
  if (may_be_a_line(triangle, contract))
    return is_beside_its_line(triangle, sample_of(pixel, contract));
  const double margin = edge_margin(triangle, contract, canvas);
  const bool ties_are_open = contract.fill_rule == FillRule::any || contract.is_closest;
  if (margin == 0 && (!ties_are_open || !placed.visible)) return false;

  const auto values = edge_values(placed, pixel, contract);
  const auto lengths = edge_lengths(placed.corners);
  const double twice_area = values[0] + values[1] + values[2];
  const bool surely_culled =
      !placed.visible && twice_area > margin * (lengths[0] + lengths[1] + lengths[2]);
  if (surely_culled) return false;

  const Point sample = sample_of(pixel, contract);
  const auto& [a, b, c] = placed.corners;
  const double reach = margin + 1;  // Edges that are moved can meet well beyond a sharp tip.
  if (sample.x < std::min({a.x, b.x, c.x}) - reach ||
      sample.x > std::max({a.x, b.x, c.x}) + reach ||
      sample.y < std::min({a.y, b.y, c.y}) - reach ||
      sample.y > std::max({a.y, b.y, c.y}) + reach) {
    return false;
  }
  bool near_an_edge = false;
  for (int i = 0; i < 3; ++i) {
    if (values[i] < -margin * lengths[i]) return false;
    near_an_edge = near_an_edge || values[i] <= margin * lengths[i];
  }
  return near_an_edge;
}

bool is_within_shades(std::pair<Shade, Shade> range, Color color, const Contract& contract,
                      int slack) {
  auto& [low, high] = range;
  if (contract.color_space == ColorSpace::gray) {  // Any mixture of red, green and blue.
    std::fill_n(low.begin(), 3, std::min({low[0], low[1], low[2]}));
    std::fill_n(high.begin(), 3, std::max({high[0], high[1], high[2]}));
  }
  return color_distance(Model(contract).store(low), Model(contract).store(high), color, contract) <=
         contract.color_tolerance + slack;
}

bool allows_color(const Triangle& triangle, const Contract& contract, Size canvas, Pixel pixel,
                  Color color) {
  if (contract.shading == Shading::none || !std::ranges::all_of(triangle, is_finite)) return true;
  if (contract.shading == Shading::flat_any) {
    return std::ranges::any_of(triangle, [&](const Vertex& v) {
      return is_within_shades(shade_range({v, v, v}, contract, canvas, pixel), color, contract, 0);
    });
  }
  if (contract.samples_unknown && !is_between_corners(triangle, contract, color)) return false;
  // A clipper may round the colours of the vertices that it makes.
  const bool rounds_twice =
      is_interpolated(contract.shading) && may_be_clipped(triangle, contract, canvas);
  return is_within_shades(shade_range(triangle, contract, canvas, pixel), color, contract,
                          rounds_twice ? 1 : 0);
}

bool is_between_corners(const Triangle& triangle, const Contract& contract, Color color) {
  const auto is_between = [&](std::uint8_t Color::*channel) {
    const auto [least, most] = std::minmax(
        {triangle[0].color.*channel, triangle[1].color.*channel, triangle[2].color.*channel});
    return least <= color.*channel && color.*channel <= most;
  };
  if (is_between(&Color::r) && is_between(&Color::g) && is_between(&Color::b) &&
      is_between(&Color::a))
    return true;
  Shade low{255, 255, 255, 255};
  Shade high{};
  const Model model(contract);
  for (const Vertex& v : triangle) include(model.interpolate({v, v, v}, {1, 1, 1}), low, high);
  return is_within_shades({low, high}, color, contract, 0);
}

}  // namespace rastercheck::internal
