// What calls to a subject cost, counted instead of timed, so that a budget ends at the same call on
// any machine. The unit is about a second of a usual compiled rasterizer on a desktop computer.
#pragma once

#include "core/case.hpp"

namespace rastercheck::internal {

struct WorkRates {
  static constexpr double start = 2e-3;  ///< Of a worker process.
  static constexpr double host_start = 25e-3;
  static constexpr double growth_to_limit = 0.4;  ///< Of filling memory until it is a fault.
  static constexpr double message = 25e-6;        ///< To the worker and back.
  static constexpr double triangle = 2e-6;
  static constexpr double vertex = 2e-8;
  static constexpr double canvas_pixel = 3e-10;  ///< Searched after each call.
  static constexpr double drawn_pixel = 2e-8;
  static constexpr double visited_pixel = 4e-9;

  double slowness = 1;          ///< How many times as much all but the last cost this subject.
  double unclamped_visits = 0;  ///< What each pixel of an unclamped_area costs it, in visits.

  [[nodiscard]] double of_unclamped(const Case& scene) const {
    if (unclamped_visits == 0) return 0;
    return visited_pixel * unclamped_visits * unclamped_area(scene);
  }

  [[nodiscard]] double of_draw(const Case& scene, bool as_mesh) const {
    const auto triangles = static_cast<double>(scene.count());
    const double searched = (as_mesh ? 1 : triangles) * static_cast<double>(scene.canvas.area());
    return of_unclamped(scene) +
           slowness * (message + triangle * triangles + canvas_pixel * searched +
                       vertex * static_cast<double>(scene.vertices.size()));
  }
};

}  // namespace rastercheck::internal
