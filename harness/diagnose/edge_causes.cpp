// Causes that show on or very near an edge.
#include <fmt/core.h>

#include "diagnose/causes.hpp"
#include "scene/layers.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// Whether one edge of the triangle keeps some of the samples that lie on it and drops others.
/// No tie rule does that, however inconsistent; only arithmetic that rounds.
bool wavers_along_an_edge(Clinic& clinic, const Witness& witness) {
  const Scene scene = witness.scene();
  const auto drawn = clinic.draw(scene);
  if (!drawn) return false;
  Contract closed = clinic.contract;
  closed.fill_rule = FillRule::inclusive;
  const Placed placed = place(witness.triangle, closed);
  std::array<std::array<bool, 2>, 3> seen{};
  const Layers all = cover(scene, closed);
  for_each_pixel(all[0], [&](Pixel pixel, Color /*color*/) {
    const auto values = edge_values(placed, pixel, closed);
    if (std::ranges::count(values, 0.0) != 1) return;
    seen[std::ranges::find(values, 0.0) - values.begin()][(*drawn)[0].contains(pixel) ? 1 : 0] =
        true;
  });
  return std::ranges::count(seen, std::array{true, true}) > 0;
}

Diagnosis rounding_diagnosis(double distance) {
  const std::string where =
      distance > 0
          ? fmt::format("Samples up to {:.2g} pixels from an edge land on its wrong side", distance)
          : "Of the samples exactly on one edge, some are kept and some dropped";
  return {"edge-rounding", where +
                               ": the edge arithmetic rounds, drifts or has an epsilon. Snap the "
                               "vertices and use exact integers."};
}

}  // namespace

Explanation explain_by_edge(Clinic& clinic, const Slip& slip) {
  const Slips& all = clinic.survey(Placement::on_canvas);
  const double worst = std::max(slip.distance, largest_distance(all));
  if (worst > 1.5 && slip.distance > 0x1p-10) return std::nullopt;
  if (worst > 1.5 &&
      std::ranges::all_of(all, [](const Slip& other) { return other.nothing_drawn; }))
    return std::nullopt;
  if (slip.distance > 0) return rounding_diagnosis(worst > 1.5 ? slip.distance : worst);

  // A sample on the outline may be wrong by a rule, or merely be the likeliest victim of rounding.
  if (worst > 1.5) return std::nullopt;
  if (worst > 0) return rounding_diagnosis(worst);
  constexpr std::size_t enough = 200;
  std::vector<Witness> tried(
      all.begin(), all.begin() + static_cast<std::ptrdiff_t>(std::min(all.size(), enough)));
  tried.push_back(slip);
  if (std::ranges::any_of(
          tried, [&](const Witness& witness) { return wavers_along_an_edge(clinic, witness); })) {
    return rounding_diagnosis(0);
  }
  return Diagnosis{"inconsistent-tie-rule",
                   "Only samples exactly on an edge go wrong, and no one rule explains which. "
                   "Decide a tie from the edge's direction alone, after making the winding "
                   "positive, so that a neighbour decides the opposite."};
}

Explanation explain_repeated_write(Clinic& clinic, const Witness& witness) {
  const Symptom shows = [&](const Witness& other) {
    const auto drawn = clinic.draw(other.scene());
    return drawn && std::ranges::count(drawn->repeated, other.pixel) > 0;
  };
  if (auto found = explain_by_position(clinic, witness, shows)) return found;
  std::array rows{witness.triangle[0].y, witness.triangle[1].y, witness.triangle[2].y};
  std::ranges::sort(rows);
  const bool middle = std::abs(sample_of(witness.pixel, clinic.contract).y - rows[1]) < 1;
  return Diagnosis{"repeated-write",
                   middle ? "One triangle writes a pixel twice, on the row of its middle vertex. "
                            "If it is drawn as two halves, only one may include that row."
                          : "One triangle writes a pixel twice. Its parts, such as an outline and "
                            "a fill, overlap."};
}

}  // namespace rastercheck
