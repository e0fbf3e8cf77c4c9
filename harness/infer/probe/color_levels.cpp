#include "infer/probe/color_levels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/case.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

Observations observe_plain(Prober& prober, const std::vector<Color>& colors) {
  std::vector<Case> scenes;
  scenes.reserve(colors.size());
  for (const Color color : colors) {
    const Triangle triangle{vertex(0, 0, color), vertex(8, 1, color), vertex(1, 8, color)};
    scenes.push_back(scene_of({8, 8}, {front_facing(triangle, prober.result.contract)}));
  }
  return prober.observe(std::move(scenes));
}

/// A subject that copies one channel into the others has a defect, so all three must count.
bool draws_luminance(Prober& prober, const Observations& levels) {
  const auto is_gray = [](Color c) { return c.r == c.g && c.g == c.b; };
  if (!std::ranges::all_of(levels, [&](const Observation& o) {
        return std::ranges::all_of(o.drawn.colors, is_gray);
      }))
    return false;
  const Observations primaries =
      observe_plain(prober, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}});
  return std::ranges::count_if(primaries, [](const Observation& o) {
           return !o.drawn.colors.empty() && o.drawn.colors[0].r > 0 && o.drawn.colors[0].r < 240;
         }) == 3;
}

bool stores_every_level_right(const Observations& levels, const Contract& contract) {
  return std::ranges::all_of(levels, [&](const Observation& o) {
    const Color given =
        Model(contract).store(Model(contract).interpolate(o.scene.triangle(0), {1, 1, 1}));
    return std::ranges::all_of(o.drawn.colors, [&](Color stored) {
      return color_distance(given, stored, contract) <= contract.color_tolerance;
    });
  });
}

/// Rounding in the interpolation takes a plain colour across a level only if it is at its very end.
bool is_dithered(const Observations& levels) {
  const auto speckled = std::ranges::count_if(levels, [](const Observation& o) {
    return std::ranges::adjacent_find(o.drawn.colors, std::not_equal_to()) != o.drawn.colors.end();
  });
  return 4 * speckled > 3 * std::ssize(levels);
}

void probe_color_rounding(Prober& prober, const Observations& levels) {
  using enum ColorRounding;
  Contract found = prober.result.contract;
  found.color_rounding = is_dithered(levels) ? dither : truncate;
  Contract candidate = found;
  candidate.alpha = Alpha::ignored;
  for (const ColorRounding rounding : {found.color_rounding, half_up, floor, nearest}) {
    candidate.color_rounding = rounding;
    if (!stores_every_level_right(levels, candidate)) continue;
    found.color_rounding = rounding;
    return prober.conclude(found, {"color-rounding"}, Source::probed);
  }
  prober.conclude(found, {"color-rounding"}, Source::closest);
}

}  // namespace

Observations observe_levels(Prober& prober, bool translucent) {
  const bool gray = prober.result.contract.color_space == ColorSpace::gray;
  std::vector<Color> colors(256);
  for (int i = 0; i < 256; ++i) {
    // An odd factor visits every value once.
    colors[i] = color_of({i, gray ? i : (5 * i + 85) % 256, gray ? i : (3 * i + 170) % 256,
                          translucent ? (7 * i + 40) % 256 : 255});
  }
  return observe_plain(prober, colors);
}

int bits_in_use(const Observations& levels, int channel) {
  std::set<int> values;
  for (const Observation& o : levels) {
    for (const Color color : o.drawn.colors) values.insert(channels(color)[channel]);
  }
  for (int bits = 1; bits < 8; ++bits) {
    std::set<int> tops;
    for (const int value : values) tops.insert(value >> (8 - bits));
    if (tops.size() == values.size() && 4 * tops.size() >= 3U << bits) return bits;
  }
  return 8;
}

bool follows_the_vertices(const Observations& levels) {
  const auto close = std::ranges::count_if(levels, [](const Observation& o) {
    return !o.drawn.colors.empty() && color_distance(o.scene.vertices[0].color, o.drawn.colors[0],
                                                     {.alpha = Alpha::ignored}) < 48;
  });
  return 4 * close > std::ssize(levels);
}

void probe_color_storage(Prober& prober, const Observations& levels) {
  Contract found = prober.result.contract;
  Observations grays;
  if (!prober.is_given("color-space") && draws_luminance(prober, levels)) {
    found.color_space = ColorSpace::gray;
    prober.conclude(found, {"color-space"}, Source::probed);
    grays = observe_levels(prober, false);
  }
  const Observations& seen = grays.empty() ? levels : grays;
  if (!prober.is_given("color-bits")) {
    for (int c = 0; c < 3; ++c) found.color_bits[c] = bits_in_use(seen, c);
    const auto [least, most] = std::ranges::minmax(std::span(found.color_bits).first(3));
    if (least == 8) return;
    if (most == 8 || most > least + 1) {  // No pixel format is so uneven, but a wrong mask is.
      prober.result.notes.push_back(
          fmt::format("Its channels use uneven numbers of bits. If that is intended, pass --set "
                      "color-bits={}.",
                      value_of(found, "color-bits")));
      return;
    }
    prober.conclude(found, {"color-bits"}, Source::probed);
  }
  if (loses_bits(found) && !prober.is_given("color-rounding")) probe_color_rounding(prober, seen);
}

}  // namespace rastercheck::internal
