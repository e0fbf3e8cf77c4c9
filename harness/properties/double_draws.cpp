// Two triangles whose interiors do not meet must never draw the same sample.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "oracle/latitude.hpp"
#include "properties/differences.hpp"
#include "properties/seams.hpp"
#include "scene/layers.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// One triangle, as seen from one sample that it drew.
struct Drawer {
  Drawer(const Scene& scene, const Contract& contract, std::uint32_t number, Pixel pixel)
      : index(number),
        triangle(scene.triangle(number)),
        placed(place(triangle, contract)),
        moves(vertex_margin(triangle, contract, scene.canvas)),
        margin(edge_margin(triangle, contract, scene.canvas)) {
    if (!placed.visible) return;
    const auto values = edge_values(placed, pixel, contract);
    double perimeter = 0;
    for (int i = 0; i < 3; ++i) {
      const Point along = placed.corners[(i + 1) % 3] - placed.corners[(i + 2) % 3];
      const double length = std::hypot(along.x, along.y);
      perimeter += length;
      if (std::abs(values[i]) <= margin * length) ++edges_near;
    }
    may_flip = values[0] + values[1] + values[2] <= 2 * moves * perimeter;
  }

  std::uint32_t index;
  Triangle triangle;
  Placed placed;
  double moves;   ///< How far the subject may move its vertices.
  double margin;  ///< How far it may misplace its edges.
  int edges_near = 0;
  bool may_flip = false;
};

int shared_vertices(const Triangle& a, const Triangle& b) {
  return static_cast<int>(std::ranges::count_if(a, [&](const Vertex& v) {
    return std::ranges::any_of(b, [&](const Vertex& w) { return v.x == w.x && v.y == w.y; });
  }));
}

bool must_not_share(const Drawer& a, const Drawer& b, const Contract& contract) {
  if (!a.placed.visible || !b.placed.visible || overlap(a.placed.corners, b.placed.corners))
    return false;
  if (contract.ties_waived && contract.fill_rule == FillRule::inclusive && a.edges_near > 0 &&
      b.edges_near > 0) {
    return false;
  }
  const int shared = shared_vertices(a.triangle, b.triangle);
  if (a.moves == 0 && b.moves == 0) return shared > 0 || (a.margin == 0 && b.margin == 0);

  // Moved vertices can make any triangles overlap but two on either side of one edge. A clipper
  // cuts each into several, of which one may fold over the shared edge where another edge is near.
  const bool may_fold = contract.clip_tolerance > 0 && (a.edges_near > 1 || b.edges_near > 1);
  return shared == 2 && !a.may_flip && !b.may_flip && !may_fold;
}

/// Two of `triangles`, which all drew `pixel`, that must not both have.
std::optional<std::pair<Drawer, Drawer>> find_pair(const Scene& scene, const Contract& contract,
                                                   Pixel pixel,
                                                   std::span<const std::uint32_t> triangles) {
  std::vector<Drawer> drawers;
  for (const std::uint32_t triangle : triangles) {
    const Drawer next(scene, contract, triangle, pixel);
    for (const Drawer& earlier : drawers) {
      if (must_not_share(earlier, next, contract)) return std::pair(earlier, next);
    }
    drawers.push_back(next);
  }
  return std::nullopt;
}

std::string describe_pair(const Drawer& a, const Drawer& b, Pixel pixel, const Contract& contract) {
  const auto touches = [&](const Drawer& drawer) {
    return std::ranges::min(edge_values(drawer.placed, pixel, contract)) == 0;
  };
  const bool tie = !contract.samples_unknown && touches(a) && touches(b);
  const bool neighbours = shared_vertices(a.triangle, b.triangle) == 2;
  return fmt::format("Triangles {} and {} both draw {}, {}.", a.index, b.index, format_pixel(pixel),
                     !tie         ? "although they do not overlap"
                     : neighbours ? "which lies exactly on their shared edge"
                                  : "which lies exactly where they touch");
}

/// The pixels drawn more often than the oracle's triangles cover them, with who drew each.
std::map<std::size_t, std::vector<std::uint32_t>> crowded_pixels(Size canvas, const Layers& once,
                                                                 const Layers& drawn) {
  const std::vector<int> wanted = depth_of(once, canvas);
  const std::vector<int> found = depth_of(drawn, canvas);
  std::map<std::size_t, std::vector<std::uint32_t>> crowded;
  for (std::uint32_t t = 0; t < drawn.size(); ++t) {
    for_each_pixel(drawn[t], [&](Pixel pixel, Color /*color*/) {
      const std::size_t at = canvas.index(pixel);
      if (found[at] > std::max(1, wanted[at])) crowded[at].push_back(t);
    });
  }
  return crowded;
}

void mark_repeats(const Layers& drawn, Failure& failure) {
  for (std::uint32_t t = 0; t < drawn.size(); ++t) {
    for (const Pixel pixel : drawn[t].repeated) {
      if (failure.marks.empty()) {
        failure.message = fmt::format("Triangle {} draws {} twice.", t, format_pixel(pixel));
        failure.triangles = {t};
      }
      if (failure.marks.size() < max_marks) failure.marks.push_back({pixel, Defect::doubled});
    }
  }
}

}  // namespace

std::optional<Failure> find_double_draw(const Scene& scene, const Contract& contract,
                                        const Layers& once, const Layers& drawn) {
  if (drawn.repeated.empty() && same_coverage(once, drawn)) return std::nullopt;
  Failure failure{.defect = Defect::doubled};
  for (const auto& [at, triangles] : crowded_pixels(scene.canvas, once, drawn)) {
    const Pixel pixel{static_cast<int>(at % scene.canvas.width),
                      static_cast<int>(at / scene.canvas.width)};
    const auto pair = find_pair(scene, contract, pixel, triangles);
    if (!pair) continue;
    if (failure.marks.empty()) {
      failure.message = describe_pair(pair->first, pair->second, pixel, contract);
      failure.triangles = {pair->first.index, pair->second.index};
    }
    failure.marks.push_back({pixel, Defect::doubled});
    if (failure.marks.size() == max_marks) break;
  }
  mark_repeats(drawn, failure);
  if (failure.marks.empty()) return std::nullopt;
  failure.expected = once;
  failure.actual = drawn;
  return failure;
}

}  // namespace rastercheck
