// A model that has been turned to face the viewer, and the light on it.
#pragma once

#include "mesh/render_view.hpp"

namespace rastercheck::internal {

struct Posed {
  Posed(const Mesh& source, const Rotation& rotation, bool smooth);

  [[nodiscard]] Vector3 face_normal(const Indices& t) const {
    return unit(cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]));
  }

  /// The vertex's if it is smooth, and that of the face at a sharp edge.
  [[nodiscard]] Vector3 corner_normal(std::uint32_t index, Vector3 face) const;

  [[nodiscard]] Color color(std::uint32_t index) const;

  const Mesh& model;
  std::vector<std::uint32_t> welded;
  std::vector<Vector3> points;
  std::vector<Vector3> normals;  ///< By welded vertex, if it is smooth.
};

/// `color` under a lamp at the viewer's upper left, and a weaker one at the eye.
Color lit(Color color, Vector3 normal);

/// Mean depth can put a large back face over a front one, so a solid is better drawn without them.
/// A model is closed if each edge is walked as often one way as the other.
Faces hidden_faces(const Posed& posed);

/// Fits the vertices that a face uses, if there are faces: a stray one must not shrink the picture.
Fit fit_to(const Posed& posed, Size canvas);

}  // namespace rastercheck::internal
