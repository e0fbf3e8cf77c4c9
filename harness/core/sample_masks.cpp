#include "core/sample_masks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace rastercheck::internal {

Fragments with_sample(const Fragments& masks, int sample) {
  Fragments covered;
  for (std::size_t i = 0; i < masks.size(); ++i) {
    for_each_pixel(masks[i], [&](Pixel pixel, Color color) {
      if ((mask_of(color) >> sample & 1) != 0) covered.add(pixel, color);
    });
    covered.colors.clear();
    covered.close_layer();
  }
  return covered;
}

Fragments joined_masks(const Fragments& masks, int samples) {
  Fragments result = joined(masks);
  std::vector<unsigned> bits(result.colors.size());
  for (std::size_t i = 0; i < masks.size(); ++i) {
    const Layer layer = masks[i];
    for_each_common(result.spans, layer.spans, [&](Span span, std::size_t to, std::size_t from) {
      for (int x = span.begin; x < span.end; ++x) bits[to++] |= mask_of(layer.colors[from++]);
    });
  }
  for (std::size_t i = 0; i < bits.size(); ++i) result.colors[i] = color_of_mask(bits[i], samples);
  return result;
}

std::string format_mask(unsigned mask) {
  std::vector<int> samples;
  for (unsigned rest = mask; rest != 0; rest &= rest - 1) samples.push_back(std::countr_zero(rest));
  if (samples.empty()) return "no sample";
  return fmt::format("sample{} {}", samples.size() > 1 ? "s" : "", fmt::join(samples, ", "));
}

}  // namespace rastercheck::internal
