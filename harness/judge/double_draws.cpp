// Two triangles whose interiors do not meet must never draw the same sample.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "judge/assumptions.hpp"
#include "judge/differences.hpp"
#include "judge/seams.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// Snapping to whole pixels, the coarsest convention, moves a vertex less than this in x and in y.
constexpr double any_snapping = 1;

/// One triangle, as seen from one sample that it drew.
struct Coverer {
  Coverer(const Case& scene, const Contract& promised, std::uint32_t number, Pixel pixel)
      : index(number), triangle(scene.triangle(number)) {
    const bool unknown = promised.edges_differ;
    const Contract contract = unknown ? as_given(promised) : promised;
    placed = set_up(triangle, contract);
    moves = vertex_margin(triangle, contract, scene.canvas) + (unknown ? any_snapping : 0);
    margin = edge_margin(triangle, contract, scene.canvas) + (unknown ? unknown_edge_margin : 0);
    clipped = unknown ? unclamped_area(triangle, scene.canvas) > 0
                      : may_be_clipped(triangle, contract, scene.canvas);
    if (!placed.visible) return;
    const auto values = edge_values(placed, pixel, contract);
    for (int i = 0; i < 3; ++i) {
      const Point along = placed.corners[(i + 1) % 3] - placed.corners[(i + 2) % 3];
      if (std::abs(values[i]) <= margin * std::hypot(along.x, along.y)) ++edges_near;
    }
  }

  std::uint32_t index;
  Triangle triangle;
  SetUpTriangle placed;
  double moves = 0;   ///< How far the subject may move its vertices.
  double margin = 0;  ///< How far it may misplace its edges.
  bool clipped = false;
  int edges_near = 0;
};

bool is_same_vertex(const Vertex& a, const Vertex& b) {
  return a.x == b.x && a.y == b.y && a.w == b.w;
}

int shared_vertices(const Triangle& a, const Triangle& b) {
  return static_cast<int>(std::ranges::count_if(a, [&](const Vertex& v) {
    return std::ranges::any_of(b, [&](const Vertex& w) { return is_same_vertex(v, w); });
  }));
}

/// The winding of three points, or 0 if moving each by up to `move` in x and y could change it.
/// Each coordinate's move is multiplied by a difference of the other two's, and those add up to the
/// perimeter of their box. The moves alone make a triangle within a square of side 2 * move.
int steady_winding(Point a, Point b, Point c, double move) {
  const auto extent = [&](double Point::*axis) {
    const auto [low, high] = std::minmax({a.*axis, b.*axis, c.*axis});
    return high - low;
  };
  const double bound = 2 * move * (extent(&Point::x) + extent(&Point::y)) + 4 * move * move;
  const double twice_area = cross(a, b, c);
  return std::abs(twice_area) > bound ? sign_of(twice_area) : 0;
}

/// Whether some edge of `a` has all of `b` on its outer side, however the vertices move.
bool stays_apart(const Coverer& a, const Coverer& b) {
  const double move = std::max(a.moves, b.moves);
  const Corners& own = a.placed.corners;
  const int winding = steady_winding(own[0], own[1], own[2], move);
  for (int i = 0; i < 3 && winding != 0; ++i) {
    const int next = (i + 1) % 3;
    const auto is_outside = [&](int corner) {
      return is_same_vertex(b.triangle[corner], a.triangle[i]) ||
             is_same_vertex(b.triangle[corner], a.triangle[next]) ||
             steady_winding(own[i], own[next], b.placed.corners[corner], move) == -winding;
    };
    if (is_outside(0) && is_outside(1) && is_outside(2)) return true;
  }
  return false;
}

