// What a contract allows at each pixel of a draw call. The scissor is left to whoever asks.
#pragma once

#include <optional>
#include <vector>

#include "core/fragments.hpp"
#include "pipeline/call/depth_tolerance.hpp"

namespace rastercheck::internal {

class CallOracle {
 public:
  /// The model must outlive it.
  CallOracle(const Case& given, const CallModel& model);

  /// As the model understands it.
  [[nodiscard]] const Case& scene() const { return scene_; }
  [[nodiscard]] const Contract& contract() const { return model_.contract; }
  [[nodiscard]] const TolerantTriangle& triangle(std::size_t index) const {
    return triangles_[index];
  }
  [[nodiscard]] Point sample(Pixel pixel) const { return sample_of(pixel, contract()); }

  /// A layer for each triangle.
  [[nodiscard]] Fragments coverage(std::uint64_t* ties = nullptr) const;

  /// Whether it is right both to cover the pixel and to leave it.
  [[nodiscard]] bool is_optional(std::size_t index, Pixel pixel) const;

  /// Whether the triangle may give the pixel this colour, from its corners or from the texture.
  [[nodiscard]] bool allows_fill(std::size_t index, Pixel pixel, Color color) const;

  /// Why one triangle must hide another. Without a depth test, the later counts as nearer.
  [[nodiscard]] DepthRule hides(std::size_t winner, std::size_t loser, Pixel pixel) const;

  /// Whether the triangle must leave something at a pixel that it covers.
  [[nodiscard]] bool must_show(std::size_t index, Pixel pixel) const;

  /// Whether the whole call may leave this colour at the pixel, or none. `covered` is coverage().
  [[nodiscard]] bool allows_result(const Fragments& covered, Pixel pixel,
                                   std::optional<Color> color) const;

 private:
  [[nodiscard]] bool allows_texel(const TolerantTriangle& triangle, Pixel pixel, Color color) const;
  [[nodiscard]] bool allows_clipped_color(const TolerantTriangle& triangle, Pixel pixel,
                                          Color color) const;
  [[nodiscard]] std::vector<int> texel_indices(const TolerantTriangle& triangle,
                                               const PerCorner& coordinates, int size,
                                               Pixel pixel) const;

  const CallModel& model_;
  Case scene_;
  std::vector<TolerantTriangle> triangles_;
};

/// Whether a pixel of this colour may be that texel's.
bool shows_texel(Color color, Color texel, const Contract& contract);

/// The texel that a pixel of this colour shows. Of several, it is the closest to `expected`.
std::optional<Pixel> texel_shown(Color color, const Texture& texture, Pixel expected,
                                 const Contract& contract);

}  // namespace rastercheck::internal
