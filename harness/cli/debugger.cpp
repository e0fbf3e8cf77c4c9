#include "cli/debugger.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "cli/debuggee.hpp"
#include "support/os/process.hpp"
#include "support/os/system.hpp"

namespace rastercheck::internal {
namespace {

std::string_view function_of(StopAt stop) {
  if (stop == StopAt::draw_call) return "rastercheck_draw_call";
  return stop == StopAt::mesh_call ? "rastercheck_draw_mesh" : "rastercheck_draw";
}

std::vector<std::string> gdb_script(StopAt stop, int bytes) {
  if (stop == StopAt::signal) return {"run", "backtrace"};
  const std::string_view type = bytes == 1 ? "char" : bytes == 2 ? "short" : "int";
  return {fmt::format("tbreak {}", debug_hook), "run",
          stop == StopAt::pixel
              ? fmt::format("watch -location **(unsigned {}**)&{}", type, debug_pixel)
              : fmt::format("tbreak {}", function_of(stop)),
          "continue", "backtrace"};
}

std::vector<std::string> lldb_script(StopAt stop, int bytes) {
  const std::string follow_exec = "settings set target.process.stop-on-exec false";
  if (stop == StopAt::signal) return {follow_exec, "process launch", "thread backtrace"};
  return {follow_exec,
          fmt::format("breakpoint set --one-shot true --name {}", debug_hook),
          "process launch",
          stop == StopAt::pixel
              ? fmt::format("watchpoint set expression --size {} -- $arg1", bytes)
              : fmt::format("breakpoint set --one-shot true --name {}", function_of(stop)),
          "continue",
          "thread backtrace"};
}

}  // namespace

std::string chosen_debugger(const std::string& named) {
  if (!named.empty()) return named;
  for (const char* debugger : {"gdb", "lldb"}) {
    if (is_on_path(debugger)) return debugger;
  }
  throw Error(
      "neither gdb nor lldb is installed; any other debugger can run 'rastercheck replay "
      "--in-process'");
}

std::vector<std::string> debugger_command(const std::string& debugger, StopAt stop,
                                          int pixel_bytes) {
  const bool is_lldb = fs::path(debugger).filename().string().find("lldb") != std::string::npos;
  std::vector command{debugger};
  if (!is_lldb) command.emplace_back("--quiet");
  for (const std::string& line :
       is_lldb ? lldb_script(stop, pixel_bytes) : gdb_script(stop, pixel_bytes))
    command.insert(command.end(), {is_lldb ? "-o" : "-ex", line});
  // After a crash, lldb drops the rest of its script and runs these instead.
  if (is_lldb) command.insert(command.end(), {"-k", "thread backtrace"});
  command.insert(command.end(), {is_lldb ? "--" : "--args", path_of_this_program(),
                                 std::string(debuggee_argument)});
  return command;
}

}  // namespace rastercheck::internal
