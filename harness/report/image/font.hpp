// Text in pictures, in a typeface that is built into the program.
#pragma once

#include <memory>

#include "core/case.hpp"

namespace rastercheck::internal {

class Font {
 public:
  /// `height` is in pixels, from the lowest descender to the highest ascender.
  explicit Font(int height);

  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] int line_height() const { return height_ * 4 / 3; }
  [[nodiscard]] int width(std::string_view text) const;

  /// Breaks at spaces, and inside a word only if it is wider than a line.
  [[nodiscard]] std::vector<std::string> wrap(std::string_view text, int line_width) const;

  void draw(Image& image, Pixel top_left, std::string_view text, Color color) const;

 private:
  [[nodiscard]] float advance(int code_point) const;

  struct Face;
  std::shared_ptr<Face> face_;
  int height_;
  float scale_ = 0;
  int ascent_ = 0;
};

}  // namespace rastercheck::internal
