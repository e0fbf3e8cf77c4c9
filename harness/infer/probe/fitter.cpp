// The pixel centre, the fill rule and the snapping are fitted together, since each shows only
// through the others. A candidate is scored by the triangles that the oracle draws otherwise.
#include "infer/probe/fitter.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <utility>

#include "core/case.hpp"
#include "infer/probe/mismatches.hpp"
#include "infer/probe/tie_experiment.hpp"
#include "judge/seams.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

constexpr int most_bits = 16;
constexpr double most_snap_slack = 0.25;
constexpr int deepest_nudge = 19;    ///< A quarter of 2^-19 is the last bit of a float under 8.
constexpr double near_tie = 0x1p-8;  ///< Pixels from an edge; one step of the usual lattice.

constexpr std::array named_rules{
    FillRule::top_left,  FillRule::top_right,   FillRule::bottom_left, FillRule::bottom_right,
    FillRule::left_top,  FillRule::left_bottom, FillRule::right_top,   FillRule::right_bottom,
    FillRule::inclusive, FillRule::exclusive};

class Fitter {
 public:
  Fitter(Prober& prober, const Contract& start) : best(start), prober_(prober) {}

  Observations run(const TieExperiments& wanted) {
    std::vector<Case> scenes(wanted.count);
    for (Case& scene : scenes) scene = tie_experiment(random_, best, wanted);
    return prober_.observe(std::move(scenes));
  }

  void add(const TieExperiments& wanted) {
    std::ranges::move(run(wanted), std::back_inserter(seen));
  }

  void fit_center_and_rule() {
    std::vector<Contract> candidates{best};
    if (best.pixel_center != PixelCenter::offset) {
      vary(candidates, "pixel-center", &Contract::pixel_center,
           {PixelCenter::half, PixelCenter::integer});
    }
    vary(candidates, "fill-rule", &Contract::fill_rule, {named_rules.begin(), named_rules.end()});
    choose(candidates, seen);
  }

  /// Whether it follows another rule than the one that is given. Vertices that move a little would
  /// excuse every tie, and must not hide that.
  [[nodiscard]] bool breaks_its_rule() const {
    return mismatches(seen, best, 1) > 0 && std::ranges::any_of(named_rules, [&](FillRule rule) {
             Contract other = best;
             other.fill_rule = rule;
             return mismatches(seen, other, 1) == 0;
           });
  }

  /// Short edges cannot pass through a sample that is off the lattice, so no tie has been seen.
  void leave_untried_ties_open() {
    const int bits = std::max(fraction_bits(best.sample_x), fraction_bits(best.sample_y));
    if (best.pixel_center == PixelCenter::offset && !prober_.is_given("fill-rule") &&
        is_definite(best.fill_rule) && bits > best.subpixel_bits.value_or(most_bits))
      best.fill_rule = FillRule::any;
  }

  void fit_snapping() { choose(snappings(), seen); }

  [[nodiscard]] std::vector<Contract> snappings() const {
    std::vector<Contract> candidates{best};
    std::vector<std::optional<int>> depths;
    for (int bits = 0; bits <= most_bits; ++bits) depths.emplace_back(bits);
    depths.emplace_back();
    vary(candidates, "subpixel-bits", &Contract::subpixel_bits, depths);
    using enum Rounding;
    vary(candidates, "rounding", &Contract::rounding, {nearest_even, half_up, floor, ceiling});
    for (Contract& candidate : candidates) {
      // Without snapping there is no lattice on which floats would be exact.
      if (!prober_.is_given("arithmetic"))
        candidate.arithmetic = candidate.subpixel_bits ? Arithmetic::exact : Arithmetic::float32;
    }
    return candidates;
  }

  /// A subject that follows no tie rule may still snap exactly, but its ties drown that out.
  /// On too coarse a lattice every experiment is a tie, so the finest one that fits is taken.
  bool fit_snapping_apart_from_ties() {
    std::vector<Contract> candidates = snappings();
    std::ranges::stable_sort(candidates, std::greater(), [](const Contract& candidate) {
      return candidate.subpixel_bits.value_or(most_bits + 1);
    });
    const auto fits_but_for_ties = [&](Contract candidate) {
      candidate.fill_rule = FillRule::any;
      return mismatches(seen, candidate, 1) == 0;
    };
    auto found = std::ranges::find_if(candidates, fits_but_for_ties);
    if (found == candidates.end()) return false;
    add({300, found->subpixel_bits.value_or(most_bits)});
    found = std::find_if(found, candidates.end(), fits_but_for_ties);
    if (found == candidates.end()) return false;
    best = *found;
    fit_center_and_rule();
    return true;
  }

