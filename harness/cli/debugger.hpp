// The command lines of gdb and lldb. Every command in them is a constant.
#pragma once

#include <string>
#include <vector>

namespace rastercheck::internal {

enum class StopAt {
  signal,         ///< Wherever it crashes.
  triangle_call,  ///< The start of the chosen call of rastercheck_draw.
  mesh_call,
  draw_call,
  pixel,  ///< The first write to the chosen pixel in the chosen call.
};

/// `named` if it is not empty, or else the first of gdb and lldb that is installed.
std::string chosen_debugger(const std::string& named);

/// Runs this program as the debuggee up to the stop, and prints the stack there. A debugger is
/// taken for lldb if its name holds that word, and otherwise for gdb.
std::vector<std::string> debugger_command(const std::string& debugger, StopAt stop,
                                          int pixel_bytes);

}  // namespace rastercheck::internal
