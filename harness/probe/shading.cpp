// Shading is probed on large triangles with whole-number vertices, where snapping plays no part.
#include <fmt/core.h>

#include "generators/dice.hpp"
#include "oracle/latitude.hpp"
#include "probe/laboratory.hpp"
#include "properties/against_oracle.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// The same triangles and colours each time, after `change` to each vertex.
template <typename Change>
Observations observe_colors(Laboratory& lab, Change change) {
  const Contract& contract = lab.result.contract;
  const int side = std::min(16, longest_side(contract));
  Dice dice(2);
  Dice changes(3);
  std::vector<Scene> scenes;
  for (int i = 0; i < 24; ++i) {
    const auto corner = [&](int x, int y) {
      const Color color =
          color_of({dice.between(0, 255), dice.between(0, 255), dice.between(0, 255), 255});
      const Pixel inward{dice.between(0, 2), dice.between(0, 2)};
      Vertex v = vertex(std::abs(x * side - inward.x), std::abs(y * side - inward.y), color);
      change(v, changes);
      return v;
    };
    Triangle triangle{corner(0, 0), corner(1, i % 2), corner(i / 2 % 2 * (1 - i % 2), 1)};
    if (contract.cull == Cull::none ? dice.one_in(2) : contract.cull == Cull::cw)
      std::swap(triangle[0], triangle[1]);
    std::rotate(triangle.begin(), triangle.begin() + i % 3, triangle.end());
    scenes.push_back(scene_of({side, side}, {triangle}));
  }
  return lab.observe(std::move(scenes));
}

/// How far the colours are from the candidate's in all, counting only those that it does not allow.
std::int64_t color_error(const Observations& observations, Contract candidate) {
  candidate.samples_unknown = false;
  std::int64_t error = 0;
  for (const auto& [scene, drawn] : observations) {
    color_differences(
        paint(scene, candidate), drawn, candidate, candidate.color_tolerance,
        [&, &tried = scene](const Difference& d) {
          if (!allows_color(tried.triangle(0), candidate, tried.canvas, d.pixel, d.actual)) {
            error += color_distance(d.expected, d.actual, candidate);
          }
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

/// Sets the shading that comes closest, and returns its error.
std::int64_t choose_shading(const Observations& observations,
                            std::initializer_list<Shading> candidates, Contract& contract) {
  std::int64_t least = INT64_MAX;
  Contract candidate = contract;
  candidate.alpha = Alpha::ignored;
  for (const Shading shading : candidates) {
    candidate.shading = shading;
    if (const std::int64_t error = color_error(observations, candidate); error < least) {
      least = error;
      contract.shading = shading;
    }
  }
  return least;
}

void probe_color_source(Laboratory& lab, const Observations& plain) {
  Contract found = lab.result.contract;
  const Observations inverted = observe_colors(lab, [](Vertex& v, Dice& /*dice*/) {
    v.color = color_of({255 - v.color.r, 255 - v.color.g, 255 - v.color.b, 255});
  });
  std::int64_t error = 0;
  using enum Shading;
  if (same_colors(plain, inverted, rgb_only)) {
    found.shading = none;
  } else if (look_flat(plain)) {
    error = choose_shading(plain, {flat_first, flat_last, flat_mean}, found);
  } else {
    error = choose_shading(plain, {gouraud}, found);
  }
  if (found.shading == gouraud) {
    const auto with_w = [](Vertex& v, Dice& dice) { v.w = dice.pick({1.0F, 2.0F, 4.0F}); };
    error += choose_shading(observe_colors(lab, with_w), {gouraud, perspective}, found);
  }
  lab.conclude(found, {"shading"}, error == 0 ? Source::probed : Source::closest);
  if (error != 0) {
    lab.result.notes.push_back(
        fmt::format("No shading fits exactly; {} came closest. To judge coverage alone, pass "
                    "--set shading=none.",
                    value_of(found, "shading")));
  }
}

}  // namespace

void probe_shading(Laboratory& lab) {
  const Contract& contract = lab.result.contract;
  if (lab.is_given("shading") && (lab.is_given("alpha") || contract.shading == Shading::none))
    return;
  const Observations plain = observe_colors(lab, [](Vertex& /*v*/, Dice& /*dice*/) {});
  if (std::ranges::all_of(plain, [](const Observation& o) { return o.drawn.spans.empty(); }))
    return;
  if (!lab.is_given("shading")) probe_color_source(lab, plain);
  if (lab.is_given("alpha") || contract.shading == Shading::none) return;

  // A subject that writes a fixed alpha, or that blends, is given only opaque colours.
  const Observations translucent =
      observe_colors(lab, [](Vertex& v, Dice& dice) { v.color.a = dice.between(0, 255); });
  if (same_colors(plain, translucent, alpha_only) || !same_colors(plain, translucent, rgb_only)) {
    Contract found = contract;
    found.alpha = Alpha::ignored;
    if (!same_colors(plain, translucent, alpha_only) && color_error(translucent, found) == 0)
      return;
    lab.conclude(found, {"alpha"}, Source::probed);
  }
}

}  // namespace rastercheck
