// Away from a mesh's outline, the number of triangles that cover a sample is the winding number of
// that outline, whatever the fill rule and however the inner vertices are rounded. A hole is a
// sample drawn fewer times than that.
#include <fmt/format.h>

#include <algorithm>

#include "core/case.hpp"
#include "judge/assumptions.hpp"
#include "judge/differences.hpp"
#include "judge/outline.hpp"
#include "judge/seams.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// How far a hole must be from the outline, in x or in y, to be inside it under every convention:
/// half a pixel from its middle to the sample, and less than a whole one that snapping can add.
constexpr double clearance_for_any_convention = 1.5;

/// The same where the subject's edges have been seen to be the contract's. Any clearance would then
/// be true. This one keeps a rare rounding error on the outline from passing for a crack, and still
/// fits two triangles in one pixel.
constexpr double clearance_for_known_edges = 0.25;

/// Takes back the excuse of samples on a fold, where coverage counted with the sign of the winding
/// must still agree with the oracle's. That needs both windings drawn and exact edges.
void recount_folds(const Case& scene, const Contract& contract, const Fragments& once,
                   const Fragments& drawn, const std::vector<Pixel>& pixels,
                   std::vector<bool>& excused) {
  if (contract.cull != Cull::none || contract.ties_waived || contract.edges_differ) return;
  std::vector<int> windings;
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    if (edge_margin(scene.triangle(t), contract, scene.canvas) > 0) return;
    windings.push_back(set_up(scene.triangle(t), contract).winding);
  }
  const std::vector<bool> on_border = near_edges(
      pixels, outline_of(scene, contract, Edges::unwound), contract, clearance_for_known_edges);
  const std::vector<int> wanted = overdraw_counts(once, scene.canvas, windings);
  const std::vector<int> found = overdraw_counts(drawn, scene.canvas, windings);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const std::size_t at = scene.canvas.index(pixels[i]);
    if (!on_border[i] && wanted[at] != found[at]) excused[i] = false;
  }
}

/// `contract` only picks the triangles to show, unless its edges are the subject's.
Failure hole_failure(const Case& scene, const Contract& contract, const std::vector<Pixel>& holes,
                     bool drawn_by_another) {
  Failure failure{.defect = Defect::missing, .is_seam = true};
  for (const Pixel pixel : holes) {
    if (failure.marks.size() < max_marks) failure.marks.push_back({pixel, Defect::missing});
  }
  int edges_touched = 0;
  for (std::uint32_t t = 0; t < scene.triangles.size(); ++t) {
    const SetUpTriangle placed = set_up(scene.triangle(t), contract);
    if (!placed.visible) continue;
    const auto values = edge_values(placed, holes[0], contract);
    if (std::ranges::min(values) < 0) continue;
    failure.triangles.push_back(t);
    edges_touched = std::max(edges_touched, static_cast<int>(std::ranges::count(values, 0.0)));
  }
  constexpr std::array places{"inside the mesh", "exactly on a shared edge",
                              "exactly on a shared vertex"};
  failure.message = fmt::format(
      "{} {}, which lies {}.",
      drawn_by_another ? "One layer of the mesh misses" : "No triangle draws",
      format_pixel(holes[0]),
      contract.edges_differ ? "inside the mesh under any convention" : places[edges_touched]);
  return failure;
}

/// The pixels found fewer times than wanted, and than `enough`, in reading order.
std::vector<Pixel> underdrawn(Size canvas, const std::vector<int>& wanted,
                              const std::vector<int>& found, int enough) {
  std::vector<Pixel> pixels;
  for (int y = 0; y < canvas.height; ++y) {
    for (int x = 0; x < canvas.width; ++x) {
      const std::size_t at = canvas.index({x, y});
      if (found[at] < std::min(wanted[at], enough)) pixels.push_back({x, y});
    }
  }
  return pixels;
}

/// The geometry in which "inside the mesh" is meant.
Contract geometry_for(const Contract& contract) {
  if (!contract.edges_differ) return contract;
  Contract geometry = as_given(contract);
  geometry.edges_differ = true;
  return geometry;
}

/// The pixels that are drawn too few times and are clear of the outline, in reading order.
std::vector<Pixel> gaps_in(const Case& scene, const Contract& contract, const Fragments& once,
                           const Fragments& drawn) {
  const bool by_triangle = drawn.size() == scene.triangles.size();
  const int enough = by_triangle ? INT32_MAX : 1;
  const std::vector<int> found = overdraw_counts(drawn, scene.canvas);
  std::vector<int> wanted = overdraw_counts(once, scene.canvas);
  std::vector<Pixel> suspects = underdrawn(scene.canvas, wanted, found, enough);
  if (suspects.empty()) return {};

  const Contract geometry = geometry_for(contract);
  double clearance = clearance_for_known_edges;
  if (contract.edges_differ) {
    clearance = clearance_for_any_convention;
    wanted = overdraw_counts(rasterize(scene, geometry), scene.canvas);
    suspects = underdrawn(scene.canvas, wanted, found, enough);
  }
  std::vector<bool> excused =
      near_edges(suspects, outline_of(scene, geometry, Edges::outer), geometry, clearance);
  if (by_triangle && std::ranges::max(wanted) > 1)
    recount_folds(scene, geometry, once, drawn, suspects, excused);

  // An author who declares exclusive edges promises nothing on any of them.
  std::vector<bool> waived(suspects.size());
  if (contract.ties_waived && contract.fill_rule == FillRule::exclusive) {
    waived = near_edges(suspects, outline_of(scene, geometry, Edges::all), geometry,
                        contract.edges_differ ? clearance : 0);
  }
  std::vector<Pixel> gaps;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    if (!excused[i] && !waived[i]) gaps.push_back(suspects[i]);
  }
  return gaps;
}

}  // namespace

std::vector<Pixel> inner_pixels(const Case& scene, const Contract& contract) {
  return gaps_in(scene, contract, cover_once(scene, contract), {});
}

std::optional<Failure> find_hole(Subject& subject, const Case& scene, const Contract& contract,
                                 const Fragments& once, const Fragments& drawn) {
  if (same_coverage(once, drawn)) return std::nullopt;
  std::vector<Pixel> holes = gaps_in(scene, contract, once, drawn);
  if (!holes.empty()) drop_if_a_neighbor_draws(subject, scene, geometry_for(contract), holes);
  if (holes.empty()) return std::nullopt;

  const bool drawn_by_another =
      overdraw_counts(drawn, scene.canvas)[scene.canvas.index(holes[0])] > 0;
  Failure failure = hole_failure(scene, contract, holes, drawn_by_another);
  failure.expected = once;
  failure.actual = drawn;
  return failure;
}

}  // namespace rastercheck::internal
