#include "pipeline/shapes/line.hpp"

#include <algorithm>

#include "pipeline/exact.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

using DiamondTies = Contract::DiamondTies;
using LineShading = Contract::LineShading;

/// OpenGL and Vulkan allow a pixel beside the ideal one.
constexpr double slack_of_any_rule = 1;

/// A clipper puts both ends on whole pixels again, each by a division that may truncate twice.
constexpr double slack_of_a_clipper = 3;

/// How the ends move to decide a tie. The second way counts only where the first changes nothing.
std::array<Point, 2> nudges_of(DiamondTies ties) {
  if (ties == DiamondTies::d3d) ties = DiamondTies::up_left;
  const int number = static_cast<int>(ties);
  const double first = (number & 2) != 0 ? 1 : -1;
  const double second = (number & 1) != 0 ? 1 : -1;
  if (ties < DiamondTies::up_left) return {{{first, 0}, {0, second}}};
  return {{{0, first}, {second, 0}}};
}

bool is_in_diamond(Point p, Point nudge) {
  const auto is_within = [](double at, double by) {
    return std::abs(at) < 0.5 || (std::abs(at) == 0.5 && at * by < 0);
  };
  return is_within(p.x + p.y, nudge.x + nudge.y) && is_within(p.x - p.y, nudge.x - nudge.y);
}

bool leaves(Point p, Rect window) {
  return p.x < window.x || p.y < window.y || p.x > window.x + window.width - 1 ||
         p.y > window.y + window.height - 1;
}

Shade shade_of_line(const Vertex& first, const Vertex& last, double share,
                    const Contract& contract) {
  return InterpolateStage{Shading::gouraud, contract.color_space}({first, last, last},
                                                                  {1 - share, share, 0});
}

}  // namespace

LineOracle::LineOracle(const Vertex& first, const Vertex& last, Size canvas, Rect window,
                       const CallModel& model)
    : first_(first),
      last_(last),
      window_(window),
      model_(&model),
      ends_(first, last, canvas, model.contract),
      is_steep_(ends_.extent().y > ends_.extent().x),
      is_cropped_(leaves(position_of(first), window) || leaves(position_of(last), window) ||
                  leaves(ends_.from, window) || leaves(ends_.to, window)) {
  const Contract& contract = model.contract;
  const double rounding = 0x1p-22 * reach_of(std::array{first, last});
  if (contract.line_rule == LineRule::bresenham) {
    // A DDA whose ties fall either way adds up a slope in floats, or with 16 bits after the point.
    const bool drifts =
        std::ranges::count(contract.bresenham_ties, Contract::BresenhamTie::any) > 0;
    slack_ = drifts                        ? length() * std::max(0x1p-16, rounding / 4)
             : contract.promises_line_ties ? 0
                                           : rounding;
  } else if (contract.arithmetic != Arithmetic::exact || !contract.subpixel_bits) {
    slack_ = rounding;
  }
  slack_ += contract.edge_tolerance;

  const auto loosen = [&](double slack, double end_doubt) {
    slack_ += slack;
    end_doubt_ = std::max(end_doubt_, end_doubt);
  };
  if (contract.line_rule == LineRule::any) loosen(slack_of_any_rule + 0x1p-6, 1.5);
  if (!ends_.are_sure && ends_.are_whole) loosen(2, 2);
  if (!ends_.are_sure && contract.line_rule == LineRule::diamond_exit)
    loosen(2 * line_lattice(contract), 1 + line_lattice(contract));
  if (is_cropped_ && contract.line_crop == LineTrait::varies) {
    const bool is_straight = along(ends_.extent()).y == 0;
    loosen(is_straight ? 0 : ends_.are_whole ? slack_of_a_clipper : slack_of_any_rule, 2);
  }
}

std::optional<LineOracle> LineOracle::along_other_axis() const {
  const Contract& contract = model_->contract;
  const double doubt = !promises_gpu_lines(contract) || ends_.are_whole ? 2
                       : ends_.are_sure                                 ? 0
                                        : 2 * line_lattice(contract);
  if (is_exact() || (!is_cropped_ && std::abs(ends_.extent().x - ends_.extent().y) > doubt))
    return std::nullopt;
  LineOracle other = *this;
  other.is_steep_ = !is_steep_;
  // A short piece of any line may have either axis, and the slack is measured across the new one.
  const double stretch = other.length() == 0 ? 1 : std::max(1.0, length() / other.length());
  other.slack_ = stretch * (slack_ + 0.5) - 0.5;
  return other.length() > 0 || length() <= 2 ? std::optional(other) : std::nullopt;
}

