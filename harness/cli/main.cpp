#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "cli/command.hpp"
#include "cli/debuggee.hpp"
#include "cli/usage.hpp"
#include "report/console/progress.hpp"
#include "run/results.hpp"
#include "subject/host.hpp"
#include "support/os/signals.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

int run_program(std::span<char*> arguments) {
  if (arguments.size() > 1 && arguments[1] == host_argument) serve_as_host(arguments.subspan(2));
  if (arguments.size() > 1 && arguments[1] == debuggee_argument) return run_as_debuggee();
  Program program{.invocation = shell_quote(arguments[0]),
                  .installation = Installation::of_this_program()};
  CLI::App& app = program.app;
  app.description("Finds the smallest scene that breaks a triangle rasterizer, and says why.");
  app.set_version_flag("--version", fmt::format("rastercheck {}", version()));
  app.footer(
      "A SUBJECT is a built-in's name, a shared library, exec:COMMAND, or a file in C, C++, Rust,\n"
      "Python, JavaScript or Java.\n"
      "Exit status: 0 all holds, 1 a property failed, 2 bad usage, bad input or an error.\n\n"
      "Examples:\n"
      "  rastercheck check my_rasterizer.c\n"
      "  rastercheck help check");
  app.require_subcommand(0, 1)->ignore_case();
#define RASTERCHECK_COMMAND(name) add_##name##_command(program);
#include "cli/commands.def"
#undef RASTERCHECK_COMMAND

  if (const auto status = parse_command_line(app, arguments)) return *status;
  if (!program.action) {
    fmt::print(stderr, "{}", app.help());
    return exit_error;
  }
  catch_interrupts();
  Activity::watch(show_activity);
  const int status = program.action();
  if (std::fflush(stdout) != 0)
    throw Error(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  return status;
}

}  // namespace
}  // namespace rastercheck::internal

int main(int argc, char** argv) {
  using namespace rastercheck::internal;
  int status = exit_error;
  try {
    status = run_program({argv, static_cast<std::size_t>(argc)});
  } catch (const std::bad_alloc&) {
    std::fprintf(stderr, "rastercheck: %s\n", printable(Activity::out_of_memory()).c_str());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "rastercheck: %s\n", printable(error.what()).c_str());
  }
  die_if_interrupted();
  return status;
}
