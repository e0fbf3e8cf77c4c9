// A subject that clips its geometry snaps the vertices that it makes, which moves the edges that it
// cuts. Only the right and bottom borders are tried: what goes wrong at the others may be a cast of
// a negative number, which is no convention.
#include <fmt/format.h>
#include <rapidcheck/Random.h>
#include "generate/generators.hpp"

#include <algorithm>

#include "core/contract/conventions.hpp"
#include "infer/probe/steps.hpp"
#include "judge/moving.hpp"
#include "pipeline/limits.hpp"

namespace rastercheck::internal {
namespace {

/// A scene and its copy, moved right and down by `shift`.
struct Copies {
  Case scene;
  Case copy;
  Pixel shift{};
};

/// Whether each is drawn as its copy. Nothing if the subject faults.
std::optional<bool> are_crops(Prober& prober, const std::vector<Copies>& pairs, Contract contract) {
  contract.shading = Shading::none;
  bool all = true;
  const bool ended = prober.attempt([&](Subject& subject) {
    all = std::ranges::all_of(pairs, [&](const Copies& each) {
      return !beyond_contract(each.scene, contract).empty() ||
             !beyond_contract(each.copy, contract).empty() ||
             compare_moved(subject, contract, each.scene, each.copy, each.shift)
                 .differences.empty();
    });
  });
  return ended ? std::optional(all) : std::nullopt;
}

/// A fixed canvas cuts a scene only in its far corner, and holds the whole of it further in.
Copies in_far_corner(const Case& whole, Size part, Size fixed) {
  const auto even = [](int room) { return std::max(room, 0) / 2 * 2; };
  const Pixel shift{even(fixed.width - part.width), even(fixed.height - part.height)};
  return {whole, moved(whole, shift, fixed), shift};
}

}  // namespace

void probe_clipping(Prober& prober) {
  Contract found = prober.result.contract;
  if (prober.is_given("clip-tolerance") || found.off_canvas != OffCanvas::drawn) return;
  Contract of_any_size = found;
  of_any_size.canvas = {};
  const rc::Gen<Case> cases = meshes(of_any_size, {.placement = Placement::off_canvas});
  std::vector<Copies> cut;
  std::vector<Copies> uncut;
  for (std::uint64_t i = 0; i < 200; ++i) {
    const Case scene = cases(rc::Random(i), 20).value();
    const auto [whole, shift] = uncropped(scene);
    const Case part =
        moved(scene, shift, {scene.canvas.width + shift.x, scene.canvas.height + shift.y});
    const auto fixed = fixed_canvas(found);
    cut.push_back(fixed ? in_far_corner(whole, part.canvas, *fixed)
                        : Copies{part, uncropped(part).first});
    uncut.push_back(fixed ? in_far_corner(whole, whole.canvas, *fixed)
                          : Copies{whole, uncropped(whole).first});
  }
  // A picture that changes with the canvas's size even when nothing is cut proves nothing.
  if (are_crops(prober, cut, found) != false || are_crops(prober, uncut, found) != true) return;

  // The cut is made on the unsnapped edge and then snapped, which takes it at most a step in x and
  // one in y from the snapped edge. With no snapping there is only the rounding of floats, which
  // any tolerance brings with it.
  const double allowed = found.subpixel_bits ? 1.5 * lattice_step(found) : 1e-6;
  for (const double share : {0.125, 0.25, 0.5, 0.75, 1.0}) {
    found.clip_tolerance = share * allowed;
    if (are_crops(prober, cut, found) != true) continue;
    prober.result.notes.push_back(
        fmt::format("Triangles are clipped at the canvas, which moves their edges by {}.",
                    found.subpixel_bits ? fmt::format("up to {:.2g} px", found.clip_tolerance)
                                        : "a float's rounding"));
    found.clip_tolerance = allowed;
    prober.conclude(found, {"clip-tolerance"}, Source::probed);
    return;
  }
}

}  // namespace rastercheck::internal
