// How a subject is taken to carry out a draw call: by its contract or, for a diagnosis, with one
// wrong choice. A contract serves wherever a CallModel is wanted.
#pragma once

#include <functional>

#include "core/case.hpp"

namespace rastercheck::internal {

struct CallModel {
  CallModel(const Contract& conventions) : contract(conventions) {}

  /// The scene as the subject understands it.
  [[nodiscard]] Case understood(Case scene) const {
    if (misread) misread(scene);
    return scene;
  }

  Contract contract;
  std::function<void(Case&)> misread;  ///< It keeps the number of triangles or shapes.
  /// From a coordinate in texels and the texture's side, to an index.
  std::function<int(double, int)> texel_index;
  /// From that side, to how many texels a step of one pixel may be off.
  std::function<double(int)> texel_drift;
  Point attribute_offset;           ///< From the sample, to where depth, u and v are taken.
  bool divides_depth_by_w = false;  ///< As if it were a colour under perspective.
  bool has_near_plane = true;
  bool has_far_plane = true;
  /// Pixels by which a line lies beside its place: towards its end, and towards larger numbers.
  double line_lead = 0;
  double line_offset = 0;
  bool sorts_line_ends = false;  ///< The end is then the one that is further along its major axis.
  /// From the count and the index of a sample, to its place within the pixel.
  std::function<Point(int, int)> sample_place;
};

}  // namespace rastercheck::internal
