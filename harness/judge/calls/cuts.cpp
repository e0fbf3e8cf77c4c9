#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "judge/calls/calls.hpp"
#include "judge/differences.hpp"
#include "pipeline/set_up.hpp"

namespace rastercheck::internal {
namespace {

std::string_view place_of_sample(const CallOracle& oracle, const Difference& wrong) {
  const Surface& surface = oracle.triangle(wrong.layer).surface;
  const Point sample = oracle.sample(wrong.pixel);
  if (wrong.defect == Defect::missing)
    return "the sample is inside it, between the near and the far plane";
  if (is_culled(surface.winding, oracle.contract().cull)) return "it should be culled";
  const auto is_outside = [&](const Linear& edge) { return edge(sample) <= 0; };
  if (surface.winding != 0 && std::ranges::all_of(surface.edges, is_outside))
    return "that part of it is behind the eye";
  if (surface.winding == 0 || std::ranges::any_of(surface.edges, is_outside))
    return "the sample is outside it";
  return surface.depth(sample) < 0.5 ? "that part of it is before the near plane"
                                     : "that part of it is beyond the far plane";
}

/// The edge opposite one corner of one triangle.
struct CutEdge {
  std::uint32_t triangle = 0;
  int corner = 0;
};

/// The edges that have a visible triangle on each side.
std::vector<std::array<CutEdge, 2>> shared_edges(const CallOracle& oracle) {
  using Position = std::array<float, 4>;
  std::multimap<std::pair<Position, Position>, CutEdge> seen;
  std::vector<std::array<CutEdge, 2>> shared;
  for (std::uint32_t t = 0; t < oracle.scene().triangles.size(); ++t) {
    const TolerantTriangle& triangle = oracle.triangle(t);
    const int winding = triangle.surface.winding;
    for (int i = 0; i < 3 && winding != 0 && !is_culled(winding, oracle.contract().cull); ++i) {
      const auto position = [&](int step) {
        const Vertex& v = triangle.given[(i + step) % 3];
        return Position{v.x, v.y, v.z, v.w};
      };
      // Turned the same way round, neighbours walk their edge in opposite directions.
      const Position from = position(winding > 0 ? 1 : 2);
      const Position to = position(winding > 0 ? 2 : 1);
      const auto [first, last] = seen.equal_range({to, from});
      for (auto other = first; other != last; ++other) shared.push_back({other->second, {t, i}});
      seen.insert({{from, to}, {t, i}});
    }
  }
  return shared;
}

/// Both triangles get the same cut edge, so a sample that is near no other limit is drawn once.
std::optional<Failure> find_bad_cut_seam(const CallOracle& oracle,
                                         const std::array<CutEdge, 2>& edge, const Fragments& exact,
                                         const Fragments& alone) {
  const auto is_on_the_seam = [&](Pixel pixel) {
    return std::ranges::all_of(edge, [&](CutEdge side) {
      const std::optional<ClipTolerance>& clip = oracle.triangle(side.triangle).clip;
      return clip && clip->limits_near(oracle.sample(pixel)) == 1U << side.corner &&
             !clip->is_frail();
    });
  };
  const std::uint32_t a = edge[0].triangle;
  const std::uint32_t b = edge[1].triangle;
  Differences found;
  for (const auto& sides : {std::array{a, b}, {b, a}}) {
    const auto note = [&](Defect defect) {
      return [&, defect](Pixel pixel) {
        if (alone[sides[1]].contains(pixel) == (defect == Defect::doubled) && is_on_the_seam(pixel))
          found.push_back({a, pixel, defect});
        return found.size() < max_marks;
      };
    };
    for_each_only_in(exact[sides[0]].spans, alone[sides[0]].spans, note(Defect::missing));
    for_each_only_in(alone[sides[0]].spans, exact[sides[0]].spans, note(Defect::doubled));
  }
  if (found.empty()) return std::nullopt;
  Failure failure = failure_of(
      found,
      fmt::format(
          fmt::runtime(
              found[0].defect == Defect::missing
                  ? "Neither triangle {} nor {} draws {}, which lies along their shared edge."
                  : "Triangles {} and {} both draw {}, which lies along their shared edge."),
          a, b, format_pixel(found[0].pixel)),
      exact, alone);
  failure.triangles = {a, b};
  failure.rule = CallRule::seam;
  return failure;
}

/// The pieces of one polygon must fit each other too.
std::optional<Failure> find_repeat_in_pieces(const CallOracle& oracle, const Fragments& exact,
                                             const Fragments& alone) {
  Differences found;
  for (std::size_t t = 0; t < alone.size() && found.empty(); ++t) {
    const std::optional<ClipTolerance>& clip = oracle.triangle(t).clip;
    if (alone[t].repeated.empty() || !clip || clip->is_frail()) continue;
    for (const Pixel pixel : alone[t].repeated) {
      if (found.size() < max_marks && !oracle.is_optional(t, pixel))
        found.push_back({t, pixel, Defect::doubled});
    }
  }
  if (found.empty()) return std::nullopt;
  Failure failure = failure_of(
      found,
      fmt::format("Triangle {} draws {} twice.", found[0].layer, format_pixel(found[0].pixel)),
      exact, alone);
  failure.rule = CallRule::coverage;
  return failure;
}

}  // namespace

std::optional<Failure> find_wrong_cut(const CallOracle& oracle, const Fragments& alone) {
  const Fragments exact = oracle.coverage();
  const bool seams_count = !oracle.contract().seams_differ;
  const Differences found = coverage_differences(
      exact, alone, [&](const Difference& d) { return oracle.is_optional(d.layer, d.pixel); });
  if (!found.empty()) {
    Failure failure = failure_of(found,
                                 fmt::format("Triangle {} {}, although {}.", found[0].layer,
                                             describe(found[0]), place_of_sample(oracle, found[0])),
                                 exact, alone);
    failure.rule = CallRule::coverage;
    return failure;
  }
  if (!seams_count) return std::nullopt;
  if (!same_coverage(exact, alone)) {
    for (const auto& edge : shared_edges(oracle)) {
      if (auto failure = find_bad_cut_seam(oracle, edge, exact, alone)) return failure;
    }
  }
  return find_repeat_in_pieces(oracle, exact, alone);
}

}  // namespace rastercheck::internal
