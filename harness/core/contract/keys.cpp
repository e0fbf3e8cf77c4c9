#include "core/contract/keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <cmath>

#include "core/contract/conventions.hpp"
#include "core/contract/key_kinds.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// A number of bits, or the word for having no such limit.
Key bits(std::string_view name, std::optional<int> Contract::*member, int least, int most,
         std::string_view unlimited) {
  return {name, fmt::format("a whole number from {} to {}, or {}", least, most, unlimited),
          [=](std::string_view text, Contract& contract) {
            const std::int64_t count = parse_integer(text).value_or(-1);
            const bool valid = count >= least && count <= most;
            contract.*member = valid ? std::optional<int>(count) : std::nullopt;
            return valid || text == unlimited;
          },
          [=](const Contract& c) {
            return c.*member ? std::to_string(*(c.*member)) : std::string(unlimited);
          }};
}

Key input() {
  const Names names{"screen", "clip", "either"};
  Key key = choice_key("input", &Contract::input, names);
  key.read = [=](std::string_view text, Contract& contract) {
    const auto found = find_name(text, names);
    contract.input = found == 1U ? Contract::Input::clip : Contract::Input::screen;
    contract.takes_clip_calls = found == 2U;
    return found.has_value();
  };
  key.write = [=](const Contract& c) {
    return std::string(c.takes_clip_calls ? names[2] : names[static_cast<int>(c.input)]);
  };
  return key;
}

Key features() {
  const Names names(feature_names.begin(), feature_names.end());
  return {
      "features",
      fmt::format("none, or any of {} with a comma and no space between", fmt::join(names, ", ")),
      [=](std::string_view text, Contract& contract) {
        const auto listed = parse_name_set(text, names);
        contract.features = listed.value_or(0);
        return listed || text == "none";
      },
      [](const Contract& c) { return format_features(c.features); }, names};
}

/// y may be 1, which is what a whole-number sample becomes when the picture is flipped.
std::optional<Point> parse_offset(std::string_view text) {
  if (text == "half") return Point{0.5, 0.5};
  if (text == "integer") return Point{};
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  const auto x = parse_real(text.substr(0, comma));
  const auto y = parse_real(text.substr(comma + 1));
  if (!x || !y || !(*x >= 0 && *x < 1 && *y >= 0 && *y <= 1)) return std::nullopt;
  return Point{rounded_offset(*x), rounded_offset(*y)};
}

/// The fewest digits that read back as the same multiple of 2^-24; all of them if they are few.
std::string format_offset(double value) {
  if (std::fmod(value, 0x1p-12) == 0) return fmt::format("{}", value);
  std::string text;
  for (int digits = 1; text.empty() || std::abs(*parse_real(text) - value) >= 0x1p-25; ++digits)
    text = fmt::format("{:.{}f}", value, digits);
  return text;
}

Key pixel_center() {
  return {"pixel-center", "half, integer, or an offset within the pixel such as 0.4375,0.4375",
          [](std::string_view text, Contract& contract) {
            const std::optional<Point> offset = parse_offset(text);
            if (offset) set_sample_offset(contract, *offset);
            return offset.has_value();
          },
          [](const Contract& c) -> std::string {
            if (c.pixel_center == PixelCenter::offset)
              return format_offset(c.sample_x) + ',' + format_offset(c.sample_y);
            return c.pixel_center == PixelCenter::half ? "half" : "integer";
          }};
}

Key color_bits() {
  return {"color-bits", "the bits of red, green, blue and perhaps alpha, such as 565 or 4444",
          [](std::string_view text, Contract& contract) {
            if (text.size() < 3 || text.size() > 4 ||
                text.find_first_not_of("12345678") != std::string_view::npos)
              return false;
            contract.color_bits = Contract{}.color_bits;
            for (std::size_t i = 0; i < text.size(); ++i) contract.color_bits[i] = text[i] - '0';
            return true;
          },
          [](const Contract& c) {
            return fmt::format("{}", fmt::join(c.color_bits, ""))
                .substr(0, c.color_bits[3] == 8 ? 3 : 4);
          }};
}

using Sides = std::array<int, 2>;

/// "WxH", or one number for both.
std::optional<Sides> parse_sides(std::string_view text, int most) {
  const std::size_t times = text.find('x');
  const auto width = parse_integer(text.substr(0, times));
  const auto height =
      times == std::string_view::npos ? width : parse_integer(text.substr(times + 1));
  if (!width || !height || std::min(*width, *height) < 8 || std::max(*width, *height) > most)
    return std::nullopt;
  return Sides{static_cast<int>(*width), static_cast<int>(*height)};
}

Key sides(std::string_view name, Sides Contract::*member, int most, std::size_t most_pixels) {
  return {name,
          fmt::format(
              "any, or WxH with each from 8 to {}{}", most,
              most_pixels == SIZE_MAX ? "" : fmt::format(" and at most {} pixels", most_pixels)),
          [=](std::string_view text, Contract& contract) {
            const auto [width, height] = contract.*member =
                                             parse_sides(text, most).value_or(Sides{});
            return text == "any" || (width > 0 && Size{width, height}.area() <= most_pixels);
          },
          [=](const Contract& c) {
            return c.*member == Sides{} ? "any" : fmt::format("{}", fmt::join(c.*member, "x"));
          }};
}

