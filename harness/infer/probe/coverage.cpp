// Settles the conventions of coverage: measures what can be measured, and fits the rest.
#include <fmt/format.h>

#include <cmath>

#include "infer/probe/mismatches.hpp"
#include "infer/probe/sample_offset.hpp"
#include "infer/probe/steps.hpp"
#include "infer/probe/thresholds.hpp"

namespace rastercheck::internal {
namespace {

/// A lattice that is too coarse, rounded either way, also fits a sample that is slightly wrong.
int rank_of(const Fit& fit) {
  if (!fit.fits) return fit.far_off || fit.seen.empty() ? 0 : 1;
  return fit.contract.subpixel_bits && fit.contract.rounding == Rounding::any ? 2 : 3;
}

/// A sample that is nudged by a hair is a common way to write a tie rule, and is named as one. Only
/// on a long edge can the nudge be told from that.
std::optional<Fit> fit_as_tie_rule(Prober& prober, Point offset, int vertex_error) {
  const double usual = offset.x < 0.25 ? 0 : 0.5;
  const double nudge = std::abs(offset.x - usual) + std::abs(offset.y - usual);
  if (nudge >= 0x1p-8 || prober.is_given("edge-tolerance")) return std::nullopt;
  Fit fit = fit_conventions(prober, prober.result.contract, vertex_error);
  if (rank_of(fit) < 3 || !is_definite(fit.contract.fill_rule)) return std::nullopt;
  fit.contract.edge_tolerance = 2 * nudge;  // It is measured to about a quarter of 2^-10.
  return fit;
}

Fit best_fit(Prober& prober, int vertex_error) {
  std::optional<Fit> best;
  if (!prober.is_given("pixel-center")) {
    for (const Point offset : unusual_sample_offsets(prober)) {
      if (auto nudged = fit_as_tie_rule(prober, offset, vertex_error)) return std::move(*nudged);
      Contract start = prober.result.contract;
      set_sample_offset(start, offset);
      Fit fit = fit_conventions(prober, start, vertex_error);
      if (rank_of(fit) == 3) return fit;
      if (!best || rank_of(fit) > rank_of(*best)) best = std::move(fit);
    }
  }
  if (best && best->fits) return std::move(*best);
  Fit usual = fit_conventions(prober, prober.result.contract, vertex_error);
  return best && usual.far_off && !best->far_off ? std::move(*best) : usual;
}

}  // namespace

Fit probe_coverage(Prober& prober) {
  Contract& known = prober.result.contract;
  if (!known.subpixel_bits && !prober.is_given("arithmetic")) {
    known.arithmetic = Arithmetic::float32;
    prober.conclude(known, {"arithmetic"}, Source::preset);
  }
  // Under input=clip the trip is ours, and the tolerances know which vertices it can move.
  const bool is_known = prober.is_given("vertex-error") || known.input == Input::clip;
  const VertexMotion motion = is_known ? VertexMotion{} : measure_vertex_motion(prober);
  const bool all_given = prober.is_given("pixel-center") && prober.is_given("fill-rule") &&
                         prober.is_given("subpixel-bits") &&
                         (prober.is_given("rounding") || !known.subpixel_bits);
  if (all_given && motion.allowance == 0) return {};

  Fit fit = best_fit(prober, motion.allowance);
  if (fit.seen.empty()) return {};
  const Contract found = fit.contract;
  std::vector<std::string>& notes = prober.result.notes;
  notes.insert(notes.end(), fit.notes.begin(), fit.notes.end());
  const Source source = fit.fits ? Source::probed : Source::closest;
  prober.conclude(found, {"pixel-center", "fill-rule", "subpixel-bits"}, source);
  prober.conclude(found, {found.subpixel_bits ? "rounding" : "arithmetic"}, source);
  if (found.edge_tolerance > 0) prober.conclude(found, {"edge-tolerance"}, Source::probed);
  if (found.snap_slack > 0) prober.conclude(found, {"snap-slack"}, Source::probed);
  if (found.vertex_error > 0 && motion.allowance > 0) {
    prober.conclude(found, {"vertex-error"}, Source::probed);
    notes.push_back(fmt::format(
        "Vertices move by up to {:.2g} px on small canvases, as on a trip through clip space.",
        motion.pixels));
  }
  if (!fit.fits && !all_given) {
    known.is_closest = true;
    const int triangles = 2 * static_cast<int>(fit.seen.size());
    notes.push_back(
        fmt::format("No convention fits exactly: the closest explains {} of {} probing triangles.",
                    triangles - mismatches(fit.seen, found), triangles));
  }
  return fit;
}

}  // namespace rastercheck::internal
