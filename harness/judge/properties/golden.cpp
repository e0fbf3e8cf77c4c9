#include <fmt/format.h>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "judge/assumptions.hpp"
#include "judge/differences.hpp"
#include "judge/golden_pixels.hpp"
#include "judge/properties/definition.hpp"
#include "judge/seams.hpp"
#include "judge/shapes/shapes.hpp"
#include "pipeline/call/call_oracle.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// Whether the contract lets the pixel differ from a picture that the oracle drew.
bool golden_tolerates(const Case& scene, const Contract& contract, const Fragments& exact,
                      const Difference& d) {
  for (std::size_t i = scene.triangles.size(); i-- > 0;) {  // From the top down.
    const Triangle triangle = scene.triangle(i);
    const bool optional = may_differ(triangle, contract, scene.canvas, d.pixel);
    const bool certain = !optional && exact[i].contains(d.pixel);
    const bool explains = d.defect != Defect::missing && (optional || certain) &&
                          allows_color(triangle, contract, scene.canvas, d.pixel, d.actual);
    if (d.defect == Defect::miscolored ? explains : d.defect == Defect::extra && optional)
      return true;
    if (certain) return false;
  }
  return d.defect == Defect::missing;
}

/// Conventions differ on which triangle draws a shared sample, but agree that one does.
Differences holes_in(Subject& subject, const Contract& contract, const Case& scene,
                     const Fragments& expected, const Fragments& drawn) {
  Differences found;
  const auto hole =
      find_hole(subject, scene, as_shown_for(scene, contract), cover_once(scene, contract), drawn);
  for (const Mark& mark : hole ? hole->marks : std::vector<Mark>{}) {
    if (expected[0].contains(mark.pixel)) found.push_back({0, mark.pixel, Defect::missing});
  }
  return found;
}

/// Where coarser snapping or other shading gives another picture, the image says nothing.
bool image_holds_at(const Difference& d, const Layer& under_contract, Color color,
                    const Contract& contract) {
  return under_contract.contains(d.pixel) == (d.defect != Defect::extra) &&
         (d.defect != Defect::miscolored ||
          color_distance(d.expected, color, {.alpha = contract.alpha}) == 0);
}

bool call_tolerates(const Case& scene, const CallOracle& call, const Fragments& covered,
                    const Image& shown, const Difference& d) {
  return scene.state.scissor.value_or(whole_of(scene.canvas)).contains(d.pixel) &&
         call.allows_result(
             covered, d.pixel,
             d.defect == Defect::missing ? std::nullopt : std::optional(shown[d.pixel]));
}

Verdict judge_golden(Subject& subject, const Contract& promised, const Case& scene) {
  // The oracle's image of shapes is one convention's, so what holds of it is what their rules say.
  const bool has_shapes = !scene.is_of_whole_triangles();
  if (has_shapes && !scene.reference_is_literal) return judge_shapes(subject, promised, scene);
  Contract contract = possible_conventions(promised);
  if (scene.reference_is_literal) contract.color_bits = Contract{}.color_bits;
  if (scene.state.samples > 1) contract.color_tolerance = 0;
  Verdict verdict{.triangles = scene.count()};
  const Fragments exact = has_shapes ? Fragments{} : render(scene, contract, &verdict.ties);
  const Fragments under_contract = merge(exact, scene.canvas);
  const Image colors = flatten(under_contract, scene.canvas);
  Fragments expected = scene.reference ? layer_of(*scene.reference) : under_contract;
  Fragments drawn = merge(subject.draw(scene, {.as_mesh = true, .colors = true}), scene.canvas);
  const CallModel model(contract);
  std::optional<CallOracle> call;
  if (!scene.is_plain() && !has_shapes) call.emplace(scene, model);
  const Fragments covered = call ? call->coverage() : Fragments{};
  const Image shown = call ? flatten(drawn, scene.canvas) : Image({});
  Excuse excuse = [&](const Difference& d) {
    const bool image_holds = image_holds_at(d, under_contract[0], colors[d.pixel], contract);
    if (!image_holds) return true;
    if (!call) return golden_tolerates(scene, contract, exact, d);
    return call_tolerates(scene, *call, covered, shown, d);
  };
  if (scene.reference_is_literal) {
    drawn = layer_of(flatten(drawn, scene.canvas));  // As a PNG would hold it.
    excuse = nullptr;
  }
  Differences found = coverage_differences(expected, drawn, excuse);
  if (found.empty() && (contract.shading != Shading::none || scene.reference_is_literal)) {
    found = color_differences(expected, drawn, contract, contract.color_tolerance, excuse);
  }
  if (found.empty() && !scene.reference_is_literal && !call) {
    found = holes_in(subject, contract, scene, expected, drawn);
  }
  if (found.empty()) return verdict;
  verdict.failure = failure_of(
      found,
      fmt::format("The rasterizer {}, unlike the reference image.", describe(found[0], scene)),
      std::move(expected), std::move(drawn));
  verdict.failure->triangles.clear();
  return verdict;
}

}  // namespace

Property golden_property() {
  return {.name = "golden",
          .summary = "the golden scenes match their PNGs",
          .judge = judge_golden,
          .reference = Reference::stored_image,
          .takes_calls = true};
}

}  // namespace rastercheck::internal