Key max_canvas() {
  return {"max-canvas", fmt::format("a whole number from 8 to {}, or WxH", max_canvas_side),
          [](std::string_view text, Contract& contract) {
            const auto most = parse_sides(text, max_canvas_side);
            if (!most) return false;
            contract.max_canvas = (*most)[0];
            contract.max_canvas_height = (*most)[1] == (*most)[0] ? 0 : (*most)[1];
            return true;
          },
          [](const Contract& c) {
            return std::to_string(c.max_canvas) +
                   (c.max_canvas_height == 0 ? "" : fmt::format("x{}", c.max_canvas_height));
          }};
}

std::vector<Key> triangle_keys() {
  return {
      pixel_center(),
      choice_key("fill-rule", &Contract::fill_rule,
                 {"top-left", "top-right", "bottom-left", "bottom-right", "left-top", "left-bottom",
                  "right-top", "right-bottom", "any", "inclusive", "exclusive"}),
      bits("subpixel-bits", &Contract::subpixel_bits, 0, 16, "none"),
      choice_key("rounding", &Contract::rounding,
                 {"nearest-even", "half-up", "half-away", "floor", "truncate", "ceiling", "nearest",
                  "any"}),
      choice_key("cull", &Contract::cull, {"none", "cw", "ccw"}),
      choice_key("shading", &Contract::shading,
                 {"none", "flat-first", "flat-last", "flat-mean", "gouraud", "perspective",
                  "flat-second", "flat-any"}),
      number_key("range", &Contract::range, 8, 1 << 24),
      choice_key("alpha", &Contract::alpha, {"shaded", "ignored"}),
      choice_key("arithmetic", &Contract::arithmetic, {"exact", "float"}),
      choice_key("color-from", &Contract::color_from, {"either", "snapped"}),
      choice_key("non-finite", &Contract::non_finite, {"untried", "safe", "discard"}),
      max_canvas(),
      number_key("color-tolerance", &Contract::color_tolerance, 0, 64),
      number_key("edge-tolerance", &Contract::edge_tolerance, 0.0, 2.0),
      number_key("clip-tolerance", &Contract::clip_tolerance, 0.0, 2.0),
      number_key("snap-slack", &Contract::snap_slack, 0.0, 0.25),
      number_key("effort", &Contract::effort, 0.001, 1000.0),
      choice_key("y-axis", &Contract::y_axis, {"down", "up"}),
      color_bits(),
      choice_key("color-rounding", &Contract::color_rounding,
                 {"truncate", "half-up", "floor", "nearest", "dither", "twice"}),
      choice_key("color-space", &Contract::color_space,
                 {"linear", "srgb", "gamma-2.2", "gamma-2", "srgb-output", "gray"}),
      number_key("vertex-error", &Contract::vertex_error, 0, 4096),
      choice_key("translation", &Contract::translation, {"invariant", "varies"}),
      choice_key("off-canvas-puts", &Contract::off_canvas_puts, {"ignored", "fault"}),
      input(),
      choice_key("clip-z", &Contract::clip_z, {clip_z_names.begin(), clip_z_names.end()}),
      choice_key("pixel-format", &Contract::pixel_format,
                 {"rgba8", "bgra8", "rgb8", "rgb565", "rgb555", "gray8", "mono"}),
      choice_key("stride", &Contract::stride, {"any", "width"}),
      sides("canvas", &Contract::canvas, max_canvas_side, max_canvas_pixels),
      choice_key("zero-area", &Contract::zero_area, {"nothing", "line"}),
      choice_key("off-canvas", &Contract::off_canvas, {"drawn", "dropped", "forbidden"}),
      number_key("min-area", &Contract::min_area, 0.0, 4.0),
      sides("max-triangle", &Contract::max_triangle, 1 << 25, SIZE_MAX),
      number_key("perspective-step", &Contract::perspective_step, 1, 64),
      features(),
      choice_key("depth-compare", &Contract::depth_compare, {"less", "less-equal"}),
      bits("depth-bits", &Contract::depth_bits, 2, 32, "float"),
      choice_key("constant-depth", &Contract::constant_depth, {"exact", "varies"}),
      choice_key("texture-wrap", &Contract::texture_wrap, {"repeat", "clamp", "mirror", "none"}),
      choice_key("texture-mapping", &Contract::texture_mapping, {"perspective", "affine"}),
      choice_key("texture-size", &Contract::texture_size, {"any", "power-of-two"}),
      number_key("max-texture", &Contract::max_texture, 8, max_texture_side),
      number_key("texel-tolerance", &Contract::texel_tolerance, 0.0, 2.0),
      choice_key("scissor-origin", &Contract::scissor_origin, {"first-row", "last-row"}),
  };
}

}  // namespace

const std::vector<Key>& keys() {
  static const std::vector<Key> table = [] {
    std::vector<Key> all = triangle_keys();
    std::ranges::move(shape_keys(), std::back_inserter(all));
    return all;
  }();
  return table;
}

const Names& key_names() {
  static const Names names = [] {
    Names all(keys().size());
    std::ranges::transform(keys(), all.begin(), &Key::name);
    return all;
  }();
  return names;
}

const Key& key_named(std::string_view name) {
  if (const auto found = find_name(name, key_names())) return keys()[*found];
  throw Error(fmt::format("unknown contract key {}; the keys are {}{}", excerpt(name),
                          fmt::join(key_names(), ", "), did_you_mean(name, key_names())));
}

}  // namespace rastercheck::internal
