#include "support/os/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <ctime>
#include <fstream>
#include <sstream>

#include "support/os/signals.hpp"
#include "support/os/system.hpp"

namespace rastercheck::internal {
namespace {

static_assert(std::is_same_v<ProcessId, pid_t> && standard_error == STDERR_FILENO);

/// If the parent is killed outright, this takes down whatever the child started as well.
void die_with(pid_t parent) {
  setpgid(0, 0);
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGHUP, [](int) { kill(0, SIGKILL); });
  prctl(PR_SET_PDEATHSIG, SIGHUP);
  if (getppid() != parent) _exit(0);
}

void redirect_streams(const Descriptor& output) {
  const Descriptor nothing(open("/dev/null", O_RDONLY));
  dup2(nothing.get(), STDIN_FILENO);
  dup2(output.get(), STDOUT_FILENO);
  dup2(output.get(), STDERR_FILENO);
  // Whatever waits in a buffer is lost in a crash.
  setvbuf(stdout, nullptr, _IONBF, 0);
}

std::vector<char*> null_terminated(const std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (std::size_t i = 0; i < texts.size(); ++i) pointers[i] = const_cast<char*>(texts[i].c_str());
  return pointers;
}

std::vector<std::string> environment_with(const std::vector<std::string>& changes) {
  std::vector<std::string> all = changes;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view text = *variable;
    const auto replaces = [&](const std::string& change) {
      return text.starts_with(change.substr(0, change.find('=') + 1));
    };
    if (std::ranges::none_of(changes, replaces)) all.emplace_back(text);
  }
  return all;
}

}  // namespace

ProcessId spawn(const std::vector<std::string>& command, int input, int output,
                const Surroundings& surroundings) {
  const std::vector<std::string> environment = environment_with(surroundings.environment);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (input >= 0) posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  if (output >= 0) posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  if (surroundings.errors >= 0)
    posix_spawn_file_actions_adddup2(&actions, surroundings.errors, STDERR_FILENO);
  // Duplicating a descriptor onto itself clears its close-on-exec flag.
  for (const int kept : surroundings.inherited)
    posix_spawn_file_actions_adddup2(&actions, kept, kept);
  pid_t process = 0;
  const int error =
      posix_spawnp(&process, command.at(0).c_str(), &actions, nullptr,
                   null_terminated(command).data(), null_terminated(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw Error(fmt::format("cannot run {}: {}", command[0], std::strerror(error)));
  return process;
}

Captured capture(const std::vector<std::string>& command, bool with_errors) {
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
  Pipe output = make_pipe();
  const ProcessId process = spawn(command, nothing.get(), output.write_end.get(),
                                  {.errors = (with_errors ? output.write_end : nothing).get()});
  output.write_end.close();
  Captured captured;
  std::array<char, 4096> block{};
  for (std::ptrdiff_t count = 0; (count = output.read_end.read_some(block)) > 0;)
    captured.output.append(block.data(), count);
  captured.status = wait_for(process);
  return captured;
}

int run_in_foreground(const std::vector<std::string>& command, const Surroundings& surroundings) {
  std::fflush(nullptr);
  const ProcessId process = spawn(command, -1, -1, surroundings);
  struct sigaction ignore {};
  struct sigaction before {};
  ignore.sa_handler = SIG_IGN;
  sigaction(SIGINT, &ignore, &before);
  constexpr int tick_milliseconds = 50;
  while (!has_exited(process) && interrupt_signal() == 0) wait_for_any({}, tick_milliseconds);
  if (interrupt_signal() != 0) kill(process, SIGTERM);
  const int status = wait_for(process);
  sigaction(SIGINT, &before, nullptr);
  return status;
}

void restart_this_program(std::vector<std::string> arguments,
                          const std::vector<std::string>& environment) {
  arguments.insert(arguments.begin(), path_of_this_program());
  const std::vector<std::string> variables = environment_with(environment);
  execve(arguments[0].c_str(), null_terminated(arguments).data(),
         null_terminated(variables).data());
  throw Error(fmt::format("cannot run {}: {}", arguments[0], std::strerror(errno)));
}

bool is_on_path(const std::string& program) {
  std::istringstream folders(environment_variable("PATH"));
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((std::filesystem::path(folder) / program).c_str(), X_OK) == 0) return true;
  }
  return false;
}

ProcessId this_process() { return getpid(); }

ProcessId fork_group(const Descriptor& output, const std::function<void()>& body) {
  const pid_t parent = getpid();
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw Error(fmt::format("cannot start a worker: {}", std::strerror(errno)));
  if (child > 0) {
    setpgid(child, child);
    return child;
  }
  die_with(parent);
  redirect_streams(output);
  // An exception must not carry the copy back into the parent's code.
  [&]() noexcept { body(); }();
  kill(0, SIGKILL);
  _exit(0);
}

void kill_process(ProcessId process, bool with_group) {
  if (with_group) kill(-process, SIGKILL);
  kill(process, SIGKILL);
}

bool has_exited(ProcessId process) {
  siginfo_t info{};
  return waitid(P_PID, process, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

int wait_for(ProcessId process) {
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

double processor_seconds(ProcessId process) {
  clockid_t clock{};
  timespec time{};
  if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &time) != 0) return 0;
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

bool is_runnable(ProcessId process) {
  std::string status;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), status);
  // The state follows the program's name, which is in brackets and may hold more of them.
  const std::size_t name_end = status.rfind(')');
  return name_end != std::string::npos && status.compare(name_end, 3, ") R") == 0 &&
         processor_seconds(process) > 0;
}

std::string describe_exit(int status) {
  if (!WIFSIGNALED(status)) return fmt::format("exited with status {}", WEXITSTATUS(status));
  const int number = WTERMSIG(status);
  return fmt::format("was killed by signal {} ({})", number, strsignal(number));
}

}  // namespace rastercheck::internal
