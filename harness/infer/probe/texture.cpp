// How texture coordinates wrap, and whether w bears on them.
#include <algorithm>

#include "core/contract/terms.hpp"
#include "generate/calls/calls.hpp"
#include "infer/probe/steps.hpp"
#include "pipeline/call/call_oracle.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

/// A square over a 4 x 4 texture, with u and v from `from` to `to`, and w from 1 to `far_w`.
Case textured_square(const Contract& contract, float from, float to, float far_w) {
  int side = std::min(32, longest_side(contract) - 1);
  if (contract.max_triangle[0] > 0) side = std::min(side, std::ranges::min(contract.max_triangle));
  Case scene{.canvas = {side, side}, .state = {texture_within({4, 4}, contract)}};
  const auto corner = [&](bool right, bool bottom) {
    Vertex v = vertex(right ? side : 0, bottom ? side : 0, white, bottom ? 1 : far_w);
    v.uv = {right ? to : from, bottom ? to : from};
    return v;
  };
  scene.add(
      front_facing({corner(false, false), corner(true, false), corner(true, true)}, contract));
  scene.add(
      front_facing({corner(false, false), corner(true, true), corner(false, true)}, contract));
  return scene;
}

/// The pixels that are not exactly the candidate's. No tolerance blurs one candidate into another.
int texel_mismatches(const Case& scene, const Fragments& drawn, const Contract& candidate) {
  const Image exact = flatten(render(scene, candidate), scene.canvas);
  int count = 0;
  for (std::size_t t = 0; t < drawn.size(); ++t) {
    for_each_pixel(drawn[t], [&](Pixel pixel, Color color) {
      count += shows_texel(color, exact[pixel], candidate) ? 0 : 1;
    });
  }
  return count;
}

void probe_wrap(Prober& prober) {
  if (prober.is_given("texture-wrap")) return;
  Contract found = prober.result.contract;
  // Negative coordinates are left out, since what goes wrong with those is no convention.
  const Case scene = textured_square(found, 0, 2, 1);
  const std::optional<Fragments> drawn = prober.try_to_draw(scene, {.colors = true});
  if (!drawn) return;
  const auto mismatches = [&](TextureWrap wrap) {
    found.texture_wrap = wrap;
    return texel_mismatches(scene, *drawn, found);
  };
  const TextureWrap best = std::ranges::min(
      {TextureWrap::repeat, TextureWrap::clamp, TextureWrap::mirror}, {}, mismatches);
  const bool fits = 4 * mismatches(best) <= std::ssize(drawn->colors) && !drawn->colors.empty();
  prober.conclude(found, {"texture-wrap"}, fits ? Source::probed : Source::closest);
}

/// Perspective colours promise perspective texels. Otherwise it is enough that w changes them.
void probe_mapping(Prober& prober) {
  Contract found = prober.result.contract;
  if (prober.is_given("texture-mapping") || found.shading == Shading::perspective) return;
  const auto level = prober.try_to_draw(textured_square(found, 0, 1, 1), {.colors = true});
  const auto tilted = prober.try_to_draw(textured_square(found, 0, 1, 4), {.colors = true});
  const bool heeds_w = level && tilted && level->colors != tilted->colors;
  found.texture_mapping =
      heeds_w ? Contract::TextureMapping::perspective : Contract::TextureMapping::affine;
  prober.conclude(found, {"texture-mapping"}, level && tilted ? Source::probed : Source::closest);
}

}  // namespace

void probe_texture(Prober& prober) {
  if (!prober.result.contract.has(Feature::texture)) return;
  probe_wrap(prober);
  probe_mapping(prober);
}

}  // namespace rastercheck::internal
