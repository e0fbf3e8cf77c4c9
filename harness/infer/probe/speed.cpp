#include "infer/probe/speed.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "core/case.hpp"
#include "generate/random.hpp"
#include "pipeline/pipeline.hpp"
#include "support/stopwatch.hpp"

namespace rastercheck::internal {
namespace {

/// Below this many seconds a call, timing has no influence on which cases are run.
constexpr double slow_call = 0.002;
constexpr double effort_for_programs = 1.0 / 16;

/// Of work off the canvas: the most for one case, and the mean over the cases that exceed the mean.
constexpr double most_unclamped_work = 0x1p28 * WorkRates::visited_pixel;
constexpr double mean_unclamped_work = 0x1p19 * WorkRates::visited_pixel;

Case square_half(const Contract& contract, int side, double low, double high) {
  const Triangle triangle{vertex(low, low, {255, 0, 0, 255}),
                          vertex(high, low + 1, {0, 255, 0, 255}), vertex(low + 1, high)};
  return scene_of({side, side}, {front_facing(triangle, contract)});
}

/// A busy machine can only add time, so this is the best of many tries, which end once one is under
/// `good_enough`. A long call is interrupted in every try, and there processor time serves instead.
double time_call(IsolatedSubject& subject, const Case& scene, double good_enough) {
  double best = INFINITY;
  const double used_before = subject.processor_seconds();
  const Stopwatch total;
  int tries = 0;
  for (; tries < 20 && best > good_enough && (tries < 2 || total.seconds() < 0.3); ++tries) {
    const Stopwatch clock;
    subject.draw(scene, {});
    best = std::min(best, clock.seconds());
  }
  const double used = (subject.processor_seconds() - used_before) / tries;
  const bool mostly_waits = used < best / 20;  // For a program or a device.
  return mostly_waits ? best : std::min(best, used);
}

/// Seconds for each pixel of unclamped_area, or 0 if time does not grow with that. From one size to
/// the next, the area grows 16 times and the number of rows only 4 times.
template <typename SceneOfReach>
double time_unclamped_pixel(IsolatedSubject& subject, int range, SceneOfReach scene_of_reach) {
  const double overhead = subject.timeouts().seconds_per_triangle;
  const double noticeable = std::max(2 * slow_call, overhead);
  double before = 0;
  for (int reach = 64; reach <= range; reach *= 4) {
    const Case scene = scene_of_reach(reach);
    const double seconds = time_call(subject, scene, overhead + noticeable) - overhead;
    if (seconds > noticeable && seconds > 8 * before) return seconds / unclamped_area(scene);
    before = seconds;
  }
  return 0;
}

void measure_unclamped(IsolatedSubject& subject, Probe& probed, Speed& speed) {
  const Contract& contract = probed.contract;
  if (contract.off_canvas == OffCanvas::forbidden) return;
  const auto [width, height] = contract.max_triangle;
  const int range = width == 0 ? contract.range : std::min({contract.range, width / 2, height / 2});
  double seconds = time_unclamped_pixel(
      subject, range, [&](int reach) { return square_half(contract, 8, -reach, reach); });
  for (const int side : {1, -1}) {
    if (seconds > 0) break;
    seconds = time_unclamped_pixel(subject, range, [&](int reach) {
      return square_half(contract, 8, side * (reach - 4), side * reach);
    });
  }
  if (seconds == 0) return;
  subject.timeouts().seconds_per_unclamped_pixel = seconds;
  // It visits tiles, pixels in compiled code, or pixels in a script.
  speed.rates.unclamped_visits = seconds < 1.2e-10 ? 1.0 / 64 : seconds < 4e-8 ? 1 : 64;
  const double widest =
      std::sqrt(most_unclamped_work / WorkRates::visited_pixel / speed.rates.unclamped_visits);
  probed.notes.push_back(fmt::format(
      "Drawing time grows with how far a triangle reaches off the canvas, so fewer such cases are "
      "run{}. Clamp its box to the canvas to have them all checked.",
      widest < 2.0 * contract.range
          ? fmt::format(", and none with a box of over {0:.0f}x{0:.0f} pixels", widest)
          : ""));
}

void measure(IsolatedSubject& subject, Probe& probed, bool is_shard, Speed& speed) {
  const Contract& contract = probed.contract;
  Timeouts& timeouts = subject.timeouts();
  timeouts.seconds_per_triangle = time_call(subject, square_half(contract, 8, 0, 7), 0);
  int side = std::min(128, longest_side(contract));
  if (contract.max_triangle[0] > 0) side = std::min(side, std::ranges::min(contract.max_triangle));
  timeouts.seconds_per_pixel =
      time_call(subject, square_half(contract, side, 0, side - 1), slow_call) / (side * side);

  const double usual_effort = speed.effort;
  while (timeouts.seconds_per_triangle * speed.effort > slow_call / 4 &&
         timeouts.seconds_per_triangle > slow_call &&
         find_setting(probed.settings, "effort") == nullptr) {
    speed.effort /= 4;
  }
  if (speed.effort != usual_effort && is_shard) {
    probed.notes.emplace_back(
        "Calls are slow, but shards run every case; --cases sets the number.");
  } else if (speed.effort != usual_effort) {
    speed.share_of_cases = speed.effort;
    speed.has_fewer_cases = true;
    probed.notes.push_back(
        fmt::format("Calls are slow, so 1/{} of the usual cases are run. --set effort={} does the "
                    "same on any machine, and --cases sets the number.",
                    1 / speed.effort, std::max(speed.effort, 0.001)));
  }
  measure_unclamped(subject, probed, speed);
}

}  // namespace

bool Speed::is_too_slow(const Case& scene) const {
  return rates.of_unclamped(scene) > most_unclamped_work;
}

std::optional<Case> Speed::thinned(Case scene, std::uint64_t index) const {
  if (rates.of_unclamped(scene) <= mean_unclamped_work) return scene;
  if (scene.count() > 2) scene = slice(scene, 0, 2);
  if (is_too_slow(scene) || Random(index).unit() * rates.of_unclamped(scene) > mean_unclamped_work)
    return std::nullopt;
  return scene;
}

std::vector<Case> Speed::widest_scenes(const Contract& contract) const {
  std::vector<Case> scenes;
  for (int power = 128; rates.unclamped_visits > 0 && power <= contract.range; power *= 2) {
    for (const int range : {power, power * 3 / 2, contract.range}) {
      const bool is_due = range == contract.range ? 2 * power > range : range < contract.range;
      Case scene = widest_scene(contract, range);
      if (is_due && !is_too_slow(scene)) scenes.push_back(std::move(scene));
    }
  }
  return scenes;
}

Case widest_scene(const Contract& contract, int range) {
  const int side = std::min(8, range);
  const Triangle triangle{vertex(-range, -range), vertex(range, -range), vertex(0, range)};
  Case scene = scene_of({side, side}, {front_facing(triangle, contract)});
  scene.family = "widest";
  return scene;
}

Speed measure_speed(IsolatedSubject& subject, Probe& probed, bool is_shard) {
  const bool by_default =
      subject.source().is_program && find_setting(probed.settings, "effort") == nullptr;
  Speed speed{.effort = by_default ? effort_for_programs : probed.contract.effort};
  // Every call has the whole of a fixed canvas searched after it.
  const std::size_t screens = fixed_canvas(probed.contract).value_or(Size{}).area() >> 16;
  if (screens >= 2 && find_setting(probed.settings, "effort") == nullptr) {
    speed.effort /= static_cast<double>(std::bit_floor(screens));
    speed.has_fewer_cases = true;
  }
  speed.share_of_cases = speed.effort;
  try {
    if (!probed.hung) measure(subject, probed, is_shard, speed);
  } catch (const SubjectFault& fault) {
    if (!probed.faulted) probed.faulted = fault.scene;
    probed.hung = fault.kind == FaultKind::hang;
  }
  speed.rates.slowness = 1 / std::min(1.0, speed.effort);
  subject.rates() = speed.rates;
  subject.timeouts().allowance = Timeouts::usual;
  return speed;
}

}  // namespace rastercheck::internal
