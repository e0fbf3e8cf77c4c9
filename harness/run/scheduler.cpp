#include "run/scheduler.hpp"

#include "subject/wire.hpp"
#include "support/os/memory.hpp"
#include "support/stopwatch.hpp"

namespace rastercheck::internal {
namespace {

struct Assignment {
  std::size_t task = 0;
  std::uint64_t chunk = 0;
};

/// A worker's count of its chunk, in memory that survives its crash. The names are literals, which
/// have the same address on both sides of a fork.
struct ChunkCounters {
  std::uint64_t index = 0;
  std::uint64_t cases = 0;
  std::uint64_t triangles = 0;
  std::uint64_t ties = 0;
  std::uint64_t left_out = 0;
  std::uint64_t puts_off_canvas = 0;
  std::array<std::pair<std::string_view, std::uint64_t>, 64> families{};

  void count(std::string_view family, const Verdict& verdict) {
    ++cases;
    triangles += verdict.triangles;
    ties += verdict.ties;
    puts_off_canvas += verdict.puts_off_canvas;
    for (auto& [name, total] : families) {
      if (total != 0 && name.data() != family.data()) continue;
      name = family;
      ++total;
      break;
    }
  }

  [[nodiscard]] Tally tally() const {
    Tally result{cases, triangles, ties, {}, left_out, puts_off_canvas};
    for (const auto& [name, total] : families) {
      if (total != 0) result.families[std::string(name.empty() ? "saved" : name)] += total;
    }
    return result;
  }
};

/// Runs in the worker. The reply is empty unless a case fails.
std::string judge_chunk(Subject& subject, const Task& task, std::uint64_t chunk,
                        ChunkCounters& counters) {
  const std::uint64_t end = std::min(task.count(), (chunk + 1) * task.chunk_size);
  for (counters.index = chunk * task.chunk_size; counters.index < end; ++counters.index) {
    const Case scene = task.at(counters.index);
    if (scene.count() == 0) {
      ++counters.left_out;
      continue;
    }
    const Verdict verdict = judge(*task.property, subject, task.contract, scene);
    counters.count(scene.family, verdict);
    if (verdict.failure) return wire::pack(verdict.failure->defect, verdict.failure->message);
  }
  return "";
}

/// The chunks of one task that this shard has given out and got back.
struct Queue {
  std::uint64_t next = 0;
  std::uint64_t next_to_count = 0;
  bool closed = false;  ///< Whatever the chunks under way bring, no later one will count.
  std::map<std::uint64_t, std::pair<Chunk, FailedCase>> waiting;
};

struct WorkerSlot {
  std::shared_ptr<ChunkCounters> counters = make_process_shared<ChunkCounters>();
  std::unique_ptr<Worker> worker;
  std::optional<Assignment> assignment;
  Stopwatch since_assigned;
};

class Scheduler {
 public:
  Scheduler(IsolatedSubject& subject, const std::vector<Task>& tasks, const Schedule& schedule,
            std::vector<Outcome>& outcomes)
      : subject_(subject),
        tasks_(tasks),
        schedule_(schedule),
        outcomes_(outcomes),
        slots_(schedule.jobs) {
    queues_.assign(tasks.size(), first_queue());
  }

  /// Waiting out a hang in every property would take a minute, so the tasks after the first that
  /// hangs get a short timeout. They start afresh, or the result would depend on how far they had
  /// got by then.
  void run() {
    serve();
    if (!first_to_hang_) return;
    for (std::size_t task = *first_to_hang_ + 1; !schedule_.seconds && task < tasks_.size();
         ++task) {
      outcomes_[task] = {};
      queues_[task] = first_queue();
    }
    first_to_hang_.reset();
    subject_.timeouts().allowance = Timeouts::after_a_hang;
    serve();
  }

 private:
  [[nodiscard]] Queue first_queue() const {
    const auto first = static_cast<std::uint64_t>(schedule_.shard.index - 1);
    return {first, first};
  }

  [[nodiscard]] bool has_full_timeout() const {
    return subject_.timeouts().allowance >= Timeouts::usual;
  }

  void serve() {
    while (true) {
      std::vector<Worker*> busy;
      for (WorkerSlot& slot : slots_) {
        if (!slot.assignment) assign(slot);
        if (slot.assignment) busy.push_back(slot.worker.get());
      }
      if (busy.empty()) return;
      const Worker* ready = Worker::poll(busy);
      for (WorkerSlot& slot : slots_) {
        if (ready != nullptr && slot.worker.get() == ready) collect(slot);
      }
      report_progress();
    }
  }

  [[nodiscard]] bool has_work(std::size_t task) const {
    const bool waits = first_to_hang_ && (task > *first_to_hang_ || schedule_.seconds);
    return !waits && !queues_[task].closed &&
           queues_[task].next * tasks_[task].chunk_size < tasks_[task].count();
  }

