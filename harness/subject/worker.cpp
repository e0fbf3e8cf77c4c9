#include "subject/worker.hpp"

#include <fmt/format.h>

#include "subject/guarded_canvas.hpp"
#include "subject/wire.hpp"
#include "subject/worker_child.hpp"
#include "support/os/channel.hpp"
#include "support/os/memory.hpp"
#include "support/os/process.hpp"
#include "support/os/signals.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr int tick_milliseconds = 20;

/// A longer wait means that the harness itself was held up, by Ctrl-Z or a busy machine, and the
/// subject is not charged for it.
constexpr double longest_tick = 0.05;

}  // namespace

Worker::Worker(SubjectSource source, Handler handler, Timeouts& timeouts, bool echo)
    : source_(std::move(source)), handler_(std::move(handler)), timeouts_(timeouts), echo_(echo) {
  start();
}

void Worker::start() {
  started_ = false;
  stalled_ = processor_seconds_ = 0;
  {
    const Descriptor file = source_.is_hosted ? make_memory_file(sizeof(Heartbeat)) : Descriptor();
    const std::shared_ptr<std::byte> memory = map_shared(file, sizeof(Heartbeat));
    heartbeat_ = {memory, new (memory.get()) Heartbeat{.memory = MemoryWatch(source_.growth_limit),
                                                       .file = file.get()}};
    std::array<Descriptor, 2> ends = make_channel();
    Pipe output = make_pipe();
    process_ = fork_group(output.write_end, [&] {
      ends[0].close();
      note_fault_address(heartbeat_->fault_address);
      serve(source_, handler_, *heartbeat_, ends[1]);
    });
    channel_ = std::move(ends[0]);
    output_ = std::move(output.read_end);
    output_.set_blocking(false);
  }
  try {
    const std::string greeting = receive();
    std::string_view in = greeting;
    info_ = wire::take<SubjectInfo>(in);
    started_ = true;
  } catch (const SubjectFault& fault) {
    throw Error(
        fmt::format("{}: before it could be given a triangle, it {}", source_.name, fault.what()));
  } catch (...) {
    stop();
    throw;
  }
}

int Worker::stop() {
  if (process_ <= 0) return 0;
  kill_process(process_, true);
  const int status = wait_for(std::exchange(process_, 0));
  read_output();
  return status;
}

void Worker::send(std::string_view request) {
  if (heartbeat_->memory.has_reached_limit()) {
    stop();
    start();
  }
  heartbeat_->memory.forgive();
  send_sequel(request);
}

void Worker::send_sequel(std::string_view request) {
  stalled_ = 0;
  resident_ = 0;
  if (!echo_) last_words_ = {};
  gone_ = !send_message(channel_, request);
}

void Worker::read_output() {
  std::array<char, 1 << 16> block;  // NOLINT(*-member-init): read() fills it.
  const std::ptrdiff_t count = output_.read_some(block);
  if (count == 0) output_.close();
  if (count <= 0) return;
  if (echo_) {
    Activity::hide();
    std::fwrite(block.data(), 1, count, stderr);
  }
  last_words_.add({block.data(), static_cast<std::size_t>(count)});
}

void Worker::watch(double elapsed) {
  const std::uint64_t beat = heartbeat_->beats;
  const std::uint64_t triangles = heartbeat_->triangles;
  if (started_ && (beat != last_beat_ || triangles == 0)) {
    timeouts_.longest_call = std::max(timeouts_.longest_call, stalled_);
    last_beat_ = beat;
    stalled_ = 0;
    resident_ = 0;
    return;
  }
  // Time spent waiting for a processor is the machine's, not the subject's.
  const double used = processor_seconds(process_);
  const double since_last = used - std::exchange(processor_seconds_, used);
  stalled_ += std::min({elapsed, longest_tick, is_runnable(process_) ? since_last : elapsed});
  hung_ =
      stalled_ > (started_ ? timeouts_.limit(triangles, heartbeat_->pixels, heartbeat_->unclamped)
                           : Timeouts::start_up);
  if (started_) watch_memory();

  // A child of the subject may hold the channel open after the worker has died.
  gone_ = gone_ || has_exited(process_);
}

/// A loop that allocates for ever could fill the machine before it counts as a hang. One call may
/// also set up a large table, so it is allowed twice as much as steady growth.
void Worker::watch_memory() {
  const std::uint64_t resident = resident_with_children(process_);
  if (resident_ == 0) resident_ = resident;
  overgrown_ = resident > resident_ + 2 * heartbeat_->memory.allowed(heartbeat_->pixels);
  hung_ = hung_ || overgrown_;
}

Worker* Worker::poll(std::span<Worker* const> workers) {
  throw_if_interrupted();
  std::vector<Awaited> events;
  for (Worker* worker : workers) {
    if (worker->hung_ || worker->gone_) return worker;
    events.push_back({&worker->channel_});
    events.push_back({&worker->output_});
  }
  const Stopwatch clock;
  wait_for_any(events, tick_milliseconds);
  const double elapsed = clock.seconds();
  Worker* ready = nullptr;
  for (std::size_t i = 0; i < workers.size(); ++i) {
    if (events[2 * i + 1].is_ready) workers[i]->read_output();
    if (events[2 * i].is_ready) {
      ready = workers[i];
    } else {
      workers[i]->watch(elapsed);
    }
  }
  return ready;
}

void Worker::throw_fault(FaultKind kind, const std::string& message, Case scene) {
  stop();
  const std::string output = last_words_.text(started_ ? 4 : 12);
  const bool quote = !output.empty() && kind == FaultKind::crash;
  throw SubjectFault(kind,
                     quote ? fmt::format("{}, after printing:\n{}", message, output) : message,
                     std::move(scene));
}

void Worker::throw_death() {
  // A dying process closes its files first. Killing it now could not change its status.
  const int status = stop();
  if (const auto touch = describe_stray_touch(heartbeat_->fault_address, *heartbeat_))
    throw_fault(FaultKind::stray_write, *touch);
  throw_fault(FaultKind::crash, describe_exit(status));
}

std::string Worker::receive() {
  while (poll(std::array{this}) == nullptr) {
  }
  if (overgrown_) {
    throw_fault(FaultKind::hang,
                fmt::format("was stopped because its memory grows within one call, by over {} MiB",
                            2 * source_.growth_limit));
  }
  if (hung_) {
    throw_fault(FaultKind::hang, started_
                                     ? "did not return"
                                     : fmt::format("gave no answer in {} s", Timeouts::start_up));
  }
  std::optional<std::string> reply = gone_ ? std::nullopt : receive_message(channel_);
  if (!reply) throw_death();
  timeouts_.longest_call = std::max(timeouts_.longest_call, started_ ? stalled_ : 0);

  try {
    return answer_in(std::move(*reply));
  } catch (SubjectFault& fault) {
    throw_fault(fault.kind, fault.what(), std::move(fault.scene));
  }
}

}  // namespace rastercheck::internal
