// A surface as small spheres that together hold all of it.
#pragma once

#include "mesh/posed.hpp"

namespace rastercheck::internal {

struct Surfel {
  Vector3 center;
  Vector3 normal;  ///< For the light.
  float radius = 0;
  float spread = 0;  ///< The angle from that to the normal of its face.
  Color color;
};

inline constexpr std::size_t max_surfels = std::size_t{1} << 23;

/// Cuts the faces until no piece's sphere has more than this radius. Throws an Error if that makes
/// over max_surfels.
std::vector<Surfel> surfels_of_faces(const Posed& posed, double radius);

/// One for each place in a cloud of points, large enough to meet its neighbours and facing either
/// way across them.
std::vector<Surfel> surfels_of_points(const Posed& posed);

/// Puts the half of the surfels that is lower along their longest extent first. Returns that axis.
double Vector3::*halve(std::span<Surfel> surfels);

}  // namespace rastercheck::internal
