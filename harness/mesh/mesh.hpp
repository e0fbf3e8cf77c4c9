// A 3D model as triangles, in the units of its file: x right, y up, z toward the viewer, and front
// faces anticlockwise. Textures, materials and the file's normals are not kept.
#pragma once

#include "core/case.hpp"

namespace rastercheck::internal {

struct Vector3 {
  double x = 0;
  double y = 0;
  double z = 0;
  bool operator==(const Vector3&) const = default;
};

constexpr Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vector3 operator*(double k, Vector3 v) { return {k * v.x, k * v.y, k * v.z}; }
constexpr double dot(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vector3 cross(Vector3 a, Vector3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline double length_of(Vector3 v) { return std::sqrt(dot(v, v)); }

/// Of length 1, unless it has none.
inline Vector3 unit(Vector3 v) {
  const double length = length_of(v);
  return length > 0 ? 1 / length * v : v;
}

struct Mesh {
  std::vector<Vector3> positions;
  std::vector<Color> colors;       ///< One for each position, or none.
  std::vector<Indices> triangles;  ///< None in a cloud of points.
};

/// For each vertex, the first one at the same position. Files repeat a vertex along texture seams,
/// or for every face.
std::vector<std::uint32_t> welded_vertices(const Mesh& model);

}  // namespace rastercheck::internal
