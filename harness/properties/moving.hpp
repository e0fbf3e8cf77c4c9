// Comparing a subject's picture of a scene with its picture of the same scene moved.
#pragma once

#include "properties/differences.hpp"

namespace rastercheck {

Scene moved(const Scene& scene, Pixel shift, Size canvas);

/// The scene moved onto a canvas that holds all of it, and the move.
std::pair<Scene, Pixel> uncropped(const Scene& scene);

struct MoveComparison {
  Layers here;  ///< Both in the first scene's coordinates, cut to what both canvases show.
  Layers there;
  Differences differences;  ///< With `there` as the expected picture.
};

/// `elsewhere` is moved(scene, shift, ...), and `shift` is not negative.
MoveComparison compare_moved(Subject& subject, const Contract& contract, const Scene& scene,
                             const Scene& elsewhere, Pixel shift);

}  // namespace rastercheck
