#include <fmt/format.h>

#include "cli/options.hpp"
#include "support/activity.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct ProbeOptions {
  std::string name;
  SubjectOptions subject;
};

int run_probe(const Program& program, const ProbeOptions& options) {
  IsolatedSubject subject(options.subject.resolve(program, options.name));
  const Settings known = known_settings(subject.info(), options.name, options.subject.settings());

  // The point is to see what the rasterizer does, so what it says of its conventions is set aside.
  Settings kept = known;
  std::erase_if(kept, [](const Setting& setting) {
    constexpr std::array observable{
        "pixel-center", "fill-rule",     "subpixel-bits", "rounding",   "cull",
        "shading",      "alpha",         "y-axis",        "color-bits", "color-rounding",
        "color-space",  "depth-compare", "depth-bits"};
    return setting.source == Source::declared && std::ranges::count(observable, setting.key) > 0;
  });
  const Probe probed = [&] {
    const Activity activity("probing " + options.name);
    return probe(subject, kept, subject.source().is_program);
  }();

  Settings to_paste;
  for (const Setting& said : known) {  // Probing lists these only if they are unusual.
    const std::string usual = value_of(probed.contract, said.key);
    if (find_setting(probed.settings, said.key) == nullptr && said.value != usual)
      fmt::print("{:<16}{:<14}probed (it declares {})\n", said.key, usual, said.value);
  }
  for (const Setting& setting : probed.settings) {
    const Setting* said = find_setting(known, setting.key);
    const bool contradicted =
        said != nullptr && said->value != setting.value && setting.source != Source::preset;
    fmt::print("{:<16}{:<13} {}{}\n", setting.key, setting.value, name_of(setting.source),
               contradicted ? fmt::format(" (it declares {})", said->value) : "");
    if (setting.source != Source::preset) to_paste.push_back(setting);
  }
  for (const std::string& note : probed.notes) fmt::print("\n{}\n", note);
  const FillRule rule = probed.contract.fill_rule;
  if (rule == FillRule::inclusive || rule == FillRule::exclusive) {
    fmt::print(
        "\nWith these edges, neighbouring triangles {}. Declare the rule only if you mean that.\n",
        rule == FillRule::inclusive ? "draw some pixels twice" : "leave holes");
  }
  fmt::print(
      "\nTo declare this:\n  const char* rastercheck_contract(void) {{\n    return \"{}\";\n  }}\n",
      format_settings(to_paste));
  return exit_holds;
}

}  // namespace

void add_probe_command(Program& program) {
  CLI::App& command =
      *program.app.add_subcommand("probe", "Find a rasterizer's conventions by experiment");
  ProbeOptions& options = program.on(command, run_probe);
  command.add_option("SUBJECT", options.name, "The rasterizer")->type_name("")->required();
  options.subject.add_to(command);
  command.footer("Example:\n  rastercheck probe my_rasterizer.c");
}

}  // namespace rastercheck::internal
