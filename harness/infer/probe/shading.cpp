// Shading is probed on large triangles with whole-number vertices, where snapping plays no part.
#include <fmt/format.h>

#include "core/case.hpp"
#include "generate/random.hpp"
#include "infer/probe/color_levels.hpp"
#include "infer/probe/steps.hpp"
#include "judge/against_oracle.hpp"
#include "judge/assumptions.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// The same triangles and colours each time, after `change` to each vertex.
template <typename Change>
Observations observe_colors(Prober& prober, Change change) {
  const Contract& contract = prober.result.contract;
  const int side = std::min(16, longest_side(contract));
  Random random(2);
  Random changes(3);
  std::vector<Case> scenes;
  for (int i = 0; i < 24; ++i) {
    const auto corner = [&](int x, int y) {
      const Color color =
          color_of({random.between(0, 255), random.between(0, 255), random.between(0, 255), 255});
      const Pixel inward{random.between(0, 2), random.between(0, 2)};
      Vertex v = vertex(std::abs(x * side - inward.x), std::abs(y * side - inward.y), color);
      if (contract.color_space == ColorSpace::gray) v.color.g = v.color.b = v.color.r;
      change(v, changes);
      return v;
    };
    Triangle triangle{corner(0, 0), corner(1, i % 2), corner(i / 2 % 2 * (1 - i % 2), 1)};
    if (contract.cull == Cull::none ? random.one_in(2) : contract.cull == Cull::cw)
      std::swap(triangle[0], triangle[1]);
    std::rotate(triangle.begin(), triangle.begin() + i % 3, triangle.end());
    scenes.push_back(scene_of({side, side}, {triangle}));
  }
  return prober.observe(std::move(scenes));
}

/// The first observation with a colour that the contract does not allow, or null.
const Observation* first_miscolored(const Observations& observations, const Contract& contract) {
  const auto found = std::ranges::find_if(observations, [&](const Observation& o) {
    return find_wrong_color(o.scene, contract, render(o.scene, contract), o.drawn).has_value();
  });
  return found == observations.end() ? nullptr : &*found;
}

/// How far the colours are from the candidate's in all.
std::int64_t color_error(const Observations& observations, const Contract& candidate) {
  std::int64_t error = 0;
  for (const auto& [scene, drawn] : observations) {
    color_differences(render(scene, candidate), drawn, candidate, candidate.color_tolerance,
                      [&](const Difference& d) {
                        error += color_distance(d.expected, d.actual, candidate);
                        return true;
                      });
  }
  return error;
}

bool same_colors(const Observations& a, const Observations& b, Color (*part)(Color)) {
  return std::ranges::equal(a, b, [&](const Observation& p, const Observation& q) {
    return std::ranges::equal(p.drawn.colors, q.drawn.colors, {}, part, part);
  });
}

/// Whether most triangles have one colour all over.
bool look_flat(const Observations& observations) {
  const auto flat = std::ranges::count_if(observations, [](const Observation& o) {
    return std::ranges::adjacent_find(o.drawn.colors, std::not_equal_to()) == o.drawn.colors.end();
  });
  return 2 * static_cast<std::size_t>(flat) > observations.size();
}

Color rgb_only(Color c) { return {c.r, c.g, c.b, 0}; }
Color alpha_only(Color c) { return {0, 0, 0, c.a}; }

/// A counter or a random number gives other colours each time, whatever the vertices have.
bool ignores_the_vertices(Prober& prober, const Observations& plain, const Observations& levels) {
  const Observations inverted = observe_colors(prober, [](Vertex& v, Random& /*random*/) {
    v.color = color_of({255 - v.color.r, 255 - v.color.g, 255 - v.color.b, 255});
  });
  if (same_colors(plain, inverted, rgb_only)) return true;
  if (follows_the_vertices(levels)) return false;
  const Observations again = observe_colors(prober, [](Vertex& /*v*/, Random& /*random*/) {});
  std::size_t changed = 0;
  for (std::size_t i = 0; i < std::min(plain.size(), again.size()); ++i)
    changed += plain[i].drawn.colors != again[i].drawn.colors ? 1 : 0;
  return 2 * changed > plain.size();
}

/// Every way to shade that is open, plainest first.
std::vector<Contract> shading_candidates(const Prober& prober, const Contract& known) {
  std::vector<Shading> shadings{known.shading};
  if (!prober.is_given("shading")) {
    using enum Shading;
    shadings = {flat_first, flat_second, flat_last, flat_mean, flat_any, gouraud};
  }
  std::vector<ColorSpace> spaces{known.color_space};
  if (!prober.is_given("color-space") && known.color_space == ColorSpace::linear) {
    using enum ColorSpace;
    spaces = {linear, srgb, gamma_2_2, gamma_2, srgb_output};
  }
  std::vector<Contract> candidates;
  for (const ColorSpace space : spaces) {
    for (const Shading shading : shadings) {
      Contract& candidate = candidates.emplace_back(known);
      candidate.color_space = space;
      candidate.shading = shading;
    }
  }
  return candidates;
}

/// Of those that are flat if the subject is. A curve must do far better than none to be preferred.
Contract closest_shading(const Observations& plain, std::vector<Contract> candidates) {
  const Contract first = candidates[0];
  std::erase_if(candidates, [&, flat = look_flat(plain)](const Contract& candidate) {
    return is_interpolated(candidate.shading) == flat || candidate.shading == Shading::flat_any;
  });
  Contract closest = first;
  std::int64_t least = INT64_MAX;
  for (const Contract& candidate : candidates) {
    const std::int64_t error =
        color_error(plain, candidate) * (candidate.color_space == first.color_space ? 1 : 4);
    if (error >= least) continue;
    least = error;
    closest = candidate;
  }
  return closest;
}