std::pair<int, int> LineOracle::steps() const {
  const auto [low, high] = std::minmax({along(ends_.from).x, along(ends_.to).x});
  const double first = along(Pixel{window_.x, window_.y}).x;
  const double end = first + along(Pixel{window_.width, window_.height}).x;
  return {static_cast<int>(std::clamp(std::floor(low - end_doubt_), first, end)),
          static_cast<int>(std::clamp(std::ceil(high + end_doubt_) + 1, first, end))};
}

// On a lattice the product is exact and the quotient is rounded once, so a tie is seen as one.
double LineOracle::across(int step) const {
  const Point from = along(ends_.from);
  const double rise = along(ends_.to).y - from.y;
  return from.y + (length() == 0 ? 0 : progress(step) * rise / length()) +
         model_->line_lead * sign_of(rise) * (model_->sorts_line_ends ? direction() : 1) +
         model_->line_offset;
}

/// The side to which a tie falls, and whether the subject is held to it.
std::pair<int, bool> LineOracle::tie_break(int step) const {
  const Contract& contract = model_->contract;
  const Point way = along(ends_.to - ends_.from);
  const double slope = length() == 0 ? 0 : way.y / length();
  const double exact = across(step) - along(ends_.from).y;
  const bool is_exact_in_floats =
      slope * progress(step) == exact &&
      static_cast<float>(slope) * static_cast<float>(progress(step)) == exact;
  if (ends_.are_whole) {
    const auto tie = contract.bresenham_ties[ends_.octant()];
    const bool is_positive = std::min({ends_.from.x, ends_.from.y, ends_.to.x, ends_.to.y}) >= 0;
    return {tie == Contract::BresenhamTie::early ? sign_of(way.y) : -sign_of(way.y),
            tie != Contract::BresenhamTie::any &&
                (contract.promises_line_ties || (is_exact_in_floats && is_positive))};
  }
  const bool is_held =
      slack_ == 0 || (contract.edge_tolerance == 0 && static_cast<float>(slope) == slope);
  if (contract.diamond_ties == DiamondTies::d3d) return {-1, is_held};
  int side = 0;
  for (const Point nudge : nudges_of(contract.diamond_ties)) {
    if (side == 0) side = sign_of(along(nudge).y - direction() * slope * along(nudge).x);
  }
  return {side, is_held};
}

/// Whether this point of the line comes after the pixel's diamond, which the line meets.
bool LineOracle::is_past(Point end, Pixel pixel) const {
  const DiamondTies ties = model_->contract.diamond_ties;
  const auto [first, second] = nudges_of(ties);
  const Point p = end - Point{1.0 * pixel.x, 1.0 * pixel.y};
  if (is_in_diamond(p, first) || (ties == DiamondTies::d3d && is_steep_ && p == Point{0.5, 0}))
    return false;
  return direction() * (along(p).x != 0 ? along(p).x : along(first + second).x) > 0;
}

