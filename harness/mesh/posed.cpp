#include "mesh/posed.hpp"

#include <algorithm>

#include "generate/random.hpp"

namespace rastercheck::internal {

Posed::Posed(const Mesh& source, const Rotation& rotation, bool smooth)
    : model(source), welded(welded_vertices(source)) {
  points.reserve(model.positions.size());
  for (const Vector3& p : model.positions) points.push_back(rotation(p));
  if (!smooth) return;
  // Weighting by angle makes a vertex's normal independent of how its faces were cut up.
  normals.resize(points.size());
  for (const Indices& t : model.triangles) {
    const Vector3 normal = face_normal(t);
    for (int i = 0; i < 3; ++i) {
      const double cosine = dot(unit(points[t[(i + 1) % 3]] - points[t[i]]),
                                unit(points[t[(i + 2) % 3]] - points[t[i]]));
      Vector3& sum = normals[welded[t[i]]];
      sum = sum + std::acos(std::clamp(cosine, -1.0, 1.0)) * normal;
    }
  }
  std::ranges::transform(normals, normals.begin(), unit);
}

Vector3 Posed::corner_normal(std::uint32_t index, Vector3 face) const {
  constexpr double crease_cosine = 0.64;  // About 50 degrees, which a box's corners exceed.
  const Vector3 smooth = normals.empty() ? face : normals[welded[index]];
  return dot(smooth, face) > crease_cosine ? smooth : face;
}

Color Posed::color(std::uint32_t index) const {
  constexpr Color clay{240, 176, 112, 255};
  return model.colors.empty() ? clay : model.colors[index];
}

Color lit(Color color, Vector3 normal) {
  constexpr Vector3 lamp{-0.48, 0.6, 0.64};
  const double light =
      0.18 + 0.62 * std::max(0.0, dot(normal, lamp)) + 0.26 * std::max(0.0, normal.z);
  const auto channel = [&](int value) {
    return static_cast<int>(std::lround(value * std::min(light, 1.0)));
  };
  return color_of({channel(color.r), channel(color.g), channel(color.b), 255});
}

Faces hidden_faces(const Posed& posed) {
  if (posed.model.triangles.empty()) return Faces::none;
  const auto hash = [&](std::uint32_t from, std::uint32_t to) {
    return Random(std::uint64_t{posed.welded[from]} << 32 | posed.welded[to]).next();
  };
  const Vector3 origin = posed.points[posed.model.triangles[0][0]];
  std::uint64_t unmatched = 0;
  double volume = 0;
  for (const auto& [a, b, c] : posed.model.triangles) {
    unmatched += hash(a, b) + hash(b, c) + hash(c, a) - hash(b, a) - hash(c, b) - hash(a, c);
    volume +=
        dot(posed.points[a] - origin, cross(posed.points[b] - origin, posed.points[c] - origin));
  }
  return unmatched != 0 ? Faces::none : volume < 0 ? Faces::front : Faces::back;
}

Fit fit_to(const Posed& posed, Size canvas) {
  constexpr double share_of_canvas = 0.92;
  std::vector<bool> used(posed.points.size());
  std::vector<Vector3> points;
  for (const Indices& t : posed.model.triangles) {
    for (const std::uint32_t corner : t) {
      if (!used[corner]) points.push_back(posed.points[corner]);
      used[corner] = true;
    }
  }
  const Point whole{1.0 * canvas.width, 1.0 * canvas.height};
  return {points.empty() ? posed.points : points, 0.5 * whole, share_of_canvas * whole};
}

}  // namespace rastercheck::internal
