#include "cli/debuggee.hpp"

#include <fmt/format.h>

#include <sstream>

#include "subject/plugin.hpp"
#include "subject/wire.hpp"
#include "support/os/process.hpp"
#include "support/os/system.hpp"

extern "C" {
RASTERCHECK_EXPORT std::byte* volatile rastercheck_bad_pixel = nullptr;

// Since it is weak, a compiler can neither inline it nor drop a call to it.
RASTERCHECK_EXPORT __attribute__((weak)) void rastercheck_before_failing_call(
    std::byte* /*pixel*/) {}
}

namespace rastercheck::internal {

constexpr auto fields_of(const DebugTask& /*task*/) {
  return every_field<DebugTask>(
      std::tuple(&DebugTask::library, &DebugTask::name, &DebugTask::environment, &DebugTask::scene,
                 &DebugTask::singly, &DebugTask::as_mesh, &DebugTask::call, &DebugTask::byte,
                 &DebugTask::settings));
}

namespace {

constexpr const char* task_variable = "RASTERCHECK_DEBUG_TASK";
constexpr const char* restarted_variable = "RASTERCHECK_DEBUG_RESTARTED";

/// The debugger itself must not get the runtime, so it is preloaded only from here on.
void enter_sanitizers(const DebugTask& task) {
  if (task.environment.empty() || !environment_variable(restarted_variable).empty()) return;
  std::vector variables{fmt::format("{}=1", restarted_variable)};
  std::istringstream in(task.environment);
  for (std::string variable; std::getline(in, variable, '\0');) variables.push_back(variable);
  restart_this_program({std::string(debuggee_argument)}, variables);
}

}  // namespace

std::string save_debug_task(const DebugTask& task, const TemporaryFolder& folder) {
  const fs::path file = fs::absolute(folder.path() / "task");
  write_file(file, wire::pack(task));
  return fmt::format("{}={}", task_variable, file.string());
}

int run_as_debuggee() {
  const std::string file = environment_variable(task_variable);
  if (file.empty()) throw Error(fmt::format("{} is not for use by hand", debuggee_argument));
  const std::string bytes = read_file(file);
  std::string_view in = bytes;
  const auto task = wire::take<DebugTask>(in);
  enter_sanitizers(task);

  bool reached = false;
  const auto before_call = [&](const rastercheck_canvas& canvas, std::size_t call) {
    if (call != task.call || std::exchange(reached, true)) return;
    rastercheck_bad_pixel = static_cast<std::byte*>(canvas.memory) + task.byte;
    rastercheck_before_failing_call(rastercheck_bad_pixel);
  };
  const auto subject =
      load_plugin(task.library, task.name, {!task.environment.empty(), before_call, task.settings});
  try {
    for (int i = 0; i < task.scene.repeat; ++i) {
      if (task.singly) subject->draw(task.scene, {});
      if (task.as_mesh) subject->draw(task.scene, {.as_mesh = true});
    }
  } catch (const SubjectFault& fault) {
    fmt::print(stderr, "The rasterizer {}.\n", fault.what());
    return 1;
  }
  return 0;
}

}  // namespace rastercheck::internal
