#include <algorithm>
#include <bit>
#include <cmath>

#include "core/contract/terms.hpp"
#include "generate/calls/calls.hpp"
#include "pipeline/call/surface.hpp"
#include "pipeline/set_up.hpp"

namespace rastercheck::internal {
namespace {

/// The numbers of a perspective projection.
struct Frustum {
  double near = 1;
  double far = 8;

  /// From 0 at the near plane to w at the far one.
  [[nodiscard]] double z_at(double w) const { return (w - near) * far / (far - near); }
};

struct ClipBuilder {
  Random& random;
  const Contract& contract;
  Case scene;
  Frustum frustum{random.pick({1.0, 1.0, 0.5, 0.125, 0x1p-6, 0x1p-12}),
                  random.pick({3.0, 5.0, 9.0, 64.0})};
  double step = random.pick({0.25, 0x1p-4, 0x1p-20});

  double number(double low, double high) {
    return std::round(random.uniform(low, high) / step) * step + 0.0;
  }

  /// `z` runs from 0 to w.
  [[nodiscard]] Vertex at(double x, double y, double z, double w) const {
    Vertex v = vertex(x, y, white, w);
    v.z = static_cast<float>(contract.clip_z == ClipZ::zero_to_one ? z : 2 * z - w);
    return v;
  }
  [[nodiscard]] Vertex projected(double x, double y, double w) const {
    return at(x, y, frustum.z_at(w), w);
  }

  /// Behind the eye, level with it, just before it, on either plane, between them or beyond.
  double some_w() {
    const double within = number(1, std::min(frustum.far, 6.0));
    const double tiny = std::ldexp(1.0, -random.between(4, 24));
    return random.pick({within, within, within, within, within, -number(0.25, 4), -number(0.25, 4),
                        0.0, tiny, -tiny, frustum.near / 2, frustum.near, frustum.far,
                        frustum.far * number(1, 2)});
  }

  Vertex some_vertex() {
    const double w = some_w();
    const double reach = random.pick({1.0, 1.0, 2.0, 8.0}) * std::max(std::abs(w), 1.0);
    const Point p{number(-reach, reach), number(-reach, reach)};
    return projected(p.x, p.y, w);
  }

  [[nodiscard]] int winding(const Triangle& triangle) const {
    return surface_in_clip_space(triangle, scene.canvas, contract.clip_z).winding;
  }

  /// Where the contract culls, one in eight is left facing away.
  void add(Indices corners) {
    const Triangle triangle{scene.vertices[corners[0]], scene.vertices[corners[1]],
                            scene.vertices[corners[2]]};
    const bool turns = contract.cull == Cull::none
                           ? random.one_in(2)
                           : is_culled(winding(triangle), contract.cull) != random.one_in(8);
    if (turns) std::swap(corners[1], corners[2]);
    std::rotate(corners.begin(), corners.begin() + random.between(0, 2), corners.end());
    scene.triangles.push_back(corners);
  }

