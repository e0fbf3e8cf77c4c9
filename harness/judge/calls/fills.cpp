#include <fmt/format.h>

#include "judge/calls/calls.hpp"
#include "judge/differences.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {
namespace {

std::string describe_texel(const CallOracle& oracle, const Difference& wrong) {
  const Case& scene = oracle.scene();
  const Texture& texture = scene.state.texture;
  const Model model(oracle.contract());
  const Point exact =
      model.texture.coordinates(scene.triangle(wrong.layer), oracle.triangle(wrong.layer).surface,
                                texture.size, oracle.sample(wrong.pixel));
  const Pixel due = model.texture.texel_at(exact, texture.size);
  const std::optional<Pixel> shown = texel_shown(wrong.actual, texture, due, oracle.contract());
  return fmt::format(
      "Triangle {} gives {} {} instead of texel {}; u and v there are {:.6g} and {:.6g} texels.",
      wrong.layer, format_pixel(wrong.pixel),
      shown ? "texel " + format_pixel(*shown)
            : format_color(wrong.actual) + ", which no texel has,",
      format_pixel(due), exact.x, exact.y);
}

}  // namespace

std::optional<Failure> find_wrong_fill(const CallOracle& oracle, const Fragments& alone) {
  Differences found;
  for (std::size_t t = 0; t < alone.size(); ++t) {
    const Triangle& given = oracle.triangle(t).given;
    const bool is_flat = !oracle.scene().state.texture && given[0].color == given[1].color &&
                         given[1].color == given[2].color;
    const bool keeps_flat = is_flat && oracle.contract().color_space == ColorSpace::linear;
    for_each_pixel(alone[t], [&](Pixel pixel, Color color) {
      if (found.size() == max_marks || (keeps_flat && color == given[0].color)) return;
      if (!oracle.allows_fill(t, pixel, color))
        found.push_back({t, pixel, Defect::miscolored, {}, color});
    });
  }
  if (found.empty()) return std::nullopt;

  Case shown = oracle.scene();
  shown.state.depth_test = false;
  Fragments exact = render(shown, oracle.contract());
  Difference& first = found[0];
  const Surface& surface = oracle.triangle(first.layer).surface;
  first.expected = color_of_fragment(shown, shown.triangle(first.layer), surface, oracle.contract(),
                                     oracle.sample(first.pixel));
  Failure failure =
      failure_of(found,
                 shown.state.texture ? describe_texel(oracle, first)
                                     : fmt::format("Triangle {} {}.", first.layer, describe(first)),
                 std::move(exact), alone);
  failure.rule = CallRule::fill;
  return failure;
}

}  // namespace rastercheck::internal