  /// Two pairs of roundings differ only below zero. A subject that fits neither there has a defect
  /// off the canvas, which is no reason to doubt the rest.
  void fit_negative_rounding() {
    if (!best.subpixel_bits ||
        (best.rounding != Rounding::floor && best.rounding != Rounding::half_up))
      return;
    std::vector<Contract> candidates{best};
    vary(candidates, "rounding", &Contract::rounding,
         {best.rounding,
          best.rounding == Rounding::floor ? Rounding::truncate : Rounding::half_away});
    if (candidates.size() == 1) return;
    const Observations below_zero = run({300, best.subpixel_bits, true});
    choose(candidates, below_zero);
    if (mismatches(below_zero, best, 1) == 0) return;
    if (rounds_about_a_half(below_zero, candidates.back())) {
      best.rounding =
          candidates.back().rounding == Rounding::truncate ? Rounding::any : Rounding::nearest;
    } else if (casts_after_adding_half(below_zero, best)) {
      notes.emplace_back(
          "Negative coordinates are snapped a whole step too high, as by (int)(x + 0.5), which "
          "rounds toward zero. Use floor(x + 0.5) or lrint(x).");
    }
  }

  /// A lattice that no contract names is held to the points that it shares with one that does.
  bool fit_unnamed_lattice() {
    if (prober_.is_given("subpixel-bits") || prober_.is_given("rounding")) return false;
    const std::optional<int> steps = unnamed_lattice(seen, best);
    if (!steps) return false;
    best.subpixel_bits = std::min(most_bits, std::countr_zero(static_cast<unsigned>(*steps)));
    best.rounding = Rounding::any;
    if (!prober_.is_given("arithmetic")) best.arithmetic = Arithmetic::exact;
    notes.push_back(fmt::format(
        "Vertices are snapped to 1/{} pixel. Only those on multiples of 1/{} are judged exactly.",
        *steps, 1 << *best.subpixel_bits));
    return true;
  }

  /// A subject whose y runs up takes height - y in floats, so on a tall canvas a vertex close to a
  /// half step can land on it.
  void fit_flip_slack() {
    if (!best.subpixel_bits || prober_.is_given("snap-slack")) return;
    Contract slack = best;
    slack.snap_slack = tall_error / lattice_step(best);
    if (slack.snap_slack > most_snap_slack) return;
    const Observations tall = run({.count = 60, .depth = best.subpixel_bits, .tall = true});
    if (mismatches(tall, best, 1) > 0 && mismatches(tall, slack, 1) == 0) best = slack;
  }

  /// Whether the subject fits, if need be with a value that names no one behaviour. Those are
  /// accepted only if every shared sample was drawn exactly once.
  bool fits(int vertex_error) {
    if (mismatches(seen, best, 1) == 0) return true;
    std::vector<Contract> candidates{best};
    if (vertex_error > 0) candidates[0].vertex_error = vertex_error;
    vary(candidates, "fill-rule", &Contract::fill_rule, {best.fill_rule, FillRule::any});
    vary(candidates, "rounding", &Contract::rounding,
         {best.rounding, Rounding::nearest, Rounding::any});
    // A flip in floats moves vertices, but none of these.
    for (std::size_t i = 0, count = candidates.size(); vertex_error > 0 && i < count; ++i) {
      candidates.push_back(candidates[i]);
      candidates.back().vertex_error = 0;
    }
    const auto found = std::ranges::find_if(candidates, [&](const Contract& candidate) {
      return mismatches(seen, candidate, 1) == 0 && vertex_error_explains(seen, candidate) &&
             seams_hold(candidate);
    });
    if (found == candidates.end()) return false;
    const Contract strict = std::exchange(best, *found);
    if (best.rounding == Rounding::any) refine_lattice();
    if (mismatches(seen, best, 1) == 0) return true;
    best = strict;
    return false;
  }

  /// The experiments aim at ties, so a subject whose arithmetic rounds a little fails many of them.
  /// Its samples are known all the same, as are those of one that is wrong only now and then.
  [[nodiscard]] bool is_far_off() const {
    Contract lenient = best;
    lenient.fill_rule = FillRule::any;
    lenient.edge_tolerance = std::max(best.edge_tolerance, near_tie);
    return mismatches(seen, lenient) > triangles() / 5;
  }

