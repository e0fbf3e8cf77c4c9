#include "probe/pace.hpp"

#include <fmt/core.h>

#include <cmath>

#include "contract/conventions.hpp"
#include "scene/scene.hpp"
#include "support/stopwatch.hpp"

namespace rastercheck {
namespace {

/// Below this many seconds a call, timing has no influence on which cases are run.
constexpr double slow_call = 0.002;
constexpr double effort_for_programs = 1.0 / 16;

/// Seconds to draw a triangle from `low` to `high` in both windings. A busy machine can only add
/// time, so this is the best of a few tries, which end once one is under `good_enough`.
double time_triangle(Subject& subject, int side, double low, double high, double good_enough) {
  const Vertex a = vertex(low, low, {255, 0, 0, 255});
  const Vertex b = vertex(high, low + 1, {0, 255, 0, 255});
  const Vertex c = vertex(low + 1, high);
  const Scene scene = scene_of({side, side}, {{a, b, c}, {a, c, b}});
  double best = INFINITY;
  const Stopwatch total;
  for (int i = 0; i < 6 && best > good_enough && (i < 2 || total.seconds() < 1); ++i) {
    const Stopwatch clock;
    subject.draw(scene, {});
    best = std::min(best, clock.seconds() / 2);
  }
  return best;
}

void measure(IsolatedSubject& subject, Probe& probed, bool is_shard, Pace& pace) {
  const Contract& contract = probed.contract;
  Patience& patience = subject.patience();
  patience.seconds_per_triangle = time_triangle(subject, 8, 0, 8, 0);
  const int side = std::min(128, longest_side(contract));
  patience.seconds_per_pixel = time_triangle(subject, side, 0, side, slow_call) / (side * side);

  const double usual_effort = pace.effort;
  while (patience.seconds_per_triangle * pace.effort > slow_call / 4 &&
         patience.seconds_per_triangle > slow_call &&
         find_setting(probed.settings, "effort") == nullptr) {
    pace.effort /= 4;
  }
  if (pace.effort != usual_effort && is_shard) {
    probed.notes.emplace_back(
        "Calls are slow, but shards run every case; --cases sets the number.");
  } else if (pace.effort != usual_effort) {
    pace.share_of_cases = pace.effort;
    probed.notes.push_back(fmt::format(
        "A call takes {:.0f} ms, so 1/{} of the usual cases are run; --cases sets the number.",
        1000 * patience.seconds_per_triangle, 1 / pace.effort));
  }

  const double limit = std::max(0.005, 100 * patience.seconds_per_triangle);
  for (int reach = 256; reach <= contract.range && !pace.widest_box; reach *= 2) {
    if (time_triangle(subject, 8, -reach, reach, limit) <= limit) continue;
    pace.widest_box = reach;
    probed.notes.push_back(
        fmt::format("Drawing time grows with a triangle's size off the canvas, so triangles with a "
                    "bounding box over "
                    "{0}x{0} that leave the canvas were not tried. Clamp the box to the canvas to "
                    "have them checked.",
                    reach));
  }
}

}  // namespace

bool Pace::is_too_slow(const Scene& scene) const {
  if (!widest_box || is_on_canvas(scene)) return false;
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    const auto [a, b, c] = scene.triangle(i);
    const double width = std::max({a.x, b.x, c.x}) - std::min({a.x, b.x, c.x});
    const double height = std::max({a.y, b.y, c.y}) - std::min({a.y, b.y, c.y});
    if (width * height > *widest_box * *widest_box) return true;
  }
  return false;
}

Pace measure_pace(IsolatedSubject& subject, Probe& probed, bool is_shard) {
  const bool by_default =
      subject.source().is_program && find_setting(probed.settings, "effort") == nullptr;
  Pace pace{.effort = by_default ? effort_for_programs : probed.contract.effort};
  pace.share_of_cases = pace.effort;
  try {
    measure(subject, probed, is_shard, pace);
  } catch (const SubjectFault& fault) {
    if (!probed.faulted) probed.faulted = fault.scene;
  }
  subject.patience().allowance = std::min(subject.patience().allowance, Patience::usual);
  return pace;
}

}  // namespace rastercheck
