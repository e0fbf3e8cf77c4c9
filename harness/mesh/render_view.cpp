#include "mesh/render_view.hpp"

#include <algorithm>
#include <cmath>

#include "core/case.hpp"
#include "generate/random.hpp"
#include "mesh/posed.hpp"
#include "pipeline/set_up.hpp"

namespace rastercheck::internal {
namespace {

std::array<Color, 3> corner_colors(const Posed& posed, std::uint32_t triangle, Lighting lighting) {
  const Indices& t = posed.model.triangles[triangle];
  const Vector3 face = posed.face_normal(t);
  const double side = face.z < 0 ? -1 : 1;  // The back of a face is lit like a front.
  std::array own{posed.color(t[0]), posed.color(t[1]), posed.color(t[2])};
  if (lighting == Lighting::gouraud) {
    for (int i = 0; i < 3; ++i) own[i] = lit(own[i], side * posed.corner_normal(t[i], face));
    return own;
  }
  Random random(triangle);
  Channels one{0, 0, 0, 255};
  for (int c = 0; c < 3; ++c) {
    const int mean = (channels(own[0])[c] + channels(own[1])[c] + channels(own[2])[c] + 1) / 3;
    one[c] = lighting == Lighting::random ? random.between(64, 255) : mean;
  }
  own.fill(lit(color_of(one), side * face));
  return own;
}

/// Gives a point its depth. The faces fill the range but for a little at either end.
auto depth_scale(const Posed& posed) {
  double nearest = -INFINITY;
  double farthest = INFINITY;
  for (const Indices& t : posed.model.triangles) {
    for (const std::uint32_t corner : t) {
      nearest = std::max(nearest, posed.points[corner].z);
      farthest = std::min(farthest, posed.points[corner].z);
    }
  }
  return [=](Vector3 p) {
    const double share = nearest > farthest ? (nearest - p.z) / (nearest - farthest) : 0;
    return static_cast<float>(std::lerp(0x1p-4, 1 - 0x1p-4, share));
  };
}

}  // namespace

Case scene_of_view(const Mesh& model, const RenderView& view) {
  const Posed posed(model, view.rotation, view.lighting == Lighting::gouraud);
  const Fit fit = fit_to(posed, view.canvas);
  const Faces dropped = view.dropped == Faces::hidden ? hidden_faces(posed) : view.dropped;
  const auto is_front = [&](const Indices& t) { return posed.face_normal(t).z > 0; };

  std::vector<std::pair<double, std::uint32_t>> order;
  for (std::uint32_t i = 0; i < model.triangles.size(); ++i) {
    const Indices& t = model.triangles[i];
    if (dropped == (is_front(t) ? Faces::front : Faces::back)) continue;
    order.emplace_back(posed.points[t[0]].z + posed.points[t[1]].z + posed.points[t[2]].z, i);
  }
  if (view.far_to_near) std::ranges::sort(order);

  Case scene{.canvas = view.canvas};
  scene.state.depth_test = view.depth_test;
  const auto depth_of = depth_scale(posed);
  scene.vertices.reserve(3 * order.size());
  for (const auto& [depth, number] : order) {
    const Indices& t = model.triangles[number];
    const std::array<Color, 3> colors = corner_colors(posed, number, view.lighting);
    Triangle triangle{};
    for (int i = 0; i < 3; ++i) {
      const Point p = fit(posed.points[t[i]]);
      triangle[i] = vertex(p.x, p.y, colors[i]);
      if (view.depth_test) triangle[i].z = depth_of(posed.points[t[i]]);
    }
    if (is_culled(is_front(t) ? -1 : 1, view.subject_culls)) std::swap(triangle[1], triangle[2]);
    scene.add(triangle);
  }
  return scene;
}

}  // namespace rastercheck::internal
