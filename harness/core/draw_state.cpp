#include "core/draw_state.hpp"

#include <algorithm>

#include "core/case.hpp"

namespace rastercheck::internal {
namespace {

/// Red follows x and green y. Their lowest bits go into the top of a channel, so that neighbours
/// stay apart in any pixel format. No two of 256 x 256 texels are closer than 4 in every channel.
Color spelling_of(Pixel texel) {
  const auto along = [](int n) { return n % 8 * 32 + n / 32 % 8 * 4 + 2; };
  const auto [x, y] = texel;
  const int block = x / 8 % 4 * 4 + y / 8 % 4;
  return color_of(
      {along(x), along(y), (block + 8) % 16 * 16 + (x / 256 + y / 256) % 4 * 4 + 2, 255});
}

}  // namespace

std::string format_features(unsigned features) {
  std::string text;
  for (std::size_t i = 0; i < feature_names.size(); ++i) {
    if ((features >> i & 1) != 0) text.append(text.empty() ? "" : ",").append(feature_names[i]);
  }
  return text.empty() ? "none" : text;
}

Rect within_canvas(Rect rect, Size canvas) {
  const int left = std::clamp(rect.x, 0, canvas.width);
  const int top = std::clamp(rect.y, 0, canvas.height);
  return {left, top, std::clamp(rect.x + rect.width, left, canvas.width) - left,
          std::clamp(rect.y + rect.height, top, canvas.height) - top};
}

Color Texture::operator[](Pixel texel) const {
  return texels.empty() ? spelling_of(texel) : texels[size.index(texel)];
}

}  // namespace rastercheck::internal