LineStep LineOracle::at(int step) const {
  const double exact = across(step);
  const auto whole = [](double value) {
    return static_cast<int>(std::clamp(value, -0x1p30, 0x1p30));
  };
  LineStep result{whole(std::floor(exact + 0.5)), whole(std::ceil(exact - 0.5 - slack_)),
                  whole(std::floor(exact + 0.5 + slack_))};
  if (result.best - exact == 0.5) {
    const auto [side, is_held] = tie_break(step);
    if (side < 0) --result.best;
    if (is_held && is_exact() && slack_ < 0.5) result.low = result.high = result.best;
  }

  const double done = progress(step);
  const double last = length() - (model_->contract.line_end == LineEnd::open ? 1 : 0);
  const Pixel pixel = along(Pixel{step, result.best});
  if (ends_.are_whole) {
    result.is_drawn = done >= 0 && done <= last;
  } else {
    const bool keeps_end =
        model_->contract.line_end == LineEnd::closed && std::abs(done - length()) < 0.5;
    result.is_drawn = !is_past(ends_.from, pixel) && (is_past(ends_.to, pixel) || keeps_end);
  }
  // Which diamond an end is measured by depends on the pixel that is chosen.
  const double doubt = !is_exact()                                     ? end_doubt_
                       : !ends_.are_whole && result.low != result.high ? 1
                                                                       : 0;
  result.is_allowed = result.is_drawn || (doubt > 0 && done >= -doubt && done <= length() + doubt);
  result.is_due = result.is_drawn && (doubt == 0 || (done >= doubt && done <= last - doubt)) &&
                  window_.contains(along(Pixel{step, result.low})) &&
                  window_.contains(along(Pixel{step, result.high}));
  return result;
}

std::pair<int, int> LineOracle::pixel_counts() const {
  const Rect inner{window_.x + 2, window_.y + 2, window_.width - 4, window_.height - 4};
  if (is_exact() || leaves(ends_.from, inner) || leaves(ends_.to, inner)) return {0, INT32_MAX};
  int ideal = 0;
  for (auto [step, end] = steps(); step < end; ++step) ideal += at(step).is_drawn ? 1 : 0;
  const int closing = model_->contract.line_end == LineEnd::closed ? 1 : 0;
  // A subject that has its centres elsewhere has another ideal, which is as near the length.
  const int doubt = ends_.are_whole && !ends_.are_sure ? 3 : 1;
  return {std::max(closing, std::min(ideal, static_cast<int>(std::ceil(length()))) - doubt),
          std::max(ideal, static_cast<int>(length()) + closing) + doubt};
}

double LineOracle::share_at(Pixel pixel) const {
  return length() == 0 ? 0 : progress(along(pixel).x) / length();
}

Color LineOracle::color_at(Pixel pixel) const {
  const Contract& contract = model_->contract;
  const double share = contract.line_shading == LineShading::gouraud
                           ? std::clamp(share_at(pixel), 0.0, 1.0)
                       : contract.line_shading == LineShading::flat_last ? 1
                                                                         : 0;
  return StoreStage{contract.color_space}(shade_of_line(first_, last_, share, contract));
}

bool LineOracle::allows_color(Pixel pixel, Color color) const {
  const Contract& contract = model_->contract;
  const auto is_between = [&](double least, double most, int slack) {
    Shade low = shade_of_line(first_, last_, least, contract);
    Shade high = shade_of_line(first_, last_, most, contract);
    for (std::size_t c = 0; c < low.size(); ++c) {
      if (low[c] > high[c]) std::swap(low[c], high[c]);
    }
    return is_within_shades({low, high}, color, contract, slack);
  };
  switch (contract.line_shading) {
    case LineShading::none:
      return true;
    case LineShading::flat_first:
      return is_between(0, 0, 0);
    case LineShading::flat_last:
      return is_between(1, 1, 0);
    case LineShading::flat_any:
      return is_between(0, 0, 0) || is_between(1, 1, 0);
    case LineShading::gouraud:
      break;
  }
  if (length() < 1) return is_between(-0x1p10, 0x1p10, 0);

  // The share is taken along the major axis or along the line, between either pair of ends.
  double least = std::clamp(share_at(pixel), 0.0, 1.0);
  double most = least;
  const Point offset = sample_offset(contract);
  for (const auto& [from, to] : {std::pair{ends_.from, ends_.to},
                                 {position_of(first_) - offset, position_of(last_) - offset}}) {
    const Point way = to - from;
    const Point gone = Point{1.0 * pixel.x, 1.0 * pixel.y} - from;
    if (along(way).x == 0) continue;
    for (const double share : {along(gone).x / along(way).x, (gone.x * way.x + gone.y * way.y) /
                                                                 (way.x * way.x + way.y * way.y)}) {
      least = std::min(least, share);
      most = std::max(most, share);
    }
  }
  const double doubt = is_exact() ? 0 : (end_doubt_ + slack_) / length();
  return is_between(least - doubt, most + doubt, 1);
}

}  // namespace rastercheck::internal
