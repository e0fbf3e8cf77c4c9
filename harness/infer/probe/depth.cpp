// The comparison and the precision of a depth buffer, from which of two triangles is seen.
#include <fmt/format.h>
#include <cmath>

#include "core/contract/terms.hpp"
#include "generate/calls/calls.hpp"
#include "infer/probe/steps.hpp"
#include "pipeline/call/depth_tolerance.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

struct DepthPair {
  float first = 0;
  float second = 0;
};

class DepthProbe {
 public:
  explicit DepthProbe(Prober& prober) : prober_(prober), contract_(prober.result.contract) {}

  /// The picture of a grid of cells, each with a red triangle and then the same in blue.
  std::optional<Fragments> draw(const std::function<DepthPair(int cell)>& depths) {
    constexpr int legs = 7;
    const int across = std::min(4, longest_side(contract_) / (legs + 1));
    Case scene{.canvas = {across * (legs + 1), across * (legs + 1)}, .state = {.depth_test = true}};
    const bool is_gray = contract_.color_space == ColorSpace::gray;
    for (int cell = 0; cell < across * across; ++cell) {
      const Pixel at{cell % across * (legs + 1), cell / across * (legs + 1)};
      const auto [first, second] = depths(cell);
      for (const auto& [z, color] : {std::pair{first, is_gray ? white : Color{255, 0, 0, 255}},
                                     {second, {0, 0, 255, 255}}}) {
        Triangle triangle{vertex(at.x, at.y, color), vertex(at.x + legs, at.y, color),
                          vertex(at.x, at.y + legs, color)};
        for (Vertex& v : triangle) v.z = z;
        scene.add(front_facing(triangle, contract_));
      }
    }
    pairs_ += across * across;
    return prober_.try_to_draw(scene, {.as_mesh = true, .colors = true});
  }

  /// Whether the first or the second of such a pair is seen, or nothing if it is neither.
  std::optional<bool> second_wins(DepthPair pair) {
    const auto drawn = draw([&](int /*cell*/) { return pair; });
    if (!drawn || drawn->colors.empty()) return std::nullopt;
    const Color middle = drawn->colors[drawn->colors.size() / 2];
    return middle.r < 160;
  }

  /// Whether the nearer of each pair wins, where a tie would go to the farther.
  bool tells_apart(const std::function<DepthPair(Random&)>& near_and_far, bool ties_go_to_second) {
    const auto ordered = [&](DepthPair pair) {
      return ties_go_to_second ? pair : DepthPair{pair.second, pair.first};
    };
    if (!clear_cut_) clear_cut_ = draw([&](int /*cell*/) { return ordered({0.25F, 0.75F}); });
    Random random(5);
    for (const int end = pairs_ + 128; clear_cut_ && pairs_ < end;) {
      const auto drawn = draw([&](int /*cell*/) { return ordered(near_and_far(random)); });
      if (!drawn || drawn->colors != clear_cut_->colors) return false;
    }
    return clear_cut_.has_value();
  }

 private:
  Prober& prober_;
  Contract contract_;
  std::optional<Fragments> clear_cut_;
  int pairs_ = 0;
};

/// A gap of 5/4 of a unit always parts two levels, and one of 5/8 often does not. It is tried on
/// depths so small that floats do not blur it, and the gap that `depth` demands on all others.
bool has_depth_bits(DepthProbe& probe, const Contract& candidate) {
  const bool ties_go_to_second = candidate.depth_compare == Contract::DepthCompare::less_equal;
  const auto apart = [&](double z, double gap) {
    const float near = sendable_depth(z, candidate);
    return DepthPair{near, sendable_depth_above(near + gap, candidate)};
  };
  const auto finest = [&](Random& random) {
    const double unit = random.unit();
    if (!candidate.depth_bits) return apart(std::ldexp(1 + unit, -random.between(3, 24)), 0);
    return apart(unit * std::min(0.5, std::ldexp(1.0, 19 - *candidate.depth_bits)),
                 1.24 * depth_unit(candidate));
  };
  const auto demanded = [&](Random& random) {
    const double z = random.unit() * (1 - 0x1p-10 - 3 * depth_unit(candidate));
    return apart(z, least_depth_gap(z + depth_unit(candidate), candidate));
  };
  return probe.tells_apart(finest, ties_go_to_second) &&
         probe.tells_apart(demanded, ties_go_to_second);
}

}  // namespace

void probe_depth(Prober& prober) {
  Contract found = prober.result.contract;
  if (!found.has(Feature::depth) || found.shading == Shading::none) return;
  DepthProbe probe(prober);
  const bool is_ordered =
      probe.second_wins({0.75F, 0.25F}) == true && probe.second_wins({0.25F, 0.75F}) == false;
  const Source source = is_ordered ? Source::probed : Source::closest;

  // A depth that is truncated where it is stored and not where it is compared ties only at times.
  int second_won = 0;
  for (const float z : {0.0F, 0.3F, 0.55F, 0.625F, 0.8F})
    second_won += probe.second_wins({z, z}) == true ? 1 : 0;
  if (!prober.is_given("depth-compare"))
    found.depth_compare =
        second_won >= 3 ? Contract::DepthCompare::less_equal : Contract::DepthCompare::less;
  prober.conclude(found, {"depth-compare"}, source);
  if (prober.is_given("depth-bits")) return;

  constexpr int usual_bits = 16;
  constexpr int fewest_bits = 4;
  bool fits = is_ordered && has_depth_bits(probe, found);
  // On the scale from -1 to 1, floats cannot tell more than 24 bits from a float.
  const int most_bits = sendable_depth(0x1p-30, found) == 0 ? 24 : 32;
  for (int bits = most_bits; is_ordered && !fits && bits >= fewest_bits; --bits) {
    found.depth_bits = bits;
    fits = has_depth_bits(probe, found);
  }
  if (!fits) found.depth_bits = usual_bits;
  prober.conclude(found, {"depth-bits"}, fits ? Source::probed : Source::closest);
  if (found.depth_bits.value_or(usual_bits) >= usual_bits - 1) return;
  prober.result.notes.push_back(fmt::format(
      "It tells depths apart to only {} bits, and is held to no more. Declare depth-bits if it "
      "should have more.",
      found.depth_bits.value_or(0)));
}

}  // namespace rastercheck::internal
