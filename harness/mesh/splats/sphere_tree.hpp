// A hierarchy of bounding spheres in eight bytes each. A node is stored relative to its parent, and
// is rounded outwards, so that it still holds every surfel below it.
#pragma once

#include <functional>

#include "mesh/splats/surfels.hpp"

namespace rastercheck::internal {

/// A node, unpacked.
struct Sphere {
  Vector3 center;
  double radius = 0;
  Vector3 normal;
  double cone =
      0;  ///< The sine of the angle within which all its faces' normals lie; over 1 if any may.
  Color color;
  bool is_leaf = false;
};

class SphereTree {
 public:
  /// There is at least one surfel. Unless `are_oriented`, a normal may as well point the other way.
  SphereTree(std::vector<Surfel> surfels, bool are_oriented);

  /// Visits the root, and the children of each node for which `refine` returns true.
  void walk(const std::function<bool(const Sphere&)>& refine) const;

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

 private:
  /// No node needs a link: one of n surfels is followed by that of its first n / 2, and its subtree
  /// has 2n - 1 nodes.
  struct Node {
    std::array<std::int8_t, 3> offset;  ///< In 127ths of the parent's radius.
    std::uint8_t radius;                ///< In 192nds of it.
    std::uint16_t color;                ///< 5, 6 and 5 bits.
    std::uint16_t normal : 14;          ///< Two places on an unfolded octahedron.
    std::uint16_t cone : 2;
  };
  static_assert(sizeof(Node) == 8);

  static Sphere unpack(const Node& node, const Sphere& parent);
  void add(std::span<Surfel> surfels, const Sphere& parent);
  void walk(std::size_t index, std::size_t leaves, const Sphere& parent,
            const std::function<bool(const Sphere&)>& refine) const;

  bool are_oriented_;
  Sphere around_;  ///< The root's parent.
  std::vector<Node> nodes_;
};

}  // namespace rastercheck::internal
