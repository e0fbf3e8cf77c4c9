#include <fmt/format.h>
#include <fmt/ranges.h>
#include "generate/generators.hpp"
#include "judge/property.hpp"

#include "cli/command.hpp"

namespace rastercheck::internal {
namespace {

struct ListOptions {};

int run_list(const Program& program, const ListOptions& /*options*/) {
  const std::vector<Builtin> builtins = program.installation.builtins();
  std::size_t width = 0;
  for (const Builtin& builtin : builtins) width = std::max(width, builtin.name.size());
  fmt::print("Rasterizers\n");
  for (const Builtin& builtin : builtins) {
    fmt::print("  {:<{}}  {}\n", builtin.name, width, builtin.summary);
    if (!builtin.missing.empty())
      fmt::print("  {:<{}}  Not built: install {}\n", "", width, builtin.missing);
  }
  fmt::print("\nProperties\n");
  for (const Property& known : properties()) fmt::print("  {:<16}{}\n", known.name, known.summary);
  fmt::print("\nMesh families\n");
  const std::vector<std::string_view> families = family_names();
  constexpr std::size_t per_line = 5;
  for (std::size_t i = 0; i < families.size(); i += per_line) {
    fmt::print(
        "  {}\n",
        fmt::join(std::span(families).subspan(i, std::min(per_line, families.size() - i)), " "));
  }
  return exit_holds;
}

}  // namespace

void add_list_command(Program& program) {
  CLI::App& command = *program.app.add_subcommand(
      "list", "Show the built-in rasterizers, properties and mesh families");
  program.on(command, run_list);
  command.footer("Example:\n  rastercheck list");
}

}  // namespace rastercheck::internal
