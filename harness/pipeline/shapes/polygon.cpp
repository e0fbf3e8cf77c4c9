#include "pipeline/shapes/polygon.hpp"

#include <algorithm>

#include "core/shapes.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

std::optional<Triangle> plane_of(const Case& fan, const Contract& contract) {
  const auto area = [&](const Indices& t) {
    return std::abs(cross(position_of(fan.vertices[t[0]]), position_of(fan.vertices[t[1]]),
                          position_of(fan.vertices[t[2]])));
  };
  const Indices widest = std::ranges::max(fan.triangles, {}, area);
  if (area(widest) == 0 || contract.color_space != ColorSpace::linear) return std::nullopt;
  const Triangle plane{fan.vertices[widest[0]], fan.vertices[widest[1]], fan.vertices[widest[2]]};
  const auto fits = [&](const Vertex& v) {
    const auto weight = [&](int i) {
      return cross(position_of(plane[(i + 1) % 3]), position_of(plane[(i + 2) % 3]),
                   position_of(v));
    };
    const Shade shade = InterpolateStage{Shading::gouraud, ColorSpace::linear}(
        plane, {weight(0), weight(1), weight(2)});
    return v.w == plane[0].w && std::ranges::equal(shade, channels(v.color), [](double a, int b) {
             return std::abs(a - b) < 0x1p-8;
           });
  };
  return std::ranges::all_of(fan.vertices, fits) ? std::optional(plane) : std::nullopt;
}

}  // namespace

Case fan_of(std::span<const Vertex> corners, Size canvas) {
  Case fan{.canvas = canvas, .vertices = {corners.begin(), corners.end()}};
  for (std::uint32_t i = 2; i < corners.size(); ++i) fan.triangles.push_back({0, i - 1, i});
  return fan;
}

std::vector<Point> snapped_corners(std::span<const Vertex> corners, const Contract& contract) {
  std::vector<Point> points(corners.size());
  std::ranges::transform(corners, points.begin(),
                         [&](const Vertex& v) { return snap(v, contract); });
  return points;
}

int winding_of_polygon(std::span<const Point> corners) {
  for (std::size_t i = 2; i < corners.size(); ++i) {
    if (const int winding = winding_of({corners[0], corners[i - 1], corners[i]}); winding != 0)
      return winding;
  }
  return 0;
}

bool near_outline(std::span<const Point> corners, Point p, double margin) {
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (near_segment(corners[i], corners[(i + 1) % corners.size()], p, margin)) return true;
  }
  return false;
}

PolygonOracle::PolygonOracle(std::span<const Vertex> corners, Size canvas, const Contract& contract)
    : contract_(contract),
      fan_(fan_of(corners, canvas)),
      outline_(snapped_corners(corners, contract)),
      plane_(plane_of(fan_, contract)),
      extremes_(extremes_of(corners)) {
  if (!is_definite(contract.fill_rule) || contract.is_closest) contract_.fill_rule = FillRule::any;
  contract_.edge_tolerance += contract.is_closest ? 0 : 2 * contract.edge_error;
  for (std::size_t t = 0; t < fan_.count(); ++t)
    margin_ = std::max(margin_, edge_margin(fan_.triangle(t), contract_, canvas));
}

Fragments PolygonOracle::picture(bool colors) const {
  const Fragments pieces = colors ? render(fan_, contract_) : rasterize(fan_, contract_);
  return joined(pieces);
}

bool PolygonOracle::is_near_an_edge_of_the_fan(Pixel pixel) const {
  Contract open = contract_;
  open.fill_rule = FillRule::any;
  for (std::size_t t = 0; t < fan_.count(); ++t) {
    if (internal::may_differ(fan_.triangle(t), open, fan_.canvas, pixel)) return true;
  }
  return false;
}

bool PolygonOracle::may_differ(Pixel pixel) const {
  const Point sample = sample_of(pixel, contract_);
  // A rasterizer that draws a flat triangle as a line does so for the flat pieces of a fan too.
  if (contract_.zero_area == Contract::ZeroArea::line &&
      near_outline(outline_, sample, unknown_edge_margin) && is_near_an_edge_of_the_fan(pixel))
    return true;
  if (is_exact())
    return contract_.seams_differ && !near_outline(outline_, sample, 0) &&
           is_near_an_edge_of_the_fan(pixel);
  if (near_outline(outline_, sample, margin_)) return true;
  const int winding = winding_of_polygon(outline_);
  bool is_inside = winding != 0;
  for (std::size_t i = 0; is_inside && i < outline_.size(); ++i)
    is_inside = winding * cross(outline_[i], outline_[(i + 1) % outline_.size()], sample) >= 0;
  return (!is_inside || contract_.seams_differ) && is_near_an_edge_of_the_fan(pixel);
}

bool PolygonOracle::may_repeat(Pixel pixel) const {
  // A corner that moves may fold a thin piece of the fan over its neighbour.
  return (margin_ > 0 && near_outline(outline_, sample_of(pixel, contract_), margin_)) ||
         ((contract_.seams_differ || contract_.zero_area == Contract::ZeroArea::line) &&
          is_near_an_edge_of_the_fan(pixel));
}

bool PolygonOracle::allows_color(Pixel pixel, Color color) const {
  if (contract_.shading == Shading::none || contract_.colors_differ) return true;
  const auto is_of_corner = [&](const Vertex& v) {
    return is_between_corners({v, v, v}, contract_, color);
  };
  const bool is_shaded = is_interpolated(contract_.shading);
  if (is_shaded && plane_ ? internal::allows_color(*plane_, contract_, fan_.canvas, pixel, color)
                          : is_between_corners(extremes_, contract_, color))
    return true;
  // Many rasterizers fill a polygon in the colour of one corner, whatever they do with triangles.
  if (std::ranges::any_of(fan_.vertices, is_of_corner)) return true;
  const Point sample = sample_of(pixel, contract_);
  for (std::size_t t = 0; t < fan_.count(); ++t) {
    const Triangle piece = fan_.triangle(t);
    const SetUpTriangle placed = set_up(piece, contract_);
    const bool may_hold =
        near_outline(placed.corners, sample, margin_) ||
        (placed.winding != 0 && std::ranges::min(edge_values(placed, pixel, contract_)) >= 0);
    if (may_hold && internal::allows_color(piece, contract_, fan_.canvas, pixel, color))
      return true;
  }
  return false;
}

}  // namespace rastercheck::internal
