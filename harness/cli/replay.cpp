#include "cli/replay.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "core/contract/conventions.hpp"
#include "core/scene_file.hpp"
#include "judge/goldens.hpp"
#include "mesh/model_file.hpp"
#include "pipeline/limits.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

void ReplayOptions::add_to(CLI::App& command) {
  command.add_option("SUBJECT", name, "The rasterizer")->type_name("")->required();
  command.add_option("SCENE", scene, "The scene file")->type_name("")->required();
  add_repeatable(command, "-p,--property", properties, "NAME", "Judge only this property")
      ->delimiter(',');
  command.add_option("--expected", expected, "Compare with this image, as golden does")
      ->type_name("PNG");
  subject.add_to(command);
}

Replay prepare_replay(const Program& program, const ReplayOptions& options, Purpose purpose) {
  Plan plan{chosen_properties(options.properties), options.subject.settings()};
  plan.names_properties = !options.properties.empty();
  plan.replaying = true;
  plan.cases = 0;
  if (is_model_name(options.scene)) {
    throw Error(fmt::format(
        "{0}: a model, not a scene. Did you mean 'check {1} --mesh {0}' or 'render {1} {0}'?",
        options.scene, options.name));
  }
  Case& scene = plan.saved.emplace_back(read_scene(options.scene));
  const bool debugging = purpose == Purpose::debugging;
  ResolvedSubject resolved{options.subject.resolve(program, options.name, debugging),
                           options.subject.replay_command(program, options.name)};
  if (debugging && !resolved.source.library) {
    throw Error(fmt::format(
        "{}: a program runs in a process of its own, so attach a debugger to that", options.name));
  }
  if (!options.expected.empty()) {
    scene.reference = std::make_shared<Image>(read_reference(options.expected, scene));
    scene.reference_is_literal = true;
    resolved.replay += " --expected " + shell_quote(options.expected);
  } else if (options.properties.empty()) {
    plan.leave_out_goldens();
  }
  const Settings known =
      known_settings(IsolatedSubject(resolved.source).info(), options.name, plan.settings);
  const Contract widest = contract_for(fault_property(), contract_of(known));
  if (const std::string_view reason = beyond_contract(scene, widest); !reason.empty()) {
    throw Error(fmt::format("{}: {}; --set can change that", options.scene, reason));
  }
  return {std::move(resolved), std::move(plan)};
}

}  // namespace rastercheck::internal
