// Deals the tasks' cases to worker processes in chunks. Chunks are counted in order, whichever
// finishes first, so the outcome is that of one worker taking every case in turn.
#pragma once

#include "infer/probe/speed.hpp"
#include "run/results.hpp"
#include "run/task.hpp"

namespace rastercheck::internal {

/// A case that ended its chunk early.
struct FailedCase {
  std::uint64_t index = 0;
  Defect defect = Defect::missing;
  std::string message;
};

struct Outcome {
  ChunkTotals totals;
  std::vector<Chunk> chunks;  ///< Only if the schedule keeps them.
  std::optional<FailedCase> failure;
  std::optional<FailedCase> fault;  ///< The first. A call that was stopped early is none.
  double seconds = 0;               ///< Of all the workers together.
};

struct Schedule {
  int jobs = 1;
  Shard shard;
  std::optional<double> seconds;  ///< The tasks take turns until then.
  bool keep_chunks = false;
  std::function<void(const Progress&)> progress;
};

/// Fills `outcomes`, one for each task, as it goes: they hold what was done if Interrupted is
/// thrown.
void run_tasks(IsolatedSubject& subject, const std::vector<Task>& tasks, const Schedule& schedule,
               std::vector<Outcome>& outcomes);

}  // namespace rastercheck::internal
