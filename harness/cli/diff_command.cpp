#include <fmt/format.h>

#include "cli/options.hpp"
#include "core/scene_file.hpp"
#include "report/console/progress.hpp"
#include "run/comparison.hpp"
#include "support/os/signals.hpp"

namespace rastercheck::internal {
namespace {

struct DiffOptions {
  std::string first;
  std::string second;
  std::string scene;
  SubjectOptions subject;
  CaseOptions cases;
  OutputOptions output;
};

int run_diff(const Program& program, const DiffOptions& options) {
  Plan plan{.settings = options.subject.settings()};
  options.cases.apply(plan);
  if (!options.scene.empty()) {
    plan.saved = {read_scene(options.scene)};
    plan.cases = 0;
    plan.replaying = true;
  }
  plan.replay = fmt::format("{} diff {} {}{}", program.invocation, positional_word(options.first),
                            positional_word(options.second), options.subject.as_arguments());
  const SubjectSource first = options.subject.resolve(program, options.first);
  const SubjectSource second = options.subject.resolve(program, options.second);
  // A replay leaves alone the run whose scene it reads.
  OutputOptions output = options.output;
  if (plan.replaying && output.out == OutputOptions{}.out) output.out += "/replay";
  output.prepare();

  Results results{plan.seed};
  {
    const Activity activity(fmt::format("comparing {} with {}", options.first, options.second));
    plan.progress = show_progress;
    results.subjects.push_back(compare_subjects(first, second, plan));
  }
  results.complete = interrupt_signal() == 0;
  return output.publish(results);
}

}  // namespace

void add_diff_command(Program& program) {
  CLI::App& command = *program.app.add_subcommand(
      "diff", "Find and shrink a scene on which two rasterizers differ");
  DiffOptions& options = program.on(command, run_diff);
  command.add_option("FIRST", options.first, "The rasterizer to match")->type_name("")->required();
  command.add_option("SECOND", options.second, "The other")->type_name("")->required();
  options.cases.add_to(command);
  command.add_option("--scene", options.scene, "Compare them on this scene only")
      ->type_name("FILE")
      ->excludes("--cases", "--time");
  options.subject.add_to(command);
  options.output.add_to(command);
  command.footer(
      "Examples:\n"
      "  rastercheck diff simple.c optimised.c --set color-tolerance=0\n"
      "  rastercheck diff fixed-point barycentric --set subpixel-bits=8");
}

}  // namespace rastercheck::internal
