// The sample masks that a plug-in is lent. They are guarded like any canvas of 16-bit pixels.
#pragma once

#include "subject/guarded_canvas.hpp"

namespace rastercheck::internal {

class MaskCanvas {
 public:
  explicit MaskCanvas(bool sanitized) : canvas_({}, {PixelFormat::rgb565}, sanitized) {}

  /// Lays out zeroed masks for the scene.
  void resize(const Case& scene) { canvas_.resize(scene.canvas, scene.padding); }
  [[nodiscard]] void* memory() const { return canvas_.view().memory; }

  /// Appends the masks as one layer and zeroes them. Throws a SubjectFault for a write beside them.
  void collect(const Case& scene, Fragments& out);

 private:
  GuardedCanvas canvas_;
};

}  // namespace rastercheck::internal
