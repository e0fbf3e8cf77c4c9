// What a draw call has besides its triangles. A case with none of it is plain, and any subject can
// be given it.
#pragma once

#include <array>
#include <optional>
#include <rastercheck/contract.hpp>
#include <rastercheck/values.hpp>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "core/fields.hpp"

namespace rastercheck::internal {

using ClipZ = Contract::ClipZ;
using Feature = Contract::Feature;

/// In the order of the enumeration. Each is also the name of its property.
inline constexpr std::array<std::string_view, 8> feature_names{
    "depth", "texture", "near-clip", "scissor", "polygon", "line", "point", "multisample"};
inline constexpr std::array<std::string_view, 2> clip_z_names{"minus-one-to-one", "zero-to-one"};
inline constexpr int max_texture_side = 4096;

constexpr unsigned bit_of(Feature feature) { return 1U << static_cast<int>(feature); }

/// "depth,scissor", or "none".
std::string format_features(unsigned features);

/// Whole pixels. It may be empty.
struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  bool operator==(const Rect&) const = default;
  [[nodiscard]] bool contains(Pixel p) const {
    return p.x >= x && p.y >= y && p.x - x < width && p.y - y < height;
  }
};

constexpr Rect whole_of(Size canvas) { return {0, 0, canvas.width, canvas.height}; }

/// The part of `rect` that is on the canvas.
Rect within_canvas(Rect rect, Size canvas);

struct Texture {
  Size size{0, 0};
  std::vector<Color> texels{};  ///< Rows from v = 0. If empty, each texel spells its position.

  bool operator==(const Texture&) const = default;
  explicit operator bool() const { return size.width > 0; }
  Color operator[](Pixel texel) const;
};

constexpr auto fields_of(const Texture& /*texture*/) {
  return every_field<Texture>(std::tuple(&Texture::size, &Texture::texels));
}

struct DrawState {
  Texture texture{};
  bool depth_test = false;
  std::optional<Rect> scissor{};
  std::optional<ClipZ> clip_space{};  ///< The vertices are in clip space, where z has this range.
  int samples = 1;                    ///< In each pixel.

  bool operator==(const DrawState&) const = default;

  /// Those that a subject must list to be given it, as Contract::features has them.
  [[nodiscard]] unsigned features() const {
    return (depth_test ? bit_of(Feature::depth) : 0) | (texture ? bit_of(Feature::texture) : 0) |
           (clip_space ? bit_of(Feature::near_clip) : 0) |
           (scissor ? bit_of(Feature::scissor) : 0) |
           (samples > 1 ? bit_of(Feature::multisample) : 0);
  }
};

constexpr auto fields_of(const DrawState& /*state*/) {
  return every_field<DrawState>(std::tuple(&DrawState::texture, &DrawState::depth_test,
                                           &DrawState::scissor, &DrawState::clip_space,
                                           &DrawState::samples));
}

}  // namespace rastercheck::internal