  void add(const Triangle& triangle) {
    const auto first = static_cast<std::uint32_t>(scene.vertices.size());
    scene.vertices.insert(scene.vertices.end(), triangle.begin(), triangle.end());
    add(Indices{first, first + 1, first + 2});
  }
};

void cut_triangles(ClipBuilder& b) {
  for (int count = b.scene.state.depth_test ? b.random.between(2, 3) : 1; count > 0; --count)
    b.add(Triangle{b.some_vertex(), b.some_vertex(), b.some_vertex()});
}

/// Two triangles whose shared edge passes exactly through a row of samples, and is cut. Any mixture
/// of two samples, each with a w of 1, lies on the line through them.
void cut_quad(ClipBuilder& b) {
  Random& random = b.random;
  if (const int side = 64;
      !fixed_canvas(b.contract) && longest_side(b.contract) >= side && random.one_in(2))
    b.scene.canvas = {side / random.pick({1, 2}), side};  // A longer edge has more ties.
  const Size canvas = b.scene.canvas;
  const Point sample = sample_of(
      {random.between(0, canvas.width - 1), random.between(0, canvas.height - 1)}, b.contract);
  const Point middle{2 * sample.x / canvas.width - 1, 2 * sample.y / canvas.height - 1};
  // No float holds a slope of thirds, fifths or sevenths, so its ties are the hardest.
  auto way = random.pick<Point>({{1, 0},
                                 {1, 1},
                                 {2, 1},
                                 {1, 3},
                                 {1, 3},
                                 {2, 3},
                                 {2, 3},
                                 {4, 3},
                                 {1, 5},
                                 {3, 5},
                                 {5, 3},
                                 {2, 7}});
  if (random.one_in(4)) std::swap(way.x, way.y);
  way.x *= random.sign();
  const Point along{2 * way.x / canvas.width, 2 * way.y / canvas.height};
  const auto on_line = [&](double w, double samples) {
    const Point p = w * middle + samples * along;
    return b.projected(p.x, p.y, w);
  };
  const double inner = random.between(4, 11) / 4.0;
  const double outer =
      random.pick({-random.between(1, 15) / 4.0, -1.0, 0.0, 0.25, 2 * b.frustum.far + 1, inner});
  const double length = std::max(canvas.width, canvas.height) / std::max(std::abs(way.x), way.y);
  const int sign = random.sign();
  const double start = -sign * std::round(inner * length * random.uniform(0, 0.75));
  const Vertex from = on_line(inner, start);
  Vertex to = on_line(outer, sign * std::round(length * random.uniform(0.5, 5)));
  if (b.frustum.near >= 0.125 && inner > b.frustum.near && !random.one_in(3)) {
    // The cut falls where a rounding decides which way it is snapped.
    const double near = b.frustum.near;
    const double cut = near * (sign * std::round(length * random.uniform(0.125, 1)) +
                               lattice_step(b.contract) * random.pick({0.5, 0.5, 0.25, 0.0}));
    const double beyond = random.pick({0.375, 0.75, 1.5, 2.0, 2.5, 4.0});
    to = on_line(near + beyond * (near - inner), cut + beyond * (cut - start));
  }
  b.scene.vertices = {from, to};
  for (const int side : {1, -1}) {
    const bool is_in_view = !random.one_in(4);
    const auto some_wing = [&] {
      if (!is_in_view) return b.some_vertex();
      const double w = b.number(1.25, 2.75);
      const Point p{b.number(-w, w), b.number(-w, w)};
      return b.projected(p.x, p.y, w);
    };
    Vertex wing = some_wing();
    for (int attempt = 0; attempt < 16 && b.winding({from, to, wing}) != side; ++attempt)
      wing = some_wing();
    b.scene.vertices.push_back(wing);
    b.add(Indices{0, 1, static_cast<std::uint32_t>(b.scene.vertices.size() - 1)});
  }
}

/// A floor or a wall that passes the camera.
void passing_plane(ClipBuilder& b) {
  const double height = b.number(0.25, 2) * (b.random.one_in(4) ? -1 : 1);
  const double half_width = b.random.pick({1.0, 4.0, 64.0, 1024.0});
  const double behind = -b.number(0, 4);
  const double ahead = b.frustum.far * b.random.pick({0.75, 1.0, 2.0});
  const bool is_wall = b.random.one_in(3);
  for (const Point p : {Point{-half_width, behind},
                        {half_width, behind},
                        {half_width, ahead},
                        {-half_width, ahead}})
    b.scene.vertices.push_back(is_wall ? b.projected(height, p.x, p.y)
                                       : b.projected(p.x, height, p.y));
  b.add(Indices{0, 1, 2});
  b.add(Indices{0, 2, 3});
}

/// A corner just before the eye and between the planes, which is very far away on the screen.
void beside_the_eye(ClipBuilder& b) {
  const auto corner = [&](double w, double reach) {
    Point p{b.number(-reach, reach), b.number(-reach, reach)};
    // Many clippers also cut at a tiny w, which only a corner at the eye itself would show.
    if (w < 1 && std::max(std::abs(p.x), std::abs(p.y)) < 0.25) p.x = 0.25;
    return b.at(p.x, p.y, w / 2, w);
  };
  const double tiny = std::ldexp(1.0, -b.random.between(4, 30));
  b.add(Triangle{corner(tiny, 2), corner(b.random.pick({1.0, 2.0, tiny}), 1), corner(1, 1)});
}

/// With one w for all, only z takes a corner out of the volume.
void parallel_projection(ClipBuilder& b) {
  const auto corner = [&] {
    const Point p{b.number(-1.25, 1.25), b.number(-1.25, 1.25)};
    return b.at(p.x, p.y, b.random.pick({b.number(-1, 2), b.number(0, 1)}), 1);
  };
  for (int count = b.scene.state.depth_test ? 2 : 1; count > 0; --count)
    b.add(Triangle{corner(), corner(), corner()});
}

Size clip_canvas(Random& random, const Contract& contract, int size) {
  if (const auto fixed = fixed_canvas(contract)) return *fixed;
  const Size largest = largest_canvas(contract);
  const bool is_any = random.one_in(6);
  const auto side = [&](int most) {
    const int usual = random.pick({8, 16, 16, 32, size > 50 ? 64 : 8});
    return std::min(is_any ? random.between(3, usual) : usual, most);
  };
  return {side(largest.width), side(largest.height)};
}

}  // namespace

Case clip_scene(Random& random, const Contract& contract, int size) {
  using ClipFamily = std::pair<std::string_view, void (*)(ClipBuilder&)>;
  const ClipFamily triangles{"cut-triangles", cut_triangles};
  const ClipFamily quad{"cut-quad", cut_quad};
  const auto [name, build] = random.pick({triangles,
                                          triangles,
                                          quad,
                                          quad,
                                          quad,
                                          {"passing-plane", passing_plane},
                                          {"beside-the-eye", beside_the_eye},
                                          {"parallel", parallel_projection}});
  Case empty{.canvas = clip_canvas(random, contract, size), .family = name};
  empty.state.clip_space = contract.clip_z;
  empty.state.depth_test =
      contract.has(Feature::depth) && !contract.depths_differ && random.one_in(4);
  ClipBuilder builder{random, contract, std::move(empty)};
  build(builder);
  Case scene = std::move(builder.scene);
  if (scene.state.depth_test) {
    color_each_triangle(scene, contract);
  } else if (has_sound_texture(contract) && random.one_in(3)) {
    add_small_texture(scene, random, contract);
  } else {
    color_vertices(scene, random, contract, random.one_in(3) ? Coloring::flat : Coloring::opaque);
  }
  return scene;
}

}  // namespace rastercheck::internal
