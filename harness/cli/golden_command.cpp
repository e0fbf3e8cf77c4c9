#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "cli/options.hpp"
#include "subject/own_terms.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct GoldenOptions {
  std::string dir;
  std::string from;
  SubjectOptions subject;

  [[nodiscard]] fs::path folder(const Program& program) const {
    return dir.empty() ? program.installation.golden_folder() : fs::path(dir);
  }

  /// Null for the oracle.
  [[nodiscard]] std::unique_ptr<Subject> painter(const Program& program) const {
    return from.empty() ? nullptr : isolate(subject.resolve(program, from));
  }
};

int run_golden_verify(const Program& program, const GoldenOptions& options) {
  const auto painter = options.painter(program);
  std::vector<Golden> goldens = read_goldens(options.folder(program));
  if (painter && options.dir.empty()) {
    const Contract terms =
        contract_of(known_settings(painter->info(), options.from, options.subject.settings()));
    std::erase_if(goldens, [&](const Golden& each) {
      return (each.scene.features() & ~terms.features) != 0;
    });
  }
  std::size_t wrong = 0;
  for (const Golden& golden : goldens) {
    if (*golden.scene.reference == golden_image(golden.scene, painter.get())) continue;
    fmt::print("{}: differs\n", printable(golden.image_file().string()));
    ++wrong;
  }
  fmt::print("{} of {} match {}.\n", goldens.size() - wrong,
             counted(goldens.size(), "golden image"),
             painter ? printable(options.from) : "the oracle");
  return wrong == 0 ? exit_holds : exit_failed;
}

int run_golden_update(const Program& program, const GoldenOptions& options) {
  const fs::path folder = options.folder(program);
  std::error_code ignored;
  if (!options.from.empty() &&
      fs::equivalent(folder, program.installation.golden_folder(), ignored)) {
    throw Error(
        "the built-in golden images come from the oracle alone; give --from a --dir of your own");
  }
  const auto changed = update_goldens(folder, options.painter(program).get(), options.from);
  for (const fs::path& file : changed) fmt::print("{}: written\n", printable(file.string()));
  fmt::print("{} changed.\n", counted(changed.size(), "golden image"));
  return exit_holds;
}

}  // namespace

void add_golden_command(Program& program) {
  CLI::App& golden = *program.app.add_subcommand("golden", "Verify or redraw golden images");
  golden.require_subcommand(1);
  golden.footer(
      "Examples:\n"
      "  rastercheck golden verify\n"
      "  rastercheck golden update --dir my-goldens --from reference.c");
  const auto add = [&](const char* name, const char* help,
                       int (*run)(const Program&, const GoldenOptions&)) {
    CLI::App& command = *golden.add_subcommand(name, help);
    GoldenOptions& options = program.on(command, run);
    command.add_option("--dir", options.dir, "The folder of scenes (default: the built-in one)")
        ->type_name("DIR");
    command.add_option("--from", options.from, "Draw with this rasterizer, not the oracle")
        ->type_name("SUBJECT");
    options.subject.add_calling_options(command);
    command.footer(fmt::format("Example:\n  rastercheck golden {} --dir my-goldens", name));
  };
  add("verify", "Check that each PNG is what its scene gives", run_golden_verify);
  add("update", "Draw the PNG of each scene", run_golden_update);
}

}  // namespace rastercheck::internal
