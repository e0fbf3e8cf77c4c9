#include "judge/shapes/line_traits.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "core/contract/terms.hpp"
#include "judge/shapes/shapes.hpp"

namespace rastercheck::internal {
namespace {

std::optional<Failure> find_change(const Case& scene, const Fragments& alone, Fragments otherwise,
                                   CallRule rule, const char* title, const Excuse& excuse) {
  const Differences found = coverage_differences(otherwise, alone, [&](const Difference& d) {
    const Primitive kind = scene.shapes[d.layer].primitive;
    return (kind != Primitive::line && kind != Primitive::line_strip) || (excuse && excuse(d));
  });
  if (found.empty()) return std::nullopt;
  Failure failure =
      failure_of(found,
                 fmt::format("{} {}, unlike when it is {}.", title_of(scene, found[0].layer),
                             describe(found[0]), title),
                 std::move(otherwise), alone);
  failure.expected_title = title;
  failure.rule = rule;
  return failure;
}

}  // namespace

std::optional<Failure> find_change_when_reversed(Subject& subject, const Case& scene,
                                                 const Fragments& alone) {
  Case reversed = scene;
  for (const std::uint32_t index : shapes_with(scene, Feature::line))
    std::ranges::reverse(
        std::span(reversed.vertices).subspan(scene.shapes[index].first, scene.shapes[index].count));
  const auto is_at_an_end = [&](const Difference& d) {
    return std::ranges::any_of(scene.corners(d.layer), [&](const Vertex& v) {
      return std::max(std::abs(d.pixel.x + 0.25 - v.x), std::abs(d.pixel.y + 0.25 - v.y)) <= 1.25;
    });
  };
  return find_change(scene, alone, subject.draw(reversed, {.colors = true}), CallRule::turned,
                     "reversed", is_at_an_end);
}

std::optional<Failure> find_change_when_cropped(Subject& subject, const Contract& contract,
                                                const Case& scene, const Fragments& alone) {
  constexpr int most_growth = 128;
  const Size largest = largest_canvas(contract);
  Case larger = scene;
  for (const Vertex& v : scene.vertices) {
    const auto grow = [&](int Size::*side, float at) {
      const double most = std::min(scene.canvas.*side + most_growth, largest.*side);
      larger.canvas.*side =
          std::max(larger.canvas.*side, static_cast<int>(std::clamp(at + 2.0, 0.0, most)));
    };
    grow(&Size::width, v.x);
    grow(&Size::height, v.y);
  }
  if (larger.canvas == scene.canvas) return std::nullopt;
  return find_change(scene, alone, crop(subject.draw(larger, {.colors = true}), {}, scene.canvas),
                     CallRule::crop, "on a larger canvas", {});
}

}  // namespace rastercheck::internal
