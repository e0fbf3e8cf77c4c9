#include "subject/child_program.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <array>
#include "subject/protocol_reply.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

ChildProgram::ChildProgram(const std::vector<std::string>& command) {
  Pipe output = make_pipe();
  process_ = spawn(command, input_.read_end.get(), output.write_end.get());
  output_ = std::move(output.read_end);
  input_.write_end.set_blocking(false);
}

ChildProgram::~ChildProgram() {
  if (process_ == 0) return;
  kill_process(process_);
  wait_for(process_);
}

std::string_view ChildProgram::read_line(const std::function<void()>& on_progress) {
  while (true) {
    const std::string_view rest = std::string_view(received_).substr(consumed_);
    const std::string_view line = rest.substr(0, rest.find('\n'));
    if (line.size() > protocol::longest_line) {
      throw Error(fmt::format("it printed a line of over {} bytes, which starts {}",
                              protocol::longest_line, excerpt(line)));
    }
    if (line.size() < rest.size()) {
      consumed_ += line.size() + 1;
      return line;
    }
    if (ended_) throw_ended();
    exchange(on_progress);
  }
}

void ChildProgram::exchange(const std::function<void()>& on_progress) {
  constexpr int timeout_milliseconds = 20;
  // A child of the program may hold its output open, so the end of that is not the only sign.
  // This is asked first, since all that a dead program wrote is then in the pipe.
  const bool exited = has_exited(process_);
  std::array awaited{Awaited{&output_},
                     Awaited{unsent_.empty() ? nullptr : &input_.write_end, true}};
  if (!wait_for_any(awaited, timeout_milliseconds)) return;
  if (awaited[1].is_ready && write_some()) on_progress();
  if (awaited[0].is_ready) {
    read_some();
  } else {
    ended_ = exited;
  }
}

bool ChildProgram::write_some() {
  const std::ptrdiff_t count = input_.write_end.write_some(std::string_view(unsent_).substr(sent_));
  if (count <= 0) return false;
  sent_ += count;
  if (sent_ == unsent_.size()) {
    unsent_.clear();
    sent_ = 0;
  }
  return true;
}

void ChildProgram::read_some() {
  std::array<char, 1 << 16> block;  // NOLINT(*-member-init): read() fills it.
  const std::ptrdiff_t count = output_.read_some(block);
  ended_ = count == 0;
  received_.erase(0, std::exchange(consumed_, 0));
  if (count > 0) received_.append(block.data(), count);
}

void ChildProgram::throw_ended() {
  if (process_ == 0) throw SubjectFault(FaultKind::crash, "had already ended");
  throw SubjectFault(FaultKind::crash, describe_exit(wait_for(std::exchange(process_, 0))));
}

}  // namespace rastercheck::internal
