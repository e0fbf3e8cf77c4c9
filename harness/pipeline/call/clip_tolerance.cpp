#include "pipeline/call/clip_tolerance.hpp"

#include <algorithm>
#include <bit>

#include "pipeline/float_bounds.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// A cut mixes two corners in three roundings, of numbers up to twice the larger: 4u of that. A
/// corner of the polygon may have been cut three times, and the division and the viewport add 4u.
constexpr double clipper_error = 16 * float_rounding;

double largest_of(const PerCorner& values) {
  return std::max({std::abs(values[0]), std::abs(values[1]), std::abs(values[2])});
}

/// Twice the area over the perimeter, which is at most the least width.
double thickness_of(const std::vector<Point>& polygon) {
  double twice_area = 0;
  double perimeter = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point a = polygon[i];
    const Point b = polygon[(i + 1) % polygon.size()];
    twice_area += a.x * b.y - a.y * b.x;
    perimeter += std::hypot(b.x - a.x, b.y - a.y);
  }
  return perimeter == 0 ? 0 : std::abs(twice_area) / perimeter;
}

}  // namespace

double doubt_about_edges(const Contract& contract) {
  const double measured = contract.edge_error >= 1 ? unknown_edge_margin : 2 * contract.edge_error;
  return std::max(margin_for_misfit(contract), measured);
}

ClipTolerance::ClipTolerance(const Triangle& triangle, const Surface& surface, Size canvas,
                             ClipZ range, const CallModel& model)
    : limits_(surface.edges.begin(), surface.edges.end()) {
  const ClipTriangle whole(triangle, range);
  const ViewVolume volume{.has_near = model.has_near_plane, .has_far = model.has_far_plane};
  const Contract& contract = model.contract;
  const auto& [x, y, z, w] = whole;
  for (const PerCorner& plane : whole.planes(volume)) {
    for (int i = 0; i < 3; ++i) is_cut = is_cut || plane[i] <= clipper_error * std::abs(w[i]);
  }
  const double side = std::max(canvas.width, canvas.height);
  margin = lattice_step(contract) + contract.edge_tolerance + doubt_about_edges(contract) +
           std::max<double>(clipper_error, 2 * contract.vertex_error * float_rounding) * side;

  ViewVolume wider = volume;
  if (is_cut) {
    margin += contract.clip_tolerance;
    wider.reach += 2 * (margin + 1) / std::min(canvas.width, canvas.height);
    wider.side_slack = clipper_error * (std::max(largest_of(x), largest_of(y)) + largest_of(w));
    wider.depth_slack = clipper_error * (largest_of(z) + largest_of(w));
  }
  const CutPolygon visible = whole.cut(wider);
  const double least_w = std::max(whole.least_w(visible), 0.0);
  if (is_cut) {
    // An error in clip space grows on the screen as w falls.
    margin += wider.side_slack * side / 2 / least_w;
    depth_error = wider.depth_slack / least_w;
    for (const PerCorner& plane : whole.depth_planes(volume))
      limits_.push_back(combine(surface.edges, plane));
    depth_slack_ = wider.depth_slack * combine(surface.edges, {1, 1, 1});
  }
  first_border_ = limits_.size();
  if (is_cut) {
    limits_.insert(
        limits_.end(),
        {{1, 0, 0}, {0, 1, 0}, {-1, 0, 1.0 * canvas.width}, {0, -1, 1.0 * canvas.height}});
  }
  const std::vector<Point> outline = whole.on_screen(visible, canvas);
  for (const Point p : outline) {
    low_ = {std::min(low_.x, p.x), std::min(low_.y, p.y)};
    high_ = {std::max(high_.x, p.x), std::max(high_.y, p.y)};
  }
  thickness = thickness_of(outline);

  ViewVolume guarded = volume;
  guarded.reach = wider.reach = 1 + 2.0 * contract.range / std::min(canvas.width, canvas.height);
  nearest_w = std::max(whole.least_w(whole.cut(wider)), 0.0);
  add_slivers(whole.on_screen(whole.cut(volume), canvas));
  if (is_cut) add_slivers(whole.on_screen(whole.cut(guarded), canvas));
}

void ClipTolerance::add_slivers(const std::vector<Point>& polygon) {
  for (const Point corner : polygon) {
    // Two corners may each move by the margin, and as much again keeps a piece from a sliver.
    if (std::popcount(limits_within(4 * margin, corner).value_or(0)) < 3) continue;
    for (const Point other : polygon) slivers_.push_back({corner, other});
  }
}

std::optional<unsigned> ClipTolerance::limits_within(double distance, Point sample) const {
  unsigned near = 0;
  for (std::size_t i = 0; i < limits_.size(); ++i) {
    const bool is_plane = i >= 3 && i < first_border_;
    const double slack =
        distance * limits_[i].slope() + (is_plane ? std::abs(depth_slack_(sample)) : 0);
    const double value = limits_[i](sample);
    if (value < -slack && i < first_border_) return std::nullopt;
    if (std::abs(value) <= slack) near |= 1U << i;
  }
  return near;
}

std::optional<unsigned> ClipTolerance::limits_near(Point sample) const {
  if (!std::isfinite(margin)) return ~0U;
  if (sample.x < low_.x - margin || sample.x > high_.x + margin || sample.y < low_.y - margin ||
      sample.y > high_.y + margin) {
    return std::nullopt;
  }
  return limits_within(margin, sample);
}

bool ClipTolerance::is_on_sliver(Point sample) const {
  return std::ranges::any_of(slivers_, [&](const std::array<Point, 2>& ends) {
    const Point along = ends[1] - ends[0];
    const Point away = sample - ends[0];
    return std::abs(along.x * away.y - along.y * away.x) < margin * std::hypot(along.x, along.y);
  });
}

}  // namespace rastercheck::internal
