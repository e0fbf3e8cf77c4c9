#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "cli/ci_options.hpp"
#include "report/ci/json_reader.hpp"
#include "report/console/terminal.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct BaselineCommandOptions {
  std::string file;
  std::string from = OutputOptions{}.out;
};

void print_baseline_changes(const Baseline& before, const Baseline& after, Results results) {
  apply_baseline(before, results);
  for (const SubjectResult& subject : results.subjects) {
    for (const PropertyResult& result : subject.properties) {
      const bool is_updated =
          result.standing == Standing::known && std::ranges::count(after, result.known) == 0;
      if (!result.fails_the_run() && !is_updated) continue;
      const char* change = result.standing == Standing::unlisted ? "added"
                           : result.finding                      ? "updated"
                                                                 : "removed";
      fmt::print("{:<11}{}\n", fmt::format("{}:", change),
                 one_line(fmt::format("{}: {}", subject.name, result.name)));
    }
  }
}

int run_baseline(const Program& /*program*/, const BaselineCommandOptions& options) {
  const Results results = read_results(options.from).results;
  if (!results.complete || results.shard.count > 1) {
    throw Error(fmt::format("{}: {}", options.from,
                            results.complete ? "this is one shard; merge the shards first"
                                             : "the run was interrupted; run it again"));
  }
  const bool exists = fs::exists(options.file) && !fs::is_empty(options.file);
  const Baseline before = exists ? read_baseline(options.file) : Baseline{};
  const Baseline after = updated_baseline(before, results);
  if (!exists || after != before) write_file(options.file, format_baseline(after));
  print_baseline_changes(before, after, results);
  fmt::print("{} lists {}.\n", printable(options.file), counted(after.size(), "known failure"));
  return exit_holds;
}

}  // namespace

void add_baseline_command(Program& program) {
  CLI::App& command =
      *program.app.add_subcommand("baseline", "Record the failures of the last run as known");
  BaselineCommandOptions& options = program.on(command, run_baseline);
  command.add_option("FILE", options.file, "The baseline to write; its reasons are kept")
      ->type_name("")
      ->required();
  command
      .add_option("--from", options.from,
                  fmt::format("The run's output folder (default {})", options.from))
      ->type_name("DIR");
  command.footer(
      "Example:\n"
      "  rastercheck check mine.c\n"
      "  rastercheck baseline known-failures.txt\n"
      "  rastercheck check mine.c --baseline known-failures.txt");
}

}  // namespace rastercheck::internal
