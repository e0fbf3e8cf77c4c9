// Causes that are a consistent behaviour, found by probing again with nothing declared.
#include <fmt/format.h>

#include "diagnose/causes.hpp"
#include "oracle/latitude.hpp"
#include "probe/probe.hpp"
#include "properties/against_oracle.hpp"

namespace rastercheck {
namespace {

bool draws_nothing(Clinic& clinic) {
  Scene scene{.canvas = {8, 8}};
  scene.add({vertex(0, 0), vertex(8, 1), vertex(1, 8)});
  scene.add({vertex(0, 0), vertex(1, 8), vertex(8, 1)});
  const auto drawn = clinic.draw(scene);
  return drawn && drawn->spans.empty();
}

/// Whether the first bad pixel is on the outline of a blamed triangle, as far as floats can tell.
bool is_about_a_tie(const Scene& scene, const Failure& failure, Contract contract) {
  contract.fill_rule = FillRule::any;
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    const Triangle triangle = scene.triangle(i);
    if (place(triangle, contract).visible &&
        may_differ(triangle, contract, scene.canvas, failure.marks[0].pixel))
      return true;
  }
  return false;
}

}  // namespace

Explanation explain_by_convention(Clinic& clinic, const Scene& scene, const Failure& failure) {
  if (draws_nothing(clinic)) {
    return Diagnosis{"draws-nothing",
                     "Even a plain triangle leaves the canvas blank, in either winding. Vertices "
                     "are in pixels, and the result goes to the canvas that is passed in."};
  }
  const Contract& promised = clinic.contract;
  const Probe seen =
      probe(clinic.subject,
            parse_settings(fmt::format("range={} max-canvas={} color-tolerance={}", promised.range,
                                       promised.max_canvas, promised.color_tolerance),
                           Source::declared, "limits"));
  const auto is_exact = [&](std::string_view key) {
    return find_setting(seen.settings, key)->source == Source::probed;
  };
  if (!seen.finished || !is_exact("fill-rule")) return std::nullopt;

  const bool too_much = failure.defect == Defect::doubled || failure.defect == Defect::extra;
  if (failure.defect != Defect::miscolored && is_about_a_tie(scene, failure, seen.contract)) {
    if (seen.contract.fill_rule == FillRule::inclusive && too_much) {
      return Diagnosis{"inclusive-edges",
                       "Every edge is inclusive; keep a tie only on top and left edges."};
    }
    if (seen.contract.fill_rule == FillRule::exclusive && !too_much) {
      return Diagnosis{"exclusive-edges",
                       "Every edge is exclusive; keep a tie on top and left edges."};
    }
  }

  // What it does must both differ from what it promised and account for this scene.
  const auto drawn = clinic.draw(scene);
  const Layers exact = paint(scene, seen.contract);
  const bool about_color = failure.defect == Defect::miscolored;
  if (!drawn || failure.defect == Defect::doubled ||
      find_wrong_coverage(scene, seen.contract, exact, *drawn) ||
      (about_color &&
       (!is_exact("shading") || find_wrong_color(scene, seen.contract, exact, *drawn)))) {
    return std::nullopt;
  }
  const Layers as_promised = paint(scene, promised);
  if (same_coverage(exact, as_promised) && (!about_color || exact.colors == as_promised.colors)) {
    // Here the two differ only in ways that the oracle does not paint.
    if (!about_color ||
        (seen.contract.alpha == promised.alpha && seen.contract.shading != Shading::none))
      return std::nullopt;
  }
  std::vector<std::string> differences;
  for (const char* key :
       {"pixel-center", "fill-rule", "subpixel-bits", "rounding", "cull", "shading", "alpha"}) {
    const bool is_open =
        (key == std::string_view("fill-rule") && promised.fill_rule == FillRule::any) ||
        (key == std::string_view("rounding") && !seen.contract.subpixel_bits);
    const bool bears_on_it =
        about_color || (key != std::string_view("shading") && key != std::string_view("alpha"));
    if (is_open || !bears_on_it || value_of(seen.contract, key) == value_of(promised, key))
      continue;
    differences.push_back(
        fmt::format("{}={}, not {}", key, value_of(seen.contract, key), value_of(promised, key)));
  }
  const bool has_a_closer_cause =
      about_color && seen.contract.shading != promised.shading &&
      is_interpolated(seen.contract.shading) == is_interpolated(promised.shading);
  if (differences.empty() || has_a_closer_cause) return std::nullopt;
  if (seen.contract.rounding == Rounding::truncate && promised.rounding == Rounding::floor &&
      differences.size() == 1)
    return std::nullopt;
  return Diagnosis{"other-convention",
                   fmt::format("It consistently behaves as {}. Change the code or the contract.",
                               fmt::join(differences, "; "))};
}

}  // namespace rastercheck
