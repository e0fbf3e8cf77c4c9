#include "mesh/splats/splat_view.hpp"

#include <algorithm>

#include "generate/random.hpp"

namespace rastercheck::internal {
namespace {

/// Pixels that a splat is wider than its sphere, since the rasterizer may snap it.
constexpr double snapping_room = 0.125;

struct Splat {
  double nearness;
  Vertex center;
  float size;
};

}  // namespace

Splats splats_of(const SphereTree& tree, const Fit& fit, const RenderView& view, SplatSizes sizes) {
  Splats result{.scene = {.canvas = view.canvas}, .spheres = tree.size()};
  std::vector<Splat> splats;
  tree.walk([&](const Sphere& sphere) {
    ++result.visited;
    if ((view.dropped == Faces::back && -sphere.normal.z > sphere.cone) ||
        (view.dropped == Faces::front && sphere.normal.z > sphere.cone))
      return false;
    const double width = 2 * sphere.radius * fit.scale() + snapping_room;
    if (width > sizes.wanted && !sphere.is_leaf) return true;
    Color color = sphere.color;
    if (view.lighting == Lighting::random) {
      Random random(splats.size());
      color = color_of(
          {random.between(64, 255), random.between(64, 255), random.between(64, 255), 255});
    }
    // Splats of one size share a draw call.
    const double size =
        width <= sizes.wanted ? sizes.wanted : std::min<double>(std::ceil(width), sizes.most);
    const Point place = fit(sphere.center);
    splats.push_back(
        {sphere.center.z,
         vertex(place.x, place.y, lit(color, (sphere.normal.z < 0 ? -1 : 1) * sphere.normal)),
         static_cast<float>(size)});
    return false;
  });
  if (view.far_to_near) std::ranges::stable_sort(splats, {}, &Splat::nearness);
  for (const Splat& splat : splats)
    result.scene.add(Primitive::point, {&splat.center, 1}, splat.size);
  return result;
}

Splats splats_of(const Mesh& model, RenderView view, SplatSizes sizes) {
  const Posed posed(model, view.rotation, view.lighting == Lighting::gouraud);
  const Fit fit = fit_to(posed, view.canvas);
  if (view.dropped == Faces::hidden) view.dropped = hidden_faces(posed);
  // A little under the size, since packing widens a sphere.
  const double radius =
      fit.scale() > 0 ? 0.47 * (sizes.wanted - snapping_room) / fit.scale() : INFINITY;
  const bool has_faces = !model.triangles.empty();
  return splats_of(
      SphereTree(has_faces ? surfels_of_faces(posed, radius) : surfels_of_points(posed), has_faces),
      fit, view, sizes);
}

}  // namespace rastercheck::internal
