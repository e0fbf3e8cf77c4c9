#include <rastercheck/subject.hpp>

#include "support/stopwatch.hpp"

namespace rastercheck {

double Subject::time(const Scene& scene) {
  const Stopwatch clock;
  draw(scene, {.as_mesh = true, .colors = true});
  return clock.seconds();
}

}  // namespace rastercheck