  /// Where every candidate gets most triangles wrong, chance would decide between their counts.
  void refit_by_pixels() {
    unit_ = Mismatch::pixel;
    fit_center_and_rule();
    fit_snapping();
    fit_center_and_rule();
  }

  [[nodiscard]] int triangles() const { return 2 * static_cast<int>(seen.size()); }

  Contract best;
  Observations seen;
  std::vector<std::string> notes;

 private:
  bool seams_hold(const Contract& candidate) {
    bool hold = false;
    prober_.attempt([&](Subject& subject) {
      hold = std::ranges::none_of(seen, [&](const Observation& o) {
        return find_bad_seam(subject, o.scene, candidate, o.drawn).has_value();
      });
    });
    return hold;
  }

  /// The closest single rounding may have had too few bits: `any` holds on every coarser lattice.
  void refine_lattice() {
    if (!best.subpixel_bits || prober_.is_given("subpixel-bits")) return;
    int& bits = *best.subpixel_bits;
    while (bits < most_bits && mismatches(seen, with_bits(bits + 1), 1) == 0) ++bits;
    // Or too many: a lattice that is too fine shows only where edges pass within a step of it.
    if (bits == 0) return;
    add({300, bits - 1});
    if (mismatches(seen, best, 1) > 0) --bits;
  }

  [[nodiscard]] Contract with_bits(int bits) const {
    Contract contract = best;
    contract.subpixel_bits = bits;
    return contract;
  }

  /// Replaces each candidate by one for every value, unless the key is not open.
  template <typename Value>
  void vary(std::vector<Contract>& candidates, std::string_view key, Value Contract::*member,
            const std::vector<Value>& values) const {
    if (prober_.is_given(key)) return;
    std::vector<Contract> varied;
    for (Contract candidate : candidates) {
      for (const Value& value : values) {
        candidate.*member = value;
        varied.push_back(candidate);
      }
    }
    candidates = std::move(varied);
  }

  /// Of equally good candidates the first wins.
  void choose(const std::vector<Contract>& candidates, const Observations& observations) {
    int fewest = INT32_MAX;
    const auto count_for = [&](Contract candidate) {
      // These would let too coarse a lattice pass for the true one.
      candidate.edge_tolerance = 0;
      candidate.vertex_error = 0;
      candidate.input = Input::screen;
      return mismatches(observations, candidate, fewest, unit_);
    };
    if (std::ranges::count(candidates, best) > 0) fewest = count_for(best) + 1;
    for (const Contract& candidate : candidates) {
      if (const int count = count_for(candidate); count < fewest) {
        fewest = count;
        best = candidate;
      }
    }
  }

  Prober& prober_;
  Random random_{1};
  Mismatch unit_ = Mismatch::triangle;
};

}  // namespace

Fit fit_conventions(Prober& prober, const Contract& start, int vertex_error) {
  Fitter fitter(prober, start);
  fitter.add({100});
  if (fitter.seen.empty()) return {start};
  fitter.fit_center_and_rule();
  if (fitter.breaks_its_rule()) vertex_error = 0;
  for (int depth = 0; depth <= deepest_nudge; ++depth) fitter.add({20, depth});
  for (int round = 0; round < 2; ++round) {
    fitter.fit_snapping();
    fitter.fit_center_and_rule();
    if (round == 0) fitter.add({300, fitter.best.subpixel_bits.value_or(most_bits)});
  }
  if (!prober.result.finished) return {start};
  Contract& best = fitter.best;
  const Contract strict = best;
  const bool named = fitter.fits(vertex_error);
  const bool exact = named && best.subpixel_bits && best.rounding != Rounding::any;
  const bool fits = (!exact && fitter.fit_unnamed_lattice()) || named;
  const bool far_off = !fits && !fitter.fit_snapping_apart_from_ties() && fitter.is_far_off();
  if (far_off) fitter.refit_by_pixels();
  fitter.fit_negative_rounding();
  if (fits) fitter.fit_flip_slack();
  if (fits) fitter.leave_untried_ties_open();
  // Without snapping, arithmetic that rounds looks the same as vertices that move.
  if (vertex_error > 0 && (fits || best.subpixel_bits)) best.vertex_error = vertex_error;
  return {best, fits, far_off, std::move(fitter.seen), std::move(fitter.notes), strict};
}

}  // namespace rastercheck::internal
