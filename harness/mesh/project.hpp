// Turning a model and laying it flat. The projection is orthographic, along z.
#pragma once

#include <span>

#include "core/contract/conventions.hpp"
#include "mesh/mesh.hpp"

namespace rastercheck::internal {

/// The rows of a matrix.
struct Rotation {
  Vector3 x{1, 0, 0};
  Vector3 y{0, 1, 0};
  Vector3 z{0, 0, 1};

  constexpr Vector3 operator()(Vector3 p) const { return {dot(x, p), dot(y, p), dot(z, p)}; }
};

/// Turns about y, then x, then z, each anticlockwise when its axis points at the viewer.
Rotation rotation_by_degrees(double yaw, double pitch, double roll);

/// The quaternion w + v need not have length 1: the result then scales as well, and is exact for
/// small whole numbers.
Rotation rotation_by_quaternion(double w, Vector3 v);

/// Maps x and y of turned points to pixels, so that those given are centred in a box and as large
/// as it allows.
class Fit {
 public:
  Fit(std::span<const Vector3> points, Point center, Point extent);

  [[nodiscard]] Point operator()(Vector3 p) const {
    return center_ + scale_ * Point{p.x - middle_.x, middle_.y - p.y};
  }

  /// Pixels for each unit of the model.
  [[nodiscard]] double scale() const { return scale_; }

 private:
  Point center_;
  Point middle_;
  double scale_ = 0;
};

}  // namespace rastercheck::internal
