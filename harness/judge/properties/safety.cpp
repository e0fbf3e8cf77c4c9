// Every call of every property is watched for faults. These cases are the likeliest to cause one.
#include "generate/variation.hpp"
#include "judge/properties/definition.hpp"

namespace rastercheck::internal {
namespace {

rc::Gen<Case> safety_cases(const Contract& contract) {
  const auto placed = [&](Placement placement) {
    return white_or_colored(contract, {.placement = placement, .back_faces = true});
  };
  return mix({{4, placed(Placement::on_canvas)},
              {8, placed(Placement::off_canvas)},
              {3, placed(Placement::large)},
              {5, degenerate_triangles(contract)}});
}

Verdict judge_safety(Subject& subject, const Contract& /*contract*/, const Case& scene) {
  subject.draw(scene, {});
  if (!subject.info().has_mesh_call && scene.is_plain()) return {.triangles = scene.count()};
  subject.draw(scene, {.as_mesh = true});
  return {.triangles = 2 * scene.count()};
}

}  // namespace

Property safety_property() {
  return {.name = "safety",
          .summary = "no crash, hang or write outside the canvas, in any case of any property",
          .default_cases = 3000,
          .cases = safety_cases,
          .judge = judge_safety,
          .tries_droppable = true,
          .reference = Reference::nothing,
          .framing = {Placement::off_canvas},
          .takes_calls = true};
}

}  // namespace rastercheck::internal
