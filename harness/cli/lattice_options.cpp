#include "cli/lattice_options.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "run/exhaustive.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Floats hold the points exactly only if this is a power of two.
int parse_steps_per_pixel(std::string_view text) {
  const bool is_fraction = text.starts_with("1/");
  const auto number = parse_real(text.substr(is_fraction ? 2 : 0));
  for (int steps = 1; number && steps <= 256; steps *= 2) {
    if (*number == (is_fraction ? steps : 1.0 / steps)) return steps;
  }
  throw Error(fmt::format("--step must be 1, 1/2, 1/4 and so on to 1/256, not {}", excerpt(text)));
}

}  // namespace

void LatticeOptions::add_to(CLI::App& command) {
  CLI::Option* flag = command.add_flag("--exhaustive", exhaustive,
                                       "Judge the coverage of every triangle on a small lattice");
  flag->excludes("--time")->excludes("--mesh");
  command.add_option("--canvas", canvas, "The lattice's canvas (default 4x4)")
      ->type_name("WxH")
      ->needs(flag);
  command.add_option("--step", step, "The pixels between its points (default 1/4)")
      ->type_name("1/N")
      ->needs(flag);
}

void LatticeOptions::apply(Plan& plan) const {
  if (std::ranges::count(plan.properties, &single_triangle_property()) == 0)
    throw Error("--exhaustive gives the cases of coverage, which --property leaves out");
  plan.source = every_triangle({parse_size("--canvas", canvas), parse_steps_per_pixel(step)});
}

}  // namespace rastercheck::internal