bool must_not_share(const Coverer& a, const Coverer& b, const Contract& contract) {
  if (!a.placed.visible || !b.placed.visible || overlap(a.placed.corners, b.placed.corners))
    return false;
  if (contract.ties_waived && contract.fill_rule == FillRule::inclusive && a.edges_near > 0 &&
      b.edges_near > 0) {
    return false;
  }
  if (a.moves == 0 && b.moves == 0) {
    const auto is_a_corner_of_b = [&](Point p) {
      return std::ranges::count(b.placed.corners, p) > 0;
    };
    return (a.margin == 0 && b.margin == 0) ||
           std::ranges::any_of(a.placed.corners, is_a_corner_of_b);
  }
  // A clipper moves every edge that it cuts, and only a shared one alike for both triangles. It
  // also splits each into several, of which one may fold over that edge where another is near.
  if ((a.clipped || b.clipped) &&
      (shared_vertices(a.triangle, b.triangle) != 2 || a.edges_near > 1 || b.edges_near > 1))
    return false;
  return stays_apart(a, b) || stays_apart(b, a);
}

/// Two of `triangles`, which all drew `pixel`, that must not both have.
std::optional<std::pair<Coverer, Coverer>> find_pair(const Case& scene, const Contract& contract,
                                                     Pixel pixel,
                                                     std::span<const std::uint32_t> triangles) {
  std::vector<Coverer> seen;
  for (const std::uint32_t triangle : triangles) {
    const Coverer next(scene, contract, triangle, pixel);
    for (const Coverer& earlier : seen) {
      if (must_not_share(earlier, next, contract)) return std::pair(earlier, next);
    }
    seen.push_back(next);
  }
  return std::nullopt;
}

std::string describe_pair(const Coverer& a, const Coverer& b, Pixel pixel,
                          const Contract& contract) {
  const auto touches = [&](const Coverer& each) {
    return std::ranges::min(edge_values(each.placed, pixel, contract)) == 0;
  };
  const bool tie = !contract.edges_differ && touches(a) && touches(b);
  const bool neighbours = shared_vertices(a.triangle, b.triangle) == 2;
  return fmt::format("Triangles {} and {} both draw {}, {}.", a.index, b.index, format_pixel(pixel),
                     !tie         ? "although they do not overlap"
                     : neighbours ? "which lies exactly on their shared edge"
                                  : "which lies exactly where they touch");
}

/// The pixels drawn more often than the oracle's triangles cover them, with who drew each.
std::map<std::size_t, std::vector<std::uint32_t>> crowded_pixels(Size canvas, const Fragments& once,
                                                                 const Fragments& drawn) {
  const std::vector<int> wanted = overdraw_counts(once, canvas);
  const std::vector<int> found = overdraw_counts(drawn, canvas);
  std::map<std::size_t, std::vector<std::uint32_t>> crowded;
  for (std::uint32_t t = 0; t < drawn.size(); ++t) {
    for_each_pixel(drawn[t], [&](Pixel pixel, Color /*color*/) {
      const std::size_t at = canvas.index(pixel);
      if (found[at] > std::max(1, wanted[at])) crowded[at].push_back(t);
    });
  }
  return crowded;
}

void mark_repeats(const Case& scene, const Contract& contract, const Fragments& drawn,
                  Failure& failure) {
  for (std::uint32_t t = 0; t < drawn.size(); ++t) {
    for (const Pixel pixel : drawn[t].repeated) {
      // The pieces of a clipped triangle may fold over each other where it is thin.
      if ((may_be_clipped(scene.triangle(t), contract, scene.canvas) ||
           may_be_a_line(scene.triangle(t), contract)) &&
          may_differ(scene.triangle(t), contract, scene.canvas, pixel))
        continue;
      if (failure.marks.empty()) {
        failure.message = fmt::format("Triangle {} draws {} twice.", t, format_pixel(pixel));
        failure.triangles = {t};
      }
      if (failure.marks.size() < max_marks) failure.marks.push_back({pixel, Defect::doubled});
    }
  }
}

}  // namespace

std::optional<Failure> find_double_draw(const Case& scene, const Contract& contract,
                                        const Fragments& once, const Fragments& drawn) {
  if (drawn.repeated.empty() && same_coverage(once, drawn)) return std::nullopt;
  Failure failure{.defect = Defect::doubled, .is_seam = true};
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
  mark_repeats(scene, contract, drawn, failure);
  if (failure.marks.empty()) return std::nullopt;
  failure.expected = once;
  failure.actual = drawn;
  return failure;
}

}  // namespace rastercheck::internal
