#include "pipeline/shapes/point.hpp"

#include <algorithm>
#include <numbers>

#include "pipeline/pipeline.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// A subject may snap the centre or the corners, or neither. On its lattice those are the same.
double margin_of_point(const Vertex& center, double size, Size canvas, const Contract& contract) {
  const double step = std::max(lattice_step(contract), 0x1p-8);
  const bool is_on_lattice = std::fmod(center.x, step) == 0 && std::fmod(center.y, step) == 0 &&
                             std::fmod(size, std::min(1.0, 2 * step)) == 0;
  const double error = vertex_error(center, contract, canvas);
  const bool is_disc = contract.point_shape == PointShape::disc;
  // The square of a distance is not exact in a float.
  return contract.edge_tolerance + (is_disc ? 0x1p-20 * size : 0) +
         (is_on_lattice && error == 0 ? 0 : 2 * (step + error));
}

}  // namespace

Point point_sample_offset(const Contract& contract) {
  if (contract.point_center == Contract::PointCenter::same) return sample_offset(contract);
  return contract.point_center == Contract::PointCenter::half ? Point{0.5, 0.5} : Point{};
}

PointOracle::PointOracle(const Vertex& center, double size, Size canvas, const Contract& contract)
    : center_(center),
      radius_(size / 2),
      canvas_(canvas),
      contract_(&contract),
      margin_(margin_of_point(center, size, canvas, contract)) {}

Point PointOracle::from_center(Pixel pixel) const {
  return Point{1.0 * pixel.x, 1.0 * pixel.y} + point_sample_offset(*contract_) -
         position_of(center_);
}

double PointOracle::depth_of(Pixel pixel) const {
  const auto [x, y] = from_center(pixel);
  return radius_ - (contract_->point_shape == PointShape::disc
                        ? std::sqrt(x * x + y * y)
                        : std::max(std::abs(x), std::abs(y)));
}

bool PointOracle::covers(Pixel pixel) const {
  const double depth = depth_of(pixel);
  if (depth != 0 || contract_->point_shape == PointShape::disc) return depth > 0;
  const auto [x, y] = from_center(pixel);
  return (std::abs(x) < radius_ || owns_ties(contract_->point_rule, -sign_of(x), 0)) &&
         (std::abs(y) < radius_ || owns_ties(contract_->point_rule, 0, -sign_of(y)));
}

void PointOracle::paint(Fragments& out) const {
  const Model model(*contract_);
  const Color color = model.store(model.interpolate({center_, center_, center_}, {1, 0, 0}));
  const auto within = [](double at, int side) {
    return static_cast<int>(std::clamp<double>(at, 0, side));
  };
  const double reach = radius_ + 2;
  for (int y = within(center_.y - reach, canvas_.height);
       y < within(center_.y + reach, canvas_.height); ++y) {
    for (int x = within(center_.x - reach, canvas_.width);
         x < within(center_.x + reach, canvas_.width); ++x) {
      if (covers({x, y})) out.add({x, y}, color);
    }
  }
}

bool PointOracle::may_differ(Pixel pixel) const {
  if (std::abs(depth_of(pixel)) <= margin_ &&
      (margin_ > 0 || contract_->point_rule == FillRule::any))
    return true;
  // Most rasterizers draw no less than the nearest pixel.
  const auto [x, y] = from_center(pixel);
  const bool may_grow =
      radius_ < 0.5 || (radius_ == 0.5 && contract_->point_shape == PointShape::disc);
  return may_grow && depth_of(pixel) <= 0 && std::max(std::abs(x), std::abs(y)) <= 0.5 + margin_;
}

bool PointOracle::may_be_dropped() const {
  const bool is_inside = center_.x > 0 && center_.y > 0 &&
                         center_.x < static_cast<float>(canvas_.width) &&
                         center_.y < static_cast<float>(canvas_.height);
  return contract_->point_clip == Contract::PointClip::center && !is_inside;
}

std::vector<Point> PointOracle::outline() const {
  std::vector<Point> corners{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
  if (contract_->point_shape == PointShape::disc) {
    constexpr int sides = 64;
    corners.clear();
    for (int i = 0; i < sides; ++i) {
      const double angle = 2 * std::numbers::pi * i / sides;
      corners.push_back({std::cos(angle), std::sin(angle)});
    }
  }
  for (Point& corner : corners) corner = position_of(center_) + radius_ * corner;
  return corners;
}

}  // namespace rastercheck::internal
