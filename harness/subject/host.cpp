#include "subject/host.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "subject/guarded_canvas.hpp"
#include "subject/plugin.hpp"
#include "subject/wire.hpp"
#include "subject/worker_child.hpp"
#include "support/os/channel.hpp"
#include "support/os/memory.hpp"
#include "support/os/system.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

std::vector<std::string> sanitizer_environment(const Library& library, OnReport on_report) {
  // Symbols take far longer than a run of most scenes, and are wanted only for the last.
  const std::string common = fmt::format(
      "halt_on_error={0:d}:symbolize={1:d}:abort_on_error={1:d}:color=never:print_summary=1",
      on_report != OnReport::go_on, on_report == OnReport::debug);
  // Leaks are the business of the MemoryWatch, which a large quarantine would mislead.
  std::vector<std::string> variables{
      "ASAN_OPTIONS=" + common +
          ":detect_leaks=0:quarantine_size_mb=16:allocator_may_return_null=1:print_legend=0"
          ":handle_abort=1:handle_sigill=1:handle_sigtrap=1:malloc_context_size=" +
          (on_report == OnReport::debug ? "30" : "0"),
      "UBSAN_OPTIONS=" + common + ":print_stacktrace=1"};
  if (!library.runtime.empty()) {
    variables.push_back(fmt::format("LD_PRELOAD={}:{}", library.runtime.string(),
                                    environment_variable("LD_PRELOAD")));
  }
  return variables;
}

HostedSubject::HostedSubject(const Library& library, const std::string& name,
                             const std::string& settings, OnReport on_report)
    : reader_(library.file.filename()) {
  {
    std::array<Descriptor, 2> ends = make_channel();
    Pipe errors = make_pipe();
    const int heartbeat = current_heartbeat()->file;
    process_ = spawn({path_of_this_program(), std::string(host_argument), library.file, name,
                      std::to_string(ends[1].get()), std::to_string(heartbeat), settings},
                     -1, -1,
                     {errors.write_end.get(),
                      {ends[1].get(), heartbeat},
                      sanitizer_environment(library, on_report)});
    channel_ = std::move(ends[0]);
    errors_ = std::move(errors.read_end);
    errors_.set_blocking(false);
  }
  const std::string greeting = receive();
  std::string_view in = greeting;
  info_ = wire::take<SubjectInfo>(in);
}

HostedSubject::~HostedSubject() {
  if (process_ == 0) return;
  kill_process(process_);
  wait_for(process_);
}

Fragments HostedSubject::draw(const Case& scene, DrawOptions options) {
  if (!send_message(channel_, wire::pack(options, scene))) throw_ended();
  const std::string answer = receive();
  std::string_view in = answer;
  return wire::take<Fragments>(in);
}

std::string HostedSubject::receive() {
  constexpr int timeout_milliseconds = 20;
  std::array awaited{Awaited{&channel_}, Awaited{&errors_}};
  while (!awaited[0].is_ready) {
    wait_for_any(awaited, timeout_milliseconds);
    // What was printed before the reply was sent is in the pipe by now.
    while (awaited[1].is_ready && read_errors()) {
    }
    // A child of the subject may hold the channel open after the host has died.
    if (!awaited[0].is_ready && has_exited(process_)) throw_ended();
  }
  const std::optional<std::string> reply = receive_message(channel_);
  if (!reply) throw_ended();
  return answer_in(*reply);
}

bool HostedSubject::read_errors() {
  constexpr std::size_t longest_line = 1 << 16;
  std::array<char, 4096> block{};
  const std::ptrdiff_t count = errors_.read_some(block);
  if (count == 0) errors_.close();
  if (count <= 0) return false;
  for (const char c : std::string_view(block.data(), count)) {
    if (c != '\n') line_ += c;
    if (c == '\n' || line_.size() == longest_line) pass_on_line();
  }
  return true;
}

/// A raw report is full of addresses, which must not be quoted in a finding.
void HostedSubject::pass_on_line() {
  reader_.read(line_);
  if (!reader_.has_begun()) fmt::print(stderr, "{}\n", line_);
  line_.clear();
}

void HostedSubject::throw_ended() {
  if (process_ == 0) throw SubjectFault(FaultKind::crash, "had already ended");
  // A dying process closes its files first. Killing it now could not change its status.
  kill_process(process_);
  const int status = wait_for(std::exchange(process_, 0));
  while (read_errors()) {
  }
  if (!line_.empty()) pass_on_line();
  if (reports().empty()) throw SubjectFault(FaultKind::crash, describe_exit(status));
  const SanitizerReport& report = reports().back();
  if (const auto touch = describe_stray_touch(report.address, *current_heartbeat()))
    throw SubjectFault(FaultKind::stray_write, *touch);
  throw SubjectFault(FaultKind::crash, "was stopped by a sanitizer: " + report.message);
}

std::string describe_report(const SanitizerReport& report) {
  return describe_stray_touch(report.address, *current_heartbeat()).value_or(report.message);
}

void serve_as_host(std::span<char* const> arguments) {
  const auto descriptor = [&](std::size_t index) {
    const auto number = arguments.size() == 5 ? parse_integer(arguments[index]) : std::nullopt;
    if (!number) throw Error(fmt::format("{} is not for use by hand", host_argument));
    return Descriptor(static_cast<int>(*number));
  };
  const Descriptor channel = descriptor(2);
  const std::shared_ptr<std::byte> heartbeat = map_shared(descriptor(3), sizeof(Heartbeat));
  // Whatever waits in a buffer is lost in a crash.
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  const auto open = [&] {
    return load_plugin(arguments[0], arguments[1], {.sanitized = true, .settings = arguments[4]});
  };
  serve({arguments[1], open}, answer_draw, *reinterpret_cast<Heartbeat*>(heartbeat.get()), channel);
  std::_Exit(0);  // As in a worker, the subject's destructors are not run.
}

}  // namespace rastercheck::internal
