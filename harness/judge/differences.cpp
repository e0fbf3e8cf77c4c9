#include "judge/differences.hpp"

#include <fmt/format.h>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "core/sample_masks.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {

bool same_coverage(const Fragments& a, const Fragments& b) {
  return a.spans == b.spans &&
         std::ranges::equal(a.ends, b.ends, {}, &Fragments::End::spans, &Fragments::End::spans);
}

Differences coverage_differences(const Fragments& expected, const Fragments& actual,
                                 const Excuse& excuse) {
  Differences found;
  if (same_coverage(expected, actual)) return found;
  for (std::size_t i = 0; i < expected.size() && found.size() < max_marks; ++i) {
    const auto note = [&](Defect defect) {
      return [&, defect](Pixel pixel) {
        const Difference difference{i, pixel, defect};
        if (!excuse || !excuse(difference)) found.push_back(difference);
        return found.size() < max_marks;
      };
    };
    for_each_only_in(expected[i].spans, actual[i].spans, note(Defect::missing));
    for_each_only_in(actual[i].spans, expected[i].spans, note(Defect::extra));
  }
  return found;
}

Differences color_differences(const Fragments& expected, const Fragments& actual,
                              const Contract& contract, int tolerance, const Excuse& excuse) {
  Differences found;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const Layer wanted = expected[i];
    const Layer drawn = actual[i];
    if (wanted.colors.empty() || drawn.colors.empty()) continue;
    for_each_common(wanted.spans, drawn.spans, [&](Span span, std::size_t a, std::size_t b) {
      for (int x = span.begin; x < span.end && found.size() < max_marks; ++x, ++a, ++b) {
        if (wanted.colors[a] == drawn.colors[b] ||
            color_distance(wanted.colors[a], drawn.colors[b], contract) <= tolerance) {
          continue;
        }
        const Difference difference{
            i, {x, span.y}, Defect::miscolored, wanted.colors[a], drawn.colors[b]};
        if (!excuse || !excuse(difference)) found.push_back(difference);
      }
    });
  }
  return found;
}

Contract for_own_colors(Contract contract) {
  // Two colours that are close can still be stored a level apart.
  const int level =
      loses_bits(contract) ? 255 / ((1 << std::ranges::min(contract.color_bits)) - 1) + 1 : 0;
  contract.color_tolerance = std::max(2 * contract.color_tolerance, level);
  contract.color_bits = Contract{}.color_bits;
  return contract;
}

Differences own_differences(const Fragments& expected, const Fragments& actual,
                            const Contract& contract, const Excuse& excuse) {
  Differences found = coverage_differences(expected, actual, excuse);
  if (!found.empty() || contract.shading == Shading::none) return found;
  const Contract own = for_own_colors(contract);
  return color_differences(expected, actual, own, own.color_tolerance, excuse);
}

Fragments inside_of(Rect rect, const Fragments& whole) {
  Fragments part;
  for_each_pixel(whole[0], [&](Pixel pixel, Color color) {
    if (rect.contains(pixel)) part.add(pixel, color);
  });
  part.close_layer();
  return part;
}

std::string describe(const Difference& difference) {
  const std::string pixel = format_pixel(difference.pixel);
  if (difference.defect == Defect::missing) return "misses " + pixel;
  if (difference.defect == Defect::extra) return "draws " + pixel;
  return fmt::format("gives {} the colour {} instead of {}", pixel, format_color(difference.actual),
                     format_color(difference.expected));
}

std::string describe(const Difference& difference, const Case& scene) {
  if (scene.state.samples == 1 || difference.defect != Defect::miscolored)
    return describe(difference);
  return fmt::format("covers {} of {} instead of {}", format_mask(mask_of(difference.actual)),
                     format_pixel(difference.pixel), format_mask(mask_of(difference.expected)));
}

std::string describe_crop(Rect rect, const Difference& difference, const Case& scene) {
  return fmt::format(
      "Under a scissor of {}x{} pixels from {} the call {}, {}.", rect.width, rect.height,
      format_pixel({rect.x, rect.y}), describe(difference, scene),
      rect.contains(difference.pixel) ? "unlike without one" : "which is outside it");
}

Failure failure_of(const Differences& differences, std::string message, Fragments expected,
                   Fragments actual) {
  Failure failure{.defect = differences[0].defect,
                  .message = std::move(message),
                  .triangles = {static_cast<std::uint32_t>(differences[0].layer)},
                  .expected = std::move(expected),
                  .actual = std::move(actual)};
  for (const Difference& difference : differences) {
    failure.marks.push_back({difference.pixel, difference.defect});
  }
  return failure;
}

}  // namespace rastercheck::internal
