#include <rastercheck/error.hpp>

#include "cli/ci_options.hpp"
#include "cli/lattice_options.hpp"
#include "cli/run.hpp"
#include "core/scene_file.hpp"
#include "mesh/model_file.hpp"
#include "mesh/views.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct CheckOptions {
  std::vector<std::string> subjects;
  std::vector<std::string> properties;
  std::vector<std::string> regressions;
  std::vector<std::string> without_causes;
  bool without_diagnosis = false;
  std::string golden;
  std::optional<std::string> mesh;
  ShardOption shard;
  BaselineOption baseline;
  SubjectOptions subject;
  CaseOptions cases;
  LatticeOptions lattice;
  OutputOptions output;
};

int run_check(const Program& program, const CheckOptions& options) {
  Plan plan{chosen_properties(options.properties), options.subject.settings()};
  for (const std::string& name : options.without_causes) {
    if (std::erase_if(plan.causes, [&](const Cause& cause) { return cause.name == name; }) == 0)
      throw Error("--without-cause: " + excerpt(name) + " is not a cause, or is given twice");
  }
  plan.names_properties = !options.properties.empty();
  plan.explain = !options.without_diagnosis;
  options.cases.apply(plan);
  options.shard.apply(options.cases, plan);
  const Baseline baseline = options.baseline.read();
  if (plan.uses_goldens() || !options.golden.empty()) {
    plan.goldens = read_goldens(options.golden.empty() ? program.installation.golden_folder()
                                                       : fs::path(options.golden));
  }
  for (const std::string& path : options.regressions) {
    std::ranges::move(read_scenes(path), std::back_inserter(plan.saved));
  }
  if (options.mesh)
    plan.source = views_of(read_model(*options.mesh, program.installation), *options.mesh);
  if (options.lattice.exhaustive) options.lattice.apply(plan);
  const std::vector<ResolvedSubject> subjects =
      resolve_subjects(options.subjects, options.subject, program);
  options.output.prepare();
  plan.earlier = options.output.earlier_results();
  auto decisive = decisive_options(plan, subjects, options.subject, options.mesh);
  Results results = check_all(subjects, std::move(plan));
  results.options = std::move(decisive);
  apply_baseline(baseline, results);
  return options.output.publish(results);
}

}  // namespace

void add_check_command(Program& program) {
  CLI::App& command = *program.app.add_subcommand("check", "Run the properties on rasterizers");
  CheckOptions& options = program.on(command, run_check);
  command
      .add_option("SUBJECT", options.subjects, "What to check (default: every conforming built-in)")
      ->type_name("");
  add_repeatable(command, "-p,--property", options.properties, "NAME", "Run only this property")
      ->delimiter(',');
  options.cases.add_to(command);
  options.subject.add_to(command);
  command
      .add_option("--mesh", options.mesh,
                  "Take the cases from views of this OBJ, STL, PLY or glTF model")
      ->type_name("FILE");
  options.lattice.add_to(command);
  command.add_option("--golden", options.golden, "Use the golden scenes in this folder")
      ->type_name("DIR");
  add_repeatable(command, "--regressions", options.regressions, "PATH",
                 "Judge this scene, or folder of scenes, first");
  options.baseline.add_to(command);
  options.shard.add_to(command);
  options.output.add_to(command);
  // Not in the help: they serve the measurement in docs/mutants.md, and tests of verdicts alone.
  command.add_flag("--without-diagnosis", options.without_diagnosis)->group("");
  command.add_option("--without-cause", options.without_causes)->allow_extra_args(false)->group("");
  command.footer(
      "Examples:\n"
      "  rastercheck check my_rasterizer.c\n"
      "  rastercheck check opengl --profile opengl --seed random --time 10m\n"
      "  rastercheck check my_rasterizer.c --exhaustive --canvas 8x2 --step 1/2\n"
      "  rastercheck check my_rasterizer.c --shard 2/4 --out shard-2\n"
      "  rastercheck check raster.cpp --cflags=-Iinclude --property watertight");
}

}  // namespace rastercheck::internal
