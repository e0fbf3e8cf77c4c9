#include "mesh/splats/sphere_tree.hpp"

#include <algorithm>

#include "support/os/signals.hpp"

namespace rastercheck::internal {
namespace {

constexpr double offset_steps = 127;
constexpr double radius_steps = 192;
constexpr std::array cone_sines{0.25, 0.5, 0.85, 2.0};

/// The lower half of an octahedron folds out over the corners of a square, and back.
Point folded(Point p) {
  return {std::copysign(1 - std::abs(p.y), p.x), std::copysign(1 - std::abs(p.x), p.y)};
}

unsigned pack_normal(Vector3 n) {
  const double size = std::abs(n.x) + std::abs(n.y) + std::abs(n.z);
  const Point flat = size == 0 ? Point{} : 1 / size * Point{n.x, n.y};
  const Point place = n.z < 0 ? folded(flat) : flat;
  return static_cast<unsigned>(std::lround(63 * place.x + 63) << 7 |
                               std::lround(63 * place.y + 63));
}

Vector3 unpack_normal(unsigned code) {
  const Point place{(code >> 7) / 63.0 - 1, (code & 127) / 63.0 - 1};
  const double z = 1 - std::abs(place.x) - std::abs(place.y);
  const Point flat = z < 0 ? folded(place) : place;
  return unit({flat.x, flat.y, z});
}

Vector3 middle_of(std::span<const Surfel> surfels) {
  Vector3 low = surfels[0].center;
  Vector3 high = low;
  for (const Surfel& each : surfels) {
    for (const auto axis : {&Vector3::x, &Vector3::y, &Vector3::z}) {
      low.*axis = std::min(low.*axis, each.center.*axis);
      high.*axis = std::max(high.*axis, each.center.*axis);
    }
  }
  return 0.5 * (low + high);
}

double reach_from(Vector3 center, std::span<const Surfel> surfels) {
  double reach = 0;
  for (const Surfel& each : surfels)
    reach = std::max(reach, length_of(each.center - center) + each.radius);
  return reach;
}

/// The narrowest cone around `normal` that holds the normals of all the faces.
unsigned pack_cone(Vector3 normal, std::span<const Surfel> surfels) {
  double cosine = 1;
  float spread = 0;
  for (const Surfel& each : surfels) {
    cosine = std::min(cosine, dot(normal, each.normal));
    spread = std::max(spread, each.spread);
  }
  const double angle = std::acos(std::max(cosine, 0.0)) + spread;
  return static_cast<unsigned>(
      std::ranges::lower_bound(cone_sines, angle < 1.5 ? std::sin(angle) : 1) - cone_sines.begin());
}

}  // namespace

SphereTree::SphereTree(std::vector<Surfel> surfels, bool are_oriented)
    : are_oriented_(are_oriented), around_{middle_of(surfels)} {
  around_.radius = reach_from(around_.center, surfels);
  nodes_.reserve(2 * surfels.size() - 1);
  add(surfels, around_);
}

Sphere SphereTree::unpack(const Node& node, const Sphere& parent) {
  const Vector3 offset{1.0 * node.offset[0], 1.0 * node.offset[1], 1.0 * node.offset[2]};
  const auto channel = [&](int shift, int most) {
    return ((node.color >> shift & most) * 255 + most / 2) / most;
  };
  return {parent.center + parent.radius / offset_steps * offset,
          parent.radius * node.radius / radius_steps, unpack_normal(node.normal),
          cone_sines[node.cone], color_of({channel(11, 31), channel(5, 63), channel(0, 31), 255})};
}

void SphereTree::add(std::span<Surfel> surfels, const Sphere& parent) {
  if (nodes_.size() % 65536 == 0) throw_if_interrupted();
  Vector3 normal;
  Vector3 color;
  for (const Surfel& each : surfels) {
    normal = normal + (!are_oriented_ && dot(normal, each.normal) < 0 ? -1 : 1) * each.normal;
    color = color + Vector3{1.0 * each.color.r, 1.0 * each.color.g, 1.0 * each.color.b};
  }
  const auto level = [&](double sum, int most) {
    return std::lround(sum * most / (255.0 * static_cast<double>(surfels.size())));
  };
  const auto steps = [&](double length, double count) {
    return parent.radius > 0 ? length / parent.radius * count : 0;
  };
  const auto offset = [&](double way) {
    return static_cast<std::int8_t>(
        std::clamp(std::round(steps(way, offset_steps)), -offset_steps, offset_steps));
  };
  const Vector3 way = middle_of(surfels) - parent.center;
  Node node{.offset = {offset(way.x), offset(way.y), offset(way.z)},
            .color = static_cast<std::uint16_t>(level(color.x, 31) << 11 | level(color.y, 63) << 5 |
                                                level(color.z, 31))};
  node.normal = pack_normal(normal);
  node.cone =
      are_oriented_ ? pack_cone(unpack_normal(node.normal), surfels) : cone_sines.size() - 1;

  // The middle of a box can be a worse centre than the parent's, whose sphere always serves.
  const double radius =
      std::ceil(steps(reach_from(unpack(node, parent).center, surfels), radius_steps));
  if (radius > radius_steps) node.offset = {};
  node.radius = static_cast<std::uint8_t>(std::min(radius, radius_steps));
  nodes_.push_back(node);
  if (surfels.size() == 1) return;
  halve(surfels);
  const Sphere own = unpack(node, parent);
  add(surfels.first(surfels.size() / 2), own);
  add(surfels.subspan(surfels.size() / 2), own);
}

void SphereTree::walk(const std::function<bool(const Sphere&)>& refine) const {
  walk(0, (nodes_.size() + 1) / 2, around_, refine);
}

void SphereTree::walk(std::size_t index, std::size_t leaves, const Sphere& parent,
                      const std::function<bool(const Sphere&)>& refine) const {
  Sphere sphere = unpack(nodes_[index], parent);
  sphere.is_leaf = leaves == 1;
  if (!refine(sphere) || sphere.is_leaf) return;
  walk(index + 1, leaves / 2, sphere, refine);
  walk(index + 2 * (leaves / 2), leaves - leaves / 2, sphere, refine);
}

}  // namespace rastercheck::internal
