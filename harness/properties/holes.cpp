// Away from a mesh's outline, the number of triangles that cover a sample is the winding number of
// that outline, whatever the fill rule and however the inner vertices are rounded. A hole is a
// sample drawn fewer times than that.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "oracle/latitude.hpp"
#include "properties/differences.hpp"
#include "properties/seams.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

struct OutlineEdge {
  Point from;  ///< The lesser end.
  Point to;
  int direction = 0;
  double margin = 0;
};

/// A vertex that may be snapped either way is the same as another only if it was before snapping.
Point identity_of(const Vertex& v, const Contract& contract) {
  return snap_is_uncertain(v, contract) ? Point{v.x, v.y} : snap(v, contract);
}

/// The edges that no other cancels. With `as_wound`, triangles keep their windings, so a fold or a
/// silhouette cancels; otherwise all are turned clockwise first.
std::vector<OutlineEdge> outline_of(const Scene& scene, const Contract& contract, bool as_wound) {
  // An author who declares exclusive edges promises nothing on any of them.
  const bool none_cancel = contract.ties_waived && contract.fill_rule == FillRule::exclusive;
  std::vector<OutlineEdge> edges;
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    const Triangle triangle = scene.triangle(t);
    const Placed placed = place(triangle, contract);
    if (!placed.visible) continue;
    const double margin = edge_margin(triangle, contract, scene.canvas);
    for (int i = 0; i < 3; ++i) {
      const Point a = identity_of(triangle[i], contract);
      const Point b = identity_of(triangle[(i + 1) % 3], contract);
      const int direction = (a < b ? 1 : -1) * (as_wound ? 1 : placed.winding);
      edges.push_back({std::min(a, b), std::max(a, b), none_cancel ? 1 : direction, margin});
    }
  }
  std::ranges::sort(edges, {}, [](const OutlineEdge& e) { return std::tie(e.from, e.to); });
  std::vector<OutlineEdge> outline;
  for (const OutlineEdge& edge : edges) {
    if (outline.empty() || outline.back().from != edge.from || outline.back().to != edge.to) {
      outline.push_back(edge);
    } else {
      outline.back().direction += edge.direction;
      outline.back().margin = std::max(outline.back().margin, edge.margin);
    }
  }
  std::erase_if(outline, [](const OutlineEdge& edge) { return edge.direction == 0; });
  return outline;
}

/// For each of `pixels`, which are in reading order, whether its sample is on or near the outline.
std::vector<bool> near_outline(const std::vector<Pixel>& pixels,
                               const std::vector<OutlineEdge>& outline, const Contract& contract) {
  std::vector<bool> near(pixels.size());
  for (const OutlineEdge& edge : outline) {
    const auto [top, bottom] = std::minmax(edge.from.y, edge.to.y);
    const double reach = edge.margin + 1;
    auto pixel =
        std::ranges::lower_bound(pixels, top - reach, {}, [](Pixel p) { return 1.0 * p.y; });
    for (; pixel != pixels.end() && pixel->y <= bottom + reach; ++pixel) {
      auto flag = near[pixel - pixels.begin()];
      flag = flag || near_segment(edge.from, edge.to, sample_of(*pixel, contract), edge.margin);
    }
  }
  return near;
}

/// Takes back the excuse of samples on a fold, where coverage counted with the sign of the winding
/// must still agree with the oracle's. That needs both windings drawn and exact edges.
void recount_folds(const Scene& scene, const Contract& contract, const Layers& once,
                   const Layers& drawn, const std::vector<Pixel>& pixels,
                   std::vector<bool>& excused) {
  if (contract.cull != Cull::none || contract.ties_waived) return;
  std::vector<int> windings;
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    if (edge_margin(scene.triangle(t), contract, scene.canvas) > 0) return;
    windings.push_back(place(scene.triangle(t), contract).winding);
  }
  const std::vector<bool> on_border =
      near_outline(pixels, outline_of(scene, contract, true), contract);
  const std::vector<int> wanted = depth_of(once, scene.canvas, windings);
  const std::vector<int> found = depth_of(drawn, scene.canvas, windings);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const std::size_t at = scene.canvas.index(pixels[i]);
    if (!on_border[i] && wanted[at] != found[at]) excused[i] = false;
  }
}

Failure hole_failure(const Scene& scene, const Contract& contract, const std::vector<Pixel>& holes,
                     bool drawn_by_another) {
  Failure failure{.defect = Defect::missing};
  for (const Pixel pixel : holes) {
    if (failure.marks.size() < max_marks) failure.marks.push_back({pixel, Defect::missing});
  }
  int edges_touched = 0;
  for (std::uint32_t t = 0; t < scene.triangles.size(); ++t) {
    const Placed placed = place(scene.triangle(t), contract);
    if (!placed.visible) continue;
    const auto values = edge_values(placed, holes[0], contract);
    if (std::ranges::min(values) < 0) continue;
    failure.triangles.push_back(t);
    edges_touched = std::max(edges_touched, static_cast<int>(std::ranges::count(values, 0.0)));
  }
  constexpr std::array places{"inside the mesh", "exactly on a shared edge",
                              "exactly on a shared vertex"};
  failure.message =
      fmt::format("{} {}, which lies {}.",
                  drawn_by_another ? "One layer of the mesh misses" : "No triangle draws",
                  format_pixel(holes[0]), places[contract.samples_unknown ? 0 : edges_touched]);
  return failure;
}

}  // namespace

std::optional<Failure> find_hole(const Scene& scene, const Contract& contract, const Layers& once,
                                 const Layers& drawn) {
  if (same_coverage(once, drawn)) return std::nullopt;
  const std::vector<int> wanted = depth_of(once, scene.canvas);
  const std::vector<int> found = depth_of(drawn, scene.canvas);
  std::vector<Pixel> suspects;
  for (int y = 0; y < scene.canvas.height; ++y) {
    for (int x = 0; x < scene.canvas.width; ++x) {
      if (found[scene.canvas.index({x, y})] < wanted[scene.canvas.index({x, y})])
        suspects.push_back({x, y});
    }
  }
  if (suspects.empty()) return std::nullopt;

  std::vector<bool> excused = near_outline(suspects, outline_of(scene, contract, false), contract);
  if (std::ranges::max(wanted) > 1) recount_folds(scene, contract, once, drawn, suspects, excused);
  std::vector<Pixel> holes;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    if (!excused[i]) holes.push_back(suspects[i]);
  }
  if (holes.empty()) return std::nullopt;

  Failure failure = hole_failure(scene, contract, holes, found[scene.canvas.index(holes[0])] > 0);
  failure.expected = once;
  failure.actual = drawn;
  return failure;
}

}  // namespace rastercheck
