#include "mesh/render_view.hpp"

#include <algorithm>
#include <cmath>

#include "core/case.hpp"
#include "generate/random.hpp"
#include "pipeline/set_up.hpp"

namespace rastercheck::internal {
namespace {

constexpr Color clay{240, 176, 112, 255};
constexpr double share_of_canvas = 0.92;

/// A corner stays sharp if its face's normal is over about 50 degrees from the vertex's, as on a
/// box.
constexpr double crease_cosine = 0.64;

Vector3 unit(Vector3 v) {
  const double length = std::sqrt(dot(v, v));
  return length > 0 ? 1 / length * v : v;
}

/// `color` under a lamp at the viewer's upper left, and a weaker one at the eye.
Color lit(Color color, Vector3 normal) {
  constexpr Vector3 lamp{-0.48, 0.6, 0.64};
  const double light =
      0.18 + 0.62 * std::max(0.0, dot(normal, lamp)) + 0.26 * std::max(0.0, normal.z);
  const auto channel = [&](int value) {
    return static_cast<int>(std::lround(value * std::min(light, 1.0)));
  };
  return color_of({channel(color.r), channel(color.g), channel(color.b), 255});
}

/// A model that has been turned to face the viewer.
struct Posed {
  Posed(const Mesh& source, const Rotation& rotation, bool smooth)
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

  [[nodiscard]] Vector3 face_normal(const Indices& t) const {
    return unit(cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]));
  }

  [[nodiscard]] std::array<Color, 3> colors(std::uint32_t triangle, Lighting lighting) const {
    const Indices& t = model.triangles[triangle];
    const Vector3 face = face_normal(t);
    const double side = face.z < 0 ? -1 : 1;  // The back of a face is lit like a front.
    std::array<Color, 3> own{clay, clay, clay};
    for (int i = 0; i < 3 && !model.colors.empty(); ++i) own[i] = model.colors[t[i]];
    if (lighting == Lighting::gouraud) {
      for (int i = 0; i < 3; ++i) {
        const Vector3 smooth = normals[welded[t[i]]];
        own[i] = lit(own[i], side * (dot(smooth, face) > crease_cosine ? smooth : face));
      }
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

  const Mesh& model;
  std::vector<std::uint32_t> welded;
  std::vector<Vector3> points;
  std::vector<Vector3> normals;  ///< By welded vertex.
};

/// Mean depth can put a large back face over a front one, so a solid is better drawn without them.
/// A model is closed if each edge is walked as often one way as the other.
Faces hidden_faces(const Posed& posed) {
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

/// Fits the vertices that a face uses: a stray one must not shrink the picture.
Fit fit_to(const Posed& posed, Size canvas) {
  std::vector<bool> used(posed.points.size());
  std::vector<Vector3> points;
  for (const Indices& t : posed.model.triangles) {
    for (const std::uint32_t corner : t) {
      if (!used[corner]) points.push_back(posed.points[corner]);
      used[corner] = true;
    }
  }
  const Point whole{1.0 * canvas.width, 1.0 * canvas.height};
  return {points, 0.5 * whole, share_of_canvas * whole};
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
    const std::array<Color, 3> colors = posed.colors(number, view.lighting);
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
