#include <algorithm>
#include <cmath>

#include "core/contract/terms.hpp"
#include "generate/calls/calls.hpp"
#include "pipeline/call/depth_tolerance.hpp"
#include "pipeline/limits.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

struct DepthBuilder {
  Random& random;
  const Contract& contract;
  int size;
  MeshBuilder mesh = start_mesh(
      random, contract, random.one_in(6) ? Placement::off_canvas : Placement::on_canvas, size);
  Case scene{.canvas = mesh.canvas};

  /// Round numbers, any at all, and those crowded at either end of the range.
  float depth() {
    const double unit = random.unit();
    const double small = std::ldexp(unit, -random.between(1, 12));
    return sendable_depth(random.pick({unit, unit, std::floor(8 * unit) / 8, small, 1 - small}),
                          contract);
  }

  /// A large one, so that it overlaps the others.
  Triangle triangle() {
    Triangle best{};
    double most = -1;
    for (int attempt = 0; attempt < 3; ++attempt) {
      const Corners c{mesh.point(), mesh.point(), mesh.point()};
      if (std::abs(cross(c[0], c[1], c[2])) <= most) continue;
      most = std::abs(cross(c[0], c[1], c[2]));
      best = {vertex(c[0].x, c[0].y), vertex(c[1].x, c[1].y), vertex(c[2].x, c[2].y)};
    }
    for (Vertex& v : best) v.z = depth();
    return front_facing(best, contract);
  }

  Triangle level_triangle(float z) {
    Triangle level = triangle();
    for (Vertex& v : level) v.z = z;
    return level;
  }

  void start_with_mesh() {
    scene = small_mesh(random, contract, size, Coloring::flat);
    if (scene.triangles.size() > 3) scene = slice(scene, 0, 3);
    for (Vertex& v : scene.vertices) v.z = depth();
  }

  /// From the least that must be told apart, up to a thousand times that.
  double gap(double z) {
    const double least = std::max(least_depth_gap(z, contract), 0x1p-24 * z);
    return least * random.pick({1.0, 1.0, 1.5, 2.5, 1.0 * random.spread(1, 1024)});
  }

  void add_biased(Triangle triangle, double bias) {
    for (Vertex& v : triangle) v.z = sendable_depth(v.z + bias, contract);
    scene.add(triangle);
  }
};

void crossing_triangles(DepthBuilder& b) {
  for (int count = b.random.pick({2, 2, 3, 5}); count > 0; --count) b.scene.add(b.triangle());
}

void level_sprites(DepthBuilder& b) {
  float z = b.depth();
  const bool are_coplanar = b.random.one_in(2);
  for (int count = b.random.between(2, 3); count > 0; --count) {
    b.scene.add(b.level_triangle(z));
    if (!are_coplanar) z = sendable_depth_above(z + b.gap(z + depth_unit(b.contract)), b.contract);
  }
}

void redrawn_mesh(DepthBuilder& b) {
  b.start_with_mesh();
  for (std::size_t t = b.scene.triangles.size(); t-- > 0;) b.scene.add(b.scene.triangle(t));
}

/// The same triangle again, a little further away.
void biased_decal(DepthBuilder& b) {
  Triangle base = b.triangle();
  const float scale = b.random.pick({0.5F, 0x1p-4F});
  for (Vertex& v : base) v.z = sendable_depth(scale * v.z, b.contract);
  b.scene.add(base);
  const double rounding = TolerantTriangle(b.scene, 0, b.contract).depth_rounding();
  b.add_biased(base, std::min(b.gap(scale) + 2.25 * rounding + 0x1p-24, 0.25));
}

/// Other corners in nearly the same plane, which is a little behind or crosses at a small angle.
void grazing_planes(DepthBuilder& b) {
  const Point low = b.mesh.box.low;
  const Point extent = b.mesh.box.size();
  const double steepness = b.random.pick({0.2, 0.2, 0.01});
  const Point tilt{b.random.uniform(-steepness, steepness) / extent.x,
                   b.random.uniform(-steepness, steepness) / extent.y};
  const double apart = std::ldexp(1.0, -b.random.between(5, 17));
  const bool crosses = b.random.one_in(2);
  for (const double bias : {0.0, apart}) {
    Triangle triangle = b.triangle();
    for (Vertex& v : triangle) {
      const double z = 0.45 + tilt.x * (v.x - low.x) + tilt.y * (v.y - low.y);
      v.z = sendable_depth(z + bias * (crosses ? b.random.uniform(-4, 4) : 1), b.contract);
    }
    b.scene.add(triangle);
  }
}

void mesh_through_plane(DepthBuilder& b) {
  b.start_with_mesh();
  const auto [width, height] = b.scene.canvas;
  std::array corners{vertex(0, 0), vertex(width, 0), vertex(width, height), vertex(0, height)};
  const float z = b.depth();
  for (Vertex& v : corners) v.z = z;
  add_quad(b.scene, b.random, b.contract, corners);
}

/// Enough to trouble a coarse buffer of each tile's farthest depth.
void many_layers(DepthBuilder& b) {
  for (int count = b.random.spread(6, 6 + b.size / 4); count > 0; --count)
    b.scene.add(b.random.one_in(2) ? b.triangle() : b.level_triangle(b.depth()));
}

}  // namespace

Case depth_scene(Random& random, const Contract& contract, int size) {
  using DepthFamily = std::pair<std::string_view, void (*)(DepthBuilder&)>;
  const DepthFamily crossing{"crossing", crossing_triangles};
  const DepthFamily sprites{"level-sprites", level_sprites};
  const auto [name, build] = random.one_in(24)
                                 ? DepthFamily{"many-layers", many_layers}
                                 : random.pick({crossing,
                                                crossing,
                                                sprites,
                                                sprites,
                                                {"redraw", redrawn_mesh},
                                                {"decal", biased_decal},
                                                {"grazing", grazing_planes},
                                                {"mesh-through-plane", mesh_through_plane}});
  DepthBuilder builder{random, contract, size};
  build(builder);
  Case scene = std::move(builder.scene);
  scene.family = name;
  scene.state.depth_test = true;
  for (int i = static_cast<int>(scene.triangles.size()) - 1; i > 0; --i)
    std::swap(scene.triangles[i], scene.triangles[random.between(0, i)]);
  color_each_triangle(scene, contract);

  // Depth is linear on the screen whatever w is. Equal positions keep an equal w.
  const bool takes_w = contract.shading == Shading::perspective || contract.input == Input::clip;
  if (takes_w && random.one_in(3)) {
    const std::uint64_t salt = random.next();
    for (Vertex& v : scene.vertices) {
      Random by_position(salt +
                         static_cast<std::uint64_t>(std::llround(v.x * 1021.0 + v.y * 65521.0)));
      v.w = by_position.pick({0.5F, 1.0F, 2.0F, 8.0F});
    }
  }
  if (has_sound_texture(contract) && random.one_in(6)) add_small_texture(scene, random, contract);
  if (random.one_in(4)) scene.padding = random.pick({1, 3, 8});
  return within_contract(std::move(scene), contract);
}

}  // namespace rastercheck::internal
