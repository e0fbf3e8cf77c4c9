#include <fmt/format.h>

#include "cli/run.hpp"
#include "report/console/speed_table.hpp"
#include "report/output.hpp"
#include "support/activity.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct BenchOptions {
  std::vector<std::string> subjects;
  SubjectOptions subject;
  CaseOptions cases;
  OutputOptions output;
};

int run_bench(const Program& program, const BenchOptions& options) {
  Plan plan{chosen_properties({}), options.subject.settings()};
  options.cases.apply(plan);
  plan.goldens = read_goldens(program.installation.golden_folder());
  const std::vector<ResolvedSubject> subjects =
      resolve_subjects(options.subjects, options.subject, program);
  options.output.prepare();
  const Results results = check_all(subjects, std::move(plan));
  if (!results.complete) return options.output.publish(results);
  write_reports(results, options.output.out);

  std::vector<Sweep> sweeps;
  for (const SubjectResult& subject : results.subjects) {
    const Activity activity("timing " + subject.name);
    sweeps.push_back(time_sweep(subjects[sweeps.size()].source, contract_of(subject.contract)));
  }
  fmt::print("{}", format_speed_table(results, sweeps));
  if (!results.any_failed()) return exit_holds;
  fmt::print("\nThe failures are in {}\n",
             printable((fs::path(options.output.out) / "index.html").string()));
  return exit_failed;
}

}  // namespace

void add_bench_command(Program& program) {
  CLI::App& command = *program.app.add_subcommand(
      "bench", "Time rasterizers, with their verdicts beside the speed");
  BenchOptions& options = program.on(command, run_bench);
  command
      .add_option("SUBJECT", options.subjects, "What to time (default: every conforming built-in)")
      ->type_name("");
  options.cases.add_to(command);
  options.subject.add_to(command);
  options.output.add_to(command);
  command.footer(
      "Examples:\n"
      "  rastercheck bench my_rasterizer.c fixed-point tiled\n"
      "  rastercheck bench my_rasterizer.c --cflags='-O3 -march=native'");
}

}  // namespace rastercheck::internal
