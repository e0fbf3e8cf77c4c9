#include "run/acceptance.hpp"

#include <fmt/format.h>

#include <bit>

#include "core/case.hpp"
#include "core/contract/conventions.hpp"
#include "pipeline/pipeline.hpp"
#include "run/task.hpp"

namespace rastercheck::internal {
namespace {

using Candidates = std::vector<std::string>;

void add_each(Candidates& candidates, std::string_view key, std::initializer_list<double> values) {
  for (const double value : values) candidates.push_back(fmt::format("{}={}", key, value));
}

/// Limits that would keep the scene from the subject. Below 256 they would keep nearly all.
void add_limits(Candidates& candidates, const Case& scene) {
  const auto add = [&](std::string_view key, double used) {
    const auto under = static_cast<unsigned>(std::max(1.0, std::ceil(used) - 1));
    for (unsigned limit = std::bit_floor(under); limit >= 256; limit /= 2) {
      candidates.push_back(fmt::format("{}={}", key, limit));
    }
  };
  add("max-canvas", std::max(scene.canvas.width, scene.canvas.height));
  add("range", reach_of(scene.vertices));
}

/// Designs that drop a triangle, or draw one that has no area. Only a property with such cases can
/// show that they stay beside their lines.
void add_designs(Candidates& candidates, const Property& property, const Finding& finding,
                 const Contract& contract) {
  const Failure& failure = finding.failure;
  const Case& scene = finding.scene;
  if (property.framing.collapsed) candidates.emplace_back("zero-area=line");
  if (failure.defect != Defect::missing || failure.actual.size() != scene.triangles.size()) return;
  for (const std::uint32_t index : failure.triangles) {
    const auto [a, b, c] = set_up(scene.triangle(index), contract).corners;
    const double area = std::abs(cross(a, b, c)) / 2;
    if (area == 0 || !failure.actual[index].spans.empty()) continue;
    if (area <= 1) add_each(candidates, "min-area", {0.125, 0.5, 1});
    const Size last{scene.canvas.width - 1, scene.canvas.height - 1};
    const auto is_on = [&](const Vertex& v) { return is_on_canvas(v, last); };
    if (property.reference == Reference::larger_canvas &&
        !std::ranges::all_of(scene.triangle(index), is_on))
      candidates.emplace_back("off-canvas=dropped");
  }
}

/// Designs of the features, of which `finding` is about one.
Candidates designs_of_calls(const Finding& finding, const Contract& contract) {
  const DrawState& state = finding.scene.state;
  const CallRule rule = finding.failure.rule;
  Candidates candidates;
  if (rule == CallRule::same_constant || rule == CallRule::nearer) {
    candidates.emplace_back("constant-depth=varies");
    for (const int bits : {24, 16, 12, 8}) {
      if (bits < contract.depth_bits.value_or(32))
        candidates.push_back(fmt::format("depth-bits={}", bits));
    }
  }
  if (state.texture && (rule == CallRule::fill || rule == CallRule::none)) {
    candidates.insert(candidates.end(), {"texture-size=power-of-two", "texture-wrap=none"});
    add_each(candidates, "texel-tolerance", {0.01, 0.1});
    add_each(candidates, "perspective-step", {4, 8, 16, 32});
    candidates.insert(candidates.end(), {"texture-mapping=affine", "max-texture=256"});
  }
  if (state.clip_space && rule == CallRule::coverage)
    add_each(candidates, "clip-tolerance", {0.01, 0.1, 0.5, 1.5});
  return candidates;
}

/// The same for polygons, lines, points and samples.
Candidates designs_of_shapes(const Finding& finding) {
  const Case& scene = finding.scene;
  const auto has = [&](Feature feature) { return (scene.features() & bit_of(feature)) != 0; };
  Candidates candidates;
  if (finding.failure.defect == Defect::miscolored && scene.state.samples == 1) {
    add_each(candidates, "color-tolerance", {2, 3, 4, 8, 16});
    if (has(Feature::line))
      candidates.insert(candidates.end(), {"line-shading=flat-first", "line-shading=flat-last",
                                           "line-shading=flat-any"});
    return candidates;
  }
  if (has(Feature::line)) {
    candidates = {"line-reversal=varies", "line-crop=varies", "bresenham-ties=any",
                  "line-end=open",        "line-end=closed",  "line-rule=any"};
  } else if (has(Feature::point)) {
    candidates = {"point-size=whole", "point-clip=center", "point-center=half",
                  "point-center=integer"};
    const auto under = static_cast<unsigned>(std::ceil(scene.shapes[0].size)) - 1;
    if (under > 0)
      add_each(candidates, "max-point-size", {1.0 * under, 1.0 * std::bit_floor(under)});
  } else {
    if (scene.state.samples > 1) candidates.emplace_back("sample-origin=last-row");
    candidates.emplace_back("fill-rule=any");
    add_each(candidates, "edge-tolerance", {0.001, 0.01, 0.1, 0.5, 1});
  }
  add_limits(candidates, scene);
  return candidates;
}

/// Mildest first.
Candidates candidates_for(const Property& property, const Finding& finding,
                          const Contract& contract) {
  if (property.takes_calls && !finding.scene.is_of_whole_triangles())
    return designs_of_shapes(finding);
  if (property.takes_calls && !finding.scene.is_plain()) return designs_of_calls(finding, contract);
  const Failure& failure = finding.failure;
  Candidates candidates;
  if (failure.defect == Defect::miscolored) {
    candidates = {"color-from=either", "alpha=ignored"};
    add_each(candidates, "color-tolerance", {2, 3, 4, 8, 16});
    if (contract.shading == Shading::perspective) {
      add_each(candidates, "perspective-step", {4, 8, 16, 32});
      candidates.emplace_back("shading=gouraud");
    }
  } else if (!failure.marks.empty()) {
    add_designs(candidates, property, finding, contract);
    if (!is_definite(contract.fill_rule))
      candidates.push_back("fill-rule=" + value_of(contract, "fill-rule"));
    if (!failure.is_seam) {
      candidates.insert(candidates.end(),
                        {"fill-rule=any", "rounding=nearest", "translation=varies"});
      if (!contract.subpixel_bits) candidates.emplace_back("vertex-error=8");
      if (!is_on_canvas(finding.scene))
        add_each(candidates, "clip-tolerance", {0.001, 0.01, 0.1, 0.5, 1.5});
      add_each(candidates, "edge-tolerance", {0.0001, 0.001, 0.01, 0.1, 0.5, 1, 2});
    }
  }
  add_limits(candidates, finding.scene);
  if (failure.defect == Defect::miscolored) candidates.emplace_back("shading=none");
  return candidates;
}

/// `probed` with one value changed, and with what probing learned of its fit.
Contract changed(const Probe& probed, const Settings& setting) {
  Settings settings = probed.settings;
  overlay(settings, setting);
  Contract contract = contract_of(settings);
  const Contract& before = probed.contract;
  contract.samples_unknown = before.samples_unknown;
  contract.edges_differ = before.edges_differ;
  contract.is_closest = before.is_closest;
  contract.edge_error = before.edge_error;
  contract.colors_differ = before.colors_differ;
  contract.depths_differ = before.depths_differ;
  contract.texels_differ = before.texels_differ;
  contract.seams_differ = before.seams_differ;
  contract.scissors_differ = before.scissors_differ;
  return contract;
}

}  // namespace

bool Acceptance::holds(const Property& property, const Contract& promised, const Finding& finding,
                       std::span<const Case> stored, const WorkBudget& budget) {
  if (property.skip_reason != nullptr && !property.skip_reason(subject_.info(), promised).empty())
    return true;
  const Contract contract = contract_for(property, promised);
  const auto passes = [&](const Case& scene) {
    return !budget.is_spent() && !judge(property, subject_, contract, scene).failure;
  };
  try {
    if (!passes(finding.scene) || !passes(finding.original) || !std::ranges::all_of(stored, passes))
      return false;
    if (property.uses_goldens()) return true;
    const auto count =
        static_cast<std::uint64_t>(std::max(50.0, 500 * std::min(1.0, speed_.effort)));
    const Cases cases = seeded_cases(property.cases(contract), 0, "acceptance", count);
    for (std::uint64_t i = 0; i < count; ++i) {
      const std::optional<Case> scene = speed_.thinned(cases.make(i), i);
      if (scene && !passes(*scene)) return false;
    }
    return true;
  } catch (const SubjectFault&) {
    return false;
  }
}

const Contract& Acceptance::probed_with(const Settings& setting) {
  const std::string text = format_settings(setting);
  if (!probed_with_.contains(text)) {
    Settings known = known_;
    overlay(known, setting);
    probed_with_[text] = probe(subject_, known, subject_.source().is_program).contract;
  }
  return probed_with_[text];
}

std::string Acceptance::setting_for(const Property& property, const Finding& finding,
                                    std::span<const Case> stored) {
  if (finding.scene.repeat > 1 || !probed_.finished) return "";
  const WorkBudget budget(subject_, 3);
  for (const std::string& text : candidates_for(property, finding, probed_.contract)) {
    const Settings setting = parse_settings(text, Source::set, "a candidate");
    const Contract contract = changed(probed_, setting);
    // A full run has many more cases than the sample, and meets larger errors.
    Contract stricter = contract;
    const bool moves_edges = setting[0].key == "edge-tolerance";
    if (moves_edges) stricter.edge_tolerance /= 2;
    if (setting[0].key == "color-tolerance")
      stricter.color_tolerance -= stricter.color_tolerance / 4;
    if (contract == probed_.contract || !holds(property, stricter, finding, stored, budget))
      continue;
    // A setting also changes what probing finds for the other keys.
    const Contract& in_earnest = probed_with(setting);
    if (moves_edges && in_earnest.edge_error > 0) continue;
    if (in_earnest == contract || holds(property, in_earnest, finding, stored, budget)) return text;
  }
  return "";
}

}  // namespace rastercheck::internal
