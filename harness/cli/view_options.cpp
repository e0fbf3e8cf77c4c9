#include "cli/view_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include "cli/options.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// The position of `text` among `words`.
int one_of(std::string_view option, std::string_view text, const Names& words) {
  if (const auto found = find_name(text, words)) return static_cast<int>(*found);
  throw Error(fmt::format("{} must be one of {}, not {}{}", option, fmt::join(words, ", "),
                          excerpt(text), did_you_mean(text, words)));
}

double degrees(std::string_view option, std::string_view text) {
  const auto angle = parse_real(text);
  if (angle && std::isfinite(*angle)) return *angle;
  throw Error(fmt::format("{} must be a number of degrees, not {}", option, excerpt(text)));
}

}  // namespace

void ViewOptions::add_to(CLI::App& command) {
  const auto add = [&](const char* name, std::string& value, const char* type, const char* help) {
    const std::string shown = value.empty() ? std::to_string(RenderView{}.canvas.width) : value;
    command.add_option(name, value, fmt::format("{} (default {})", help, shown))
        ->type_name(type)
        ->group("For models");
  };
  add("--size", size, "N|WxH", "The picture's size in pixels");
  add("--yaw", yaw, "DEGREES", "Turn the model's front to the right");
  add("--pitch", pitch, "DEGREES", "Then tip its top toward you");
  add("--roll", roll, "DEGREES", "Then turn it anticlockwise");
  add("--shading", shading, "MODE", "gouraud, flat, or a random colour for each triangle");
  add("--cull", cull, "FACES", "Leave out none, back or front; auto is back if closed");
  add("--order", order, "ORDER", "Draw by depth, far to near, or as in the file");
  command
      .add_flag("--splats", splats,
                "Draw it, or a cloud of points, through the rasterizer's points")
      ->group("For models");
  command.add_option("--splat-size", splat_size, "The width of a splat in pixels (default 3)")
      ->type_name("N")
      ->group("For models");
}

SplatSizes ViewOptions::splat_sizes(const Contract& contract) const {
  if (!contract.has(Feature::point))
    throw Error("--splats needs a rasterizer with features=point, such as shapes or bresenham");
  const int most = contract.max_point_size;
  const double wanted = splat_size.empty() ? std::min<double>(SplatSizes{}.wanted, most)
                                           : parse_real(splat_size).value_or(0);
  const bool is_whole = contract.point_size == Contract::PointSize::whole;
  if (const bool fits = wanted >= 1 && wanted <= most;
      !fits || (is_whole && wanted != std::floor(wanted))) {
    throw Error(
        fmt::format("--splat-size must be a {}number from 1 to {} for this rasterizer, not {}",
                    is_whole ? "whole " : "", most, excerpt(splat_size)));
  }
  return {wanted, most};
}

RenderView ViewOptions::for_subject(const Contract& contract) const {
  const Size largest = largest_canvas(contract);
  const int usual = std::min(longest_side(contract), RenderView{}.canvas.width);
  const Size canvas = size.empty()
                          ? fixed_canvas(contract).value_or(Size{usual, usual})
                          : parse_size("--size", size, std::max(largest.width, largest.height));
  if (!size.empty() && (canvas.width > largest.width || canvas.height > largest.height))
    throw Error(fmt::format("--size must be within {}x{} for this rasterizer", largest.width,
                            largest.height));
  return {.canvas = canvas,
          .rotation = rotation_by_degrees(degrees("--yaw", yaw), degrees("--pitch", pitch),
                                          degrees("--roll", roll)),
          .lighting =
              static_cast<Lighting>(one_of("--shading", shading, {"gouraud", "flat", "random"})),
          .dropped = static_cast<Faces>(one_of("--cull", cull, {"auto", "none", "back", "front"})),
          .far_to_near = one_of("--order", order, {"depth", "file"}) == 0,
          .subject_culls = contract.cull,
          .depth_test = contract.has(Feature::depth)};
}

}  // namespace rastercheck::internal