/// Whether the corners' colours lose their low bits before they are interpolated.
bool cuts_the_corners(Prober& prober, const Observations& plain) {
  const auto& bits = prober.result.contract.color_bits;
  const Observations cut = observe_colors(prober, [&](Vertex& v, Random& /*random*/) {
    Channels values = channels(v.color);
    for (int c = 0; c < 3; ++c) values[c] &= 0xFF00 >> bits[c];
    v.color = color_of(values);
  });
  return same_colors(plain, cut, rgb_only);
}

Contract choose_shading(Prober& prober, const Observations& plain) {
  Contract known = taken_as_exact(prober.result.contract);
  known.alpha = Alpha::ignored;
  const auto fits = [&](const Contract& c) { return first_miscolored(plain, c) == nullptr; };
  std::vector<Contract> candidates = shading_candidates(prober, known);
  if (const auto found = std::ranges::find_if(candidates, fits); found != candidates.end())
    return *found;
  Contract closest = closest_shading(plain, std::move(candidates));
  if (loses_bits(known) && !prober.is_given("color-rounding") && cuts_the_corners(prober, plain))
    closest.color_rounding = ColorRounding::twice;
  return closest;
}

/// Whether w changes any colour by more than rounding could, and not just by moving a vertex.
bool depends_on_w(const Observations& plain, const Observations& with_w, const Contract& affine) {
  for (std::size_t i = 0; i < std::min(plain.size(), with_w.size()); ++i) {
    const auto is_coverage = [](const Difference& d) { return d.defect != Defect::miscolored; };
    if (!own_differences(plain[i].drawn, with_w[i].drawn, affine, is_coverage).empty())
      return first_miscolored(with_w, affine) != nullptr;
  }
  return false;
}

void probe_interpolation(Prober& prober, Observations seen) {
  Contract chosen = choose_shading(prober, seen);
  if (!prober.is_given("shading") || chosen.shading == Shading::perspective) {
    Observations with_w =
        observe_colors(prober, [scale = 1.0F, count = 0](Vertex& v, Random& random) mutable {
          if (count++ % 3 == 0) scale = random.pick({1.0F, 1.0F, 0.125F, 32.0F});
          v.w = scale * random.pick({0.5F, 1.0F, 2.0F, 4.0F});
        });
    if (depends_on_w(seen, with_w, chosen)) chosen.shading = Shading::perspective;
    if (chosen.shading == Shading::perspective) std::ranges::move(with_w, std::back_inserter(seen));
  }
  Contract found = prober.result.contract;
  found.shading = chosen.shading;
  found.color_space = chosen.color_space;
  found.color_rounding = chosen.color_rounding;
  Contract judged = found;
  judged.alpha = Alpha::ignored;
  const Observation* wrong = first_miscolored(seen, judged);
  found.colors_differ = wrong != nullptr;

  const Source source = found.colors_differ ? Source::closest : Source::probed;
  prober.conclude(found, {"shading"}, source);
  if (found.color_space != ColorSpace::linear) prober.conclude(found, {"color-space"}, source);
  if (found.color_rounding == ColorRounding::twice)
    prober.conclude(found, {"color-rounding"}, Source::probed);
  if (wrong == nullptr) return;
  prober.result.unexplained.try_emplace("shading", wrong->scene).first->second.family = "probe";
  if (prober.is_given("shading")) return;
  prober.result.notes.push_back(
      fmt::format("No shading fits exactly; {} came closest. To judge coverage alone, pass "
                  "--set shading=none.",
                  value_of(found, "shading")));
}

/// A subject that writes a fixed alpha, or that blends, is given only opaque colours.
void probe_alpha(Prober& prober, const Observations& plain) {
  const Observations translucent =
      observe_colors(prober, [](Vertex& v, Random& random) { v.color.a = random.between(0, 255); });
  Contract found = prober.result.contract;
  found.alpha = Alpha::ignored;
  const bool is_fixed = same_colors(plain, translucent, alpha_only);
  const bool blends =
      !same_colors(plain, translucent, rgb_only) && first_miscolored(translucent, found) != nullptr;
  if (is_fixed || blends) return prober.conclude(found, {"alpha"}, Source::probed);
  if (!loses_bits(found) || prober.is_given("color-bits")) return;

  // A single bit of alpha is a mask, whose threshold is the subject's own affair.
  const int bits = bits_in_use(observe_levels(prober, true), 3);
  if (bits == 1) return prober.conclude(found, {"alpha"}, Source::probed);
  found.alpha = Alpha::shaded;
  found.color_bits[3] = bits;
  prober.conclude(found, {"color-bits"}, Source::probed);
}

}  // namespace

void probe_shading(Prober& prober) {
  const Contract& contract = prober.result.contract;
  if (prober.is_given("shading") && contract.shading == Shading::none) return;
  const auto unchanged = [](Vertex& /*v*/, Random& /*random*/) {};
  Observations plain = observe_colors(prober, unchanged);
  if (std::ranges::all_of(plain, [](const Observation& o) { return o.drawn.spans.empty(); }))
    return;
  const Observations levels = observe_levels(prober, false);
  if (!prober.is_given("shading") && ignores_the_vertices(prober, plain, levels)) {
    Contract found = contract;
    found.shading = Shading::none;
    return prober.conclude(found, {"shading"}, Source::probed);
  }
  probe_color_storage(prober, levels);
  if (contract.color_space == ColorSpace::gray) plain = observe_colors(prober, unchanged);
  probe_interpolation(prober, plain);
  if (!prober.is_given("alpha")) probe_alpha(prober, plain);
}

}  // namespace rastercheck::internal
