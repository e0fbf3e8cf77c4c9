#include "run/slow_leak.hpp"

#include "core/contract/conventions.hpp"
#include "judge/property.hpp"
#include "pipeline/pipeline.hpp"
#include "support/os/memory.hpp"
#include "support/os/signals.hpp"

namespace rastercheck::internal {
namespace {

constexpr int triangles_per_draw = 64;

/// A slower leak would take over 4 million calls to reach the default limit.
constexpr std::uint64_t least_bytes_per_call = 256;

/// A plain triangle, those on which a rasterizer returns early and may forget to free, and a tall
/// one for a table with an entry for each row.
std::vector<Triangle> leak_provokers(const Contract& contract) {
  const Triangle plain = front_facing({vertex(1, 1), vertex(6, 2), vertex(3, 7)}, contract);
  return {
      plain,
      {plain[0], plain[2], plain[1]},
      {plain[0], plain[0], plain[1]},
      front_facing({vertex(-7, -7), vertex(-2, -6), vertex(-5, -1)}, contract),
      front_facing({vertex(1, 0), vertex(3, 1), vertex(2, std::min(64, longest_side(contract)))},
                   contract)};
}

Case taking_turns(std::span<const Triangle> triangles, int count, const Contract& contract) {
  const int side = std::min(16, longest_side(contract));
  Case scene{.canvas = {side, side}};
  for (int i = 0; i < count; ++i) scene.add(triangles[i % triangles.size()]);
  scene.canvas.height = std::max(side, static_cast<int>(reach_of(scene.vertices)));
  return scene;
}

bool keeps_growing(IsolatedSubject& subject, const Contract& contract, const Case& scene) {
  const std::uint64_t before = subject.memory_growth();
  judge(fault_property(), subject, contract, scene);
  return subject.memory_growth() - before >= least_bytes_per_call * scene.count() * scene.repeat;
}

bool grows_at_all(IsolatedSubject& subject, const Contract& contract, const Case& scene) {
  subject.restart();
  try {
    return keeps_growing(subject, contract, scene);
  } catch (const SubjectFault& fault) {
    return is_about_growth(fault.what());
  }
}

std::optional<Leak> repeat_to_the_limit(IsolatedSubject& subject, const Contract& contract,
                                        const Triangle& triangle, int draws_per_round) {
  Case round = taking_turns({&triangle, 1}, triangles_per_draw, contract);
  round.repeat = draws_per_round;
  subject.restart();
  std::int64_t rounds = 1;
  std::string message;
  try {
    while (keeps_growing(subject, contract, round)) ++rounds;
    return std::nullopt;
  } catch (const SubjectFault& fault) {
    message = fault.what();
  }
  if (!is_about_growth(message)) return std::nullopt;
  // Half as many again leaves room for a process that starts with more to spare.
  const std::int64_t calls = rounds * draws_per_round * triangles_per_draw * 3 / 2;
  // Each repeat is a message to the worker, so a long run is made of more triangles instead.
  constexpr std::int64_t most_repeats = 50'000;
  const auto count = static_cast<int>(calls / most_repeats + 1);
  Case scene = taking_turns({&triangle, 1}, count, contract);
  scene.repeat = static_cast<int>(calls / count);
  return Leak{{&fault_property(), contract, {std::move(scene)}}, {0, Defect::crash, message}};
}

}  // namespace

bool should_look_for_leak(const Plan& plan, const std::optional<Investigation>& fault) {
  // In a sanitized harness, freed memory is held back for so long that every subject seems to leak.
  if (plan.replaying || has_address_sanitizer()) return false;
  if (fault) return !fault->repeats && is_about_growth(fault->finding.failure.message);
  return std::ranges::count(plan.properties, &fault_property()) > 0;
}

std::optional<Leak> find_slow_leak(IsolatedSubject& subject, const Contract& contract) {
  const std::vector<Triangle> provokers = leak_provokers(contract);
  Case all = taking_turns(provokers, triangles_per_draw, contract);
  // Enough calls for the slowest leak to reach a mebibyte, which shows above what malloc keeps.
  all.repeat = std::max(1, static_cast<int>(64 / subject.rates().slowness));
  try {
    if (!grows_at_all(subject, contract, all)) return std::nullopt;
    for (const Triangle& triangle : provokers) {
      if (auto leak = repeat_to_the_limit(subject, contract, triangle, all.repeat)) return leak;
    }
    return std::nullopt;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

}  // namespace rastercheck::internal
