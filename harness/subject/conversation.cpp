#include "subject/conversation.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/wait.h>
#include <rastercheck/error.hpp>

#include <csignal>

#include "subject/protocol_reply.hpp"
#include "support/text.hpp"

namespace rastercheck {

Conversation::Conversation(const std::vector<std::string>& command) {
  Pipe output = make_pipe();
  process_ = spawn(command, input_.read_end.get(), output.write_end.get());
  output_ = std::move(output.read_end);
  fcntl(input_.write_end.get(), F_SETFL, O_NONBLOCK);
}

Conversation::~Conversation() {
  if (process_ == 0) return;
  kill(process_, SIGKILL);
  wait_for(process_);
}

std::string_view Conversation::read_line(const std::function<void()>& on_progress) {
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

void Conversation::exchange(const std::function<void()>& on_progress) {
  constexpr int patience_milliseconds = 20;
  // A child of the program may hold its output open, so the end of that is not the only sign.
  // This is asked first, since all that a dead program wrote is then in the pipe.
  const bool exited = has_exited();
  std::array events{pollfd{output_.get(), POLLIN, 0},
                    pollfd{unsent_.empty() ? -1 : input_.write_end.get(), POLLOUT, 0}};
  if (poll(events.data(), events.size(), patience_milliseconds) < 0) return;
  if (events[1].revents != 0 && write_some()) on_progress();
  if (events[0].revents != 0) {
    read_some();
  } else {
    ended_ = exited;
  }
}

bool Conversation::write_some() {
  const ssize_t count =
      write(input_.write_end.get(), unsent_.data() + sent_, unsent_.size() - sent_);
  if (count <= 0) return false;
  sent_ += count;
  if (sent_ == unsent_.size()) {
    unsent_.clear();
    sent_ = 0;
  }
  return true;
}

void Conversation::read_some() {
  std::array<char, 1 << 16> block;  // NOLINT(*-member-init): read() fills it.
  const ssize_t count = read(output_.get(), block.data(), block.size());
  ended_ = count == 0;
  received_.erase(0, std::exchange(consumed_, 0));
  if (count > 0) received_.append(block.data(), count);
}

bool Conversation::has_exited() const {
  siginfo_t info{};
  return waitid(P_PID, process_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

void Conversation::throw_ended() {
  if (process_ == 0) throw SubjectFault(FaultKind::crash, "had already ended");
  throw SubjectFault(FaultKind::crash, describe_exit(wait_for(std::exchange(process_, 0))));
}

}  // namespace rastercheck