  std::optional<std::size_t> choose_task() {
    const bool timed = schedule_.seconds.has_value();
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
      const std::size_t task = (turn_ + i) % tasks_.size();
      // However short the time, each task gets one chunk.
      const bool started = queues_[task].next >= static_cast<std::uint64_t>(schedule_.shard.count);
      if (!has_work(task) || (timed && started && clock_.seconds() > *schedule_.seconds)) continue;
      turn_ = timed ? task + 1 : task;
      return task;
    }
    return std::nullopt;
  }

  void assign(WorkerSlot& slot) {
    const auto task = choose_task();
    if (!task) return;
    if (!slot.worker) {
      const Handler handler = [&](Subject& subject, std::string_view request) {
        const auto assignment = wire::take<Assignment>(request);
        return judge_chunk(subject, tasks_[assignment.task], assignment.chunk, *slot.counters);
      };
      slot.worker = std::make_unique<Worker>(subject_.source(), handler, subject_.timeouts());
    }
    slot.assignment = {*task, queues_[*task].next};
    queues_[*task].next += schedule_.shard.count;
    *slot.counters = {.index = slot.assignment->chunk * tasks_[*task].chunk_size};
    slot.since_assigned = {};
    slot.worker->send(wire::pack(*slot.assignment));
  }

  void collect(WorkerSlot& slot) {
    const auto [task, number] = *std::exchange(slot.assignment, std::nullopt);
    Chunk chunk{.number = number};
    FailedCase failed_case;
    try {
      const std::string reply = slot.worker->receive();
      if (std::string_view in = reply; !in.empty()) {
        chunk.end = Chunk::End::failed;
        failed_case = {0, wire::take<Defect>(in), wire::take<std::string>(in)};
      }
    } catch (const SubjectFault& fault) {
      slot.worker.reset();
      chunk.end = fault.kind == FaultKind::hang ? Chunk::End::hung : Chunk::End::crashed;
      failed_case = {0, defect_of(fault.kind), fault.what()};
    }
    outcomes_[task].seconds += slot.since_assigned.seconds();
    chunk.tally = slot.counters->tally();
    failed_case.index = slot.counters->index;
    Queue& queue = queues_[task];
    queue.closed = queue.closed || chunk.end == Chunk::End::failed || chunk.end == Chunk::End::hung;
    queue.waiting.emplace(number, std::pair(std::move(chunk), std::move(failed_case)));
    count_in_order(queue, outcomes_[task]);
    if (outcomes_[task].totals.hung && has_full_timeout())
      first_to_hang_ = std::min(task, first_to_hang_.value_or(task));
    last_task_ = task;
  }

  void count_in_order(Queue& queue, Outcome& outcome) const {
    while (!outcome.totals.is_closed()) {
      auto node = queue.waiting.extract(queue.next_to_count);
      if (node.empty()) return;
      queue.next_to_count += schedule_.shard.count;
      auto& [chunk, failed_case] = node.mapped();
      outcome.totals.add(chunk);
      if (chunk.end == Chunk::End::failed) {
        outcome.failure = std::move(failed_case);
      } else if (!outcome.fault && (chunk.end == Chunk::End::crashed ||
                                    (chunk.end == Chunk::End::hung && has_full_timeout()))) {
        outcome.fault = std::move(failed_case);
      }
      if (schedule_.keep_chunks) outcome.chunks.push_back(std::move(chunk));
    }
    queue.closed = true;
  }

  void report_progress() const {
    if (!schedule_.progress) return;
    Progress progress{subject_.source().name, tasks_[last_task_].property->name, 0, 0,
                      clock_.seconds()};
    double planned = 0;
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
      const std::uint64_t done = outcomes_[i].totals.tally.cases;
      progress.cases += done;
      planned +=
          static_cast<double>(queues_[i].closed ? done : tasks_[i].count() / schedule_.shard.count);
    }
    progress.fraction = std::min(
        1.0, schedule_.seconds ? progress.seconds / *schedule_.seconds
                               : static_cast<double>(progress.cases) / std::max(planned, 1.0));
    schedule_.progress(progress);
  }

  IsolatedSubject& subject_;
  const std::vector<Task>& tasks_;
  const Schedule& schedule_;
  std::vector<Outcome>& outcomes_;
  std::vector<Queue> queues_;
  std::vector<WorkerSlot> slots_;
  std::size_t turn_ = 0;
  std::size_t last_task_ = 0;
  std::optional<std::size_t> first_to_hang_;
  Stopwatch clock_;
};

}  // namespace

void run_tasks(IsolatedSubject& subject, const std::vector<Task>& tasks, const Schedule& schedule,
               std::vector<Outcome>& outcomes) {
  outcomes.assign(tasks.size(), {});
  Scheduler(subject, tasks, schedule, outcomes).run();
}

}  // namespace rastercheck::internal
