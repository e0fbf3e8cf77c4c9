#include "pipeline/call/surface.hpp"

namespace rastercheck::internal {

Linear combine(const Linears& functions, const PerCorner& values) {
  const auto sum = [&](double Linear::*part) {
    return dot({functions[0].*part, functions[1].*part, functions[2].*part}, values);
  };
  return {sum(&Linear::x), sum(&Linear::y), sum(&Linear::constant)};
}

double Surface::interpolate(const PerCorner& values, bool perspective, Point p) const {
  const Linears& of = weights_for(perspective);
  const PerCorner here{of[0](p), of[1](p), of[2](p)};
  return dot(here, values) / dot(here, {1, 1, 1});
}

Surface surface_on_screen(const Triangle& triangle, const Corners& corners) {
  const double twice_area = cross(corners[0], corners[1], corners[2]);
  Surface surface{sign_of(twice_area)};
  if (surface.winding == 0) return surface;
  for (int i = 0; i < 3; ++i) {
    const Point a = corners[(i + 1) % 3];
    const Point b = corners[(i + 2) % 3];
    surface.edges[i] = surface.winding * Linear{a.y - b.y, b.x - a.x, a.x * b.y - a.y * b.x};
    surface.screen_weights[i] = 1 / std::abs(twice_area) * surface.edges[i];
    surface.weights[i] = 1.0 / triangle[i].w * surface.screen_weights[i];
  }
  const double first = triangle[0].z;
  surface.depth =
      combine(surface.screen_weights, {0, triangle[1].z - first, triangle[2].z - first});
  surface.depth.constant += first;
  return surface;
}

// The weights solve: sum of weight * (x, y, w) = (X, Y, 1), where X and Y run from -1 to 1 across
// the canvas. By Cramer's rule each is the cross product of the other two corners, applied to
// (X, Y, 1) and divided by the determinant. A product of two floats is exact in a double.
Surface surface_in_clip_space(const Triangle& triangle, Size canvas, ClipZ range) {
  Linears crossed{};
  for (int i = 0; i < 3; ++i) {
    const Vertex& a = triangle[(i + 1) % 3];
    const Vertex& b = triangle[(i + 2) % 3];
    const auto minor = [&](float Vertex::*p, float Vertex::*q) {
      return 1.0 * (a.*p) * (b.*q) - 1.0 * (a.*q) * (b.*p);
    };
    crossed[i] = {minor(&Vertex::y, &Vertex::w), minor(&Vertex::w, &Vertex::x),
                  minor(&Vertex::x, &Vertex::y)};
  }
  const double determinant = dot({crossed[0].x, crossed[0].y, crossed[0].constant},
                                 {triangle[0].x, triangle[0].y, triangle[0].w});
  Surface surface{sign_of(determinant)};
  const auto area = static_cast<double>(canvas.area());
  for (int i = 0; i < 3; ++i) {
    const auto [x, y, constant] = crossed[i];
    surface.edges[i] =
        (determinant < 0 ? -1 : 1) *
        Linear{2 * x * canvas.height, 2 * y * canvas.width, (constant - x - y) * area};
    if (surface.winding == 0) continue;
    surface.weights[i] = 1 / (std::abs(determinant) * area) * surface.edges[i];
    surface.screen_weights[i] = triangle[i].w * surface.weights[i];
  }
  surface.depth =
      combine(surface.weights,
              per_corner(triangle, [&](const Vertex& v) { return z_from_zero(v, range); }));
  return surface;
}

}  // namespace rastercheck::internal
