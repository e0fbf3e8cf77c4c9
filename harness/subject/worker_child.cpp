#include "subject/worker_child.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <csignal>
#include <cstdio>

#include "subject/wire.hpp"

namespace rastercheck {
namespace {

bool receive_bytes(const Descriptor& channel, char* to, std::size_t count) {
  while (count > 0) {
    const ssize_t got = recv(channel.get(), to, count, MSG_WAITALL);
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) return false;
    to += got;
    count -= got;
  }
  return true;
}

/// If the harness is killed outright, this takes down whatever the subject started as well.
void die_with(pid_t harness) {
  setpgid(0, 0);
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGHUP, [](int) { kill(0, SIGKILL); });
  prctl(PR_SET_PDEATHSIG, SIGHUP);
  if (getppid() != harness) _exit(0);
}

void note_fault_addresses() {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  struct sigaction action {};
  action.sa_sigaction = [](int number, siginfo_t* info, void* /*context*/) {
    current_pulse()->fault_address = reinterpret_cast<std::uintptr_t>(info->si_addr);
    raise(number);
  };
  action.sa_flags = SA_SIGINFO | static_cast<int>(SA_RESETHAND);
  sigaction(SIGSEGV, &action, nullptr);
}

void redirect_streams(const Descriptor& output) {
  const Descriptor nothing(open("/dev/null", O_RDONLY));
  dup2(nothing.get(), STDIN_FILENO);
  dup2(output.get(), STDOUT_FILENO);
  dup2(output.get(), STDERR_FILENO);
  // Whatever waits in a buffer is lost in a crash.
  setvbuf(stdout, nullptr, _IONBF, 0);
}

template <typename Work>
std::string reply_to(Work work) {
  try {
    return wire::pack(Reply::answer) + work();
  } catch (const SubjectFault& fault) {
    return wire::pack(Reply::fault, fault.kind, std::string(fault.what()), fault.scene);
  } catch (const std::exception& error) {
    return wire::pack(Reply::error, std::string(error.what()));
  }
}

}  // namespace

bool send_message(const Descriptor& channel, std::string_view message) {
  const std::string framed = wire::pack(message.size()).append(message);
  for (std::string_view rest = framed; !rest.empty();) {
    const ssize_t sent = send(channel.get(), rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) rest.remove_prefix(sent);
  }
  return true;
}

std::optional<std::string> receive_message(const Descriptor& channel) {
  constexpr std::size_t absurd = std::size_t{1} << 36;
  std::size_t size = 0;
  if (!receive_bytes(channel, reinterpret_cast<char*>(&size), sizeof size) || size > absurd)
    return std::nullopt;
  std::string message(size, '\0');
  if (!receive_bytes(channel, message.data(), size)) return std::nullopt;
  return message;
}

void serve(const SubjectSource& source, const Handler& handler, pid_t harness, Pulse& pulse,
           const Descriptor& channel, const Descriptor& output) {
  current_pulse() = &pulse;
  die_with(harness);
  note_fault_addresses();
  redirect_streams(output);

  std::unique_ptr<Subject> subject;
  std::string reply = reply_to([&] {
    subject = source.open();
    return wire::pack(subject->info());
  });
  while (send_message(channel, reply)) {
    const auto request = receive_message(channel);
    if (!request || !subject) break;
    reply = reply_to([&] { return handler(*subject, *request); });
  }
  kill(0, SIGKILL);
  _exit(0);
}

}  // namespace rastercheck
