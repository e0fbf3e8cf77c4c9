// How texture coordinates wrap, and whether w bears on them.
#include <algorithm>
#include <numeric>

#include "core/contract/terms.hpp"
#include "generate/calls/calls.hpp"
#include "infer/probe/steps.hpp"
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

/// Whether two pictures of the square agree, but for the pixels at the borders of texels.
bool mostly_agree(const std::vector<Color>& a, const std::vector<Color>& b) {
  const std::size_t same =
      std::transform_reduce(a.begin(), a.end(), b.begin(), 0U, std::plus(), std::equal_to());
  return 4 * same >= 3 * a.size();
}

/// The subject's own pictures of whole periods are compared, so that no wrong texel misleads.
/// Negative ones are left out, since what goes wrong with those is no convention.
void probe_wrap(Prober& prober) {
  if (prober.is_given("texture-wrap")) return;
  Contract found = prober.result.contract;
  std::vector<std::vector<Color>> periods;
  for (const float from : {2.0F, 3.0F, 4.0F}) {
    auto drawn = prober.try_to_draw(textured_square(found, from, from + 1, 1), {.colors = true});
    if (!drawn || drawn->colors.empty() ||
        (!periods.empty() && periods[0].size() != drawn->colors.size()))
      return prober.conclude(found, {"texture-wrap"}, Source::closest);
    periods.push_back(std::move(drawn->colors));
  }
  const bool fits = mostly_agree(periods[0], periods[2]);
  if (fits && !mostly_agree(periods[0], periods[1])) found.texture_wrap = TextureWrap::mirror;
  if (fits &&
      mostly_agree(periods[0], std::vector(periods[0].size(), periods[0][periods[0].size() / 2])))
    found.texture_wrap = TextureWrap::clamp;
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
