// The experiments that fit a contract are tiny, and a declared one has had none. Before the oracle
// may speak of holes, overlaps or area, it is compared with the subject on ordinary cases.
#include <fmt/format.h>
#include <rapidcheck/Random.h>
#include "generate/generators.hpp"

#include "infer/probe/steps.hpp"
#include "judge/against_oracle.hpp"
#include "judge/assumptions.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::size_t surveyed_meshes = 300;

/// Raises `error` by factors of two, up to a pixel, until it explains the observation.
/// Ties are left out, since seams are judged under any tie rule.
void raise_to_explain(const Observation& o, Contract contract, double& error) {
  contract.fill_rule = FillRule::any;
  const double declared = contract.edge_tolerance;
  coverage_differences(rasterize(o.scene, contract), o.drawn, [&](const Difference& d) {
    while (error < 1) {
      contract.edge_tolerance = declared + error;
      if (may_differ(o.scene.triangle(d.layer), contract, o.scene.canvas, d.pixel)) break;
      error = std::max(2 * error, least_edge_error);
    }
    return true;
  });
}

/// The largest error in any observation. The first that the contract does not explain is kept.
double largest_error(Prober& prober, const Observations& seen) {
  const Contract exact = taken_as_exact(prober.result.contract);
  prober.result.unexplained.erase("fill-rule");
  double error = 0;
  for (const Observation& o : seen) {
    if (!find_wrong_coverage(o.scene, exact, rasterize(o.scene, exact), o.drawn)) continue;
    prober.result.unexplained.try_emplace("fill-rule", o.scene).first->second.family = "probe";
    raise_to_explain(o, exact, error);
  }
  return error;
}

/// `any` was chosen because nothing stricter fitted, so it stands only if it goes on fitting.
void withdraw_loose_fit(Prober& prober, Contract strict) {
  std::erase_if(prober.result.settings, [](const Setting& setting) {
    constexpr std::array fitted{"pixel-center", "fill-rule",  "subpixel-bits",
                                "rounding",     "arithmetic", "snap-slack"};
    return setting.source == Source::probed && std::ranges::count(fitted, setting.key) > 0;
  });
  strict.is_closest = true;
  strict.vertex_error = prober.result.contract.vertex_error;
  prober.conclude(strict,
                  {"pixel-center", "fill-rule", "subpixel-bits",
                   strict.subpixel_bits ? "rounding" : "arithmetic"},
                  Source::closest);
  prober.result.notes.emplace_back("No convention fits exactly.");
}

}  // namespace

void survey_edges(Prober& prober, Fit fit) {
  Contract& contract = prober.result.contract;
  Observations& seen = fit.seen;
  Contract on_any_lattice = contract;
  on_any_lattice.edges_differ = true;
  const rc::Gen<Case> cases = meshes(on_any_lattice, {.back_faces = true});
  const std::size_t fitted = seen.size();
  for (std::uint64_t i = 0; i < surveyed_meshes; ++i) {
    Case scene = cases(rc::Random(i), rc::kNominalSize).value();
    if (auto drawn = prober.try_to_draw(scene))
      seen.push_back({std::move(scene), std::move(*drawn)});
  }

  double error = largest_error(prober, seen);
  const auto is_loose = [](const Setting& s) {
    return s.source == Source::probed && s.value == "any";
  };
  if (error > 0 && std::ranges::any_of(prober.result.settings, is_loose)) {
    withdraw_loose_fit(prober, fit.strict);
    error = largest_error(prober, seen);
  }
  const bool cut_short = seen.size() - fitted < surveyed_meshes / 2;
  contract.edge_error = cut_short ? 1 : error;
  contract.edges_differ = contract.edge_error > 0;
  // A rule that was promised is no guess, even if nothing else came close enough to it.
  if (error == 0 && prober.is_given("fill-rule")) contract.is_closest = false;
  contract.samples_unknown = contract.is_closest && error >= 1;
  if (error == 0) return;
  prober.result.notes.push_back(
      fmt::format("Some pixels are {} from where this contract puts the edge, so holes, double "
                  "draws and area are judged without it.",
                  error >= 1 ? "over 0.5 px" : fmt::format("up to {:.2g} px", error)));
}

}  // namespace rastercheck::internal
