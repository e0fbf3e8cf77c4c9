#include "infer/diagnose/calls/call_cause.hpp"

#include <algorithm>

namespace rastercheck::internal {

Verdict CallSymptoms::judged(const Case& scene, const CallModel& model) const {
  return judge([&](Subject& seen) { return property.judge_call(seen, model, scene); }, subject,
               contract, scene);
}

bool CallSymptoms::passes(const Case& scene, const CallModel& model) const {
  const Verdict verdict = judged(scene, model);
  return !verdict.failure && verdict.triangles > 0;
}

bool CallSymptoms::all_break(std::initializer_list<CallRule> rules) const {
  return std::ranges::all_of(wrong, [&](const JudgedCall& each) {
    return std::ranges::count(rules, each.failure.rule) > 0;
  });
}

bool CallSymptoms::any_breaks(CallRule rule) const {
  return std::ranges::any_of(wrong,
                             [&](const JudgedCall& each) { return each.failure.rule == rule; });
}

bool CallSymptoms::all_wrong(const std::function<bool(const Case&)>& test) const {
  return std::ranges::all_of(wrong, test, &JudgedCall::scene);
}

Case JudgedCall::blamed() const {
  Case one = subset(
      scene,
      std::span(failure.triangles).first(std::min<std::size_t>(1, failure.triangles.size())));
  one.state.scissor.reset();
  return one;
}

bool CallSymptoms::all_blamed(const std::function<bool(const Case&)>& test) const {
  return std::ranges::all_of(wrong, [&](const JudgedCall& each) {
    return !each.failure.triangles.empty() && test(each.blamed());
  });
}

void offer_if(bool holds, CallFaults& faults, std::string text) {
  if (holds)
    faults.push_back({std::move(text), {}, [](const JudgedCall& /*each*/) { return true; }});
}

std::vector<CallModel> half_pixel_models(const Contract& contract) {
  std::vector<CallModel> models;
  for (const Point offset :
       {Point{-0.5, -0.5}, {0.5, 0.5}, {-0.5, 0}, {0.5, 0}, {0, -0.5}, {0, 0.5}}) {
    // That place may be outside a sliver, where snapping changes a value far more than inside.
    for (const ColorFrom corners : {ColorFrom::snapped, ColorFrom::either}) {
      CallModel& model = models.emplace_back(contract);
      model.attribute_offset = offset;
      model.contract.color_from = corners;
    }
  }
  return models;
}

CallModel CallSymptoms::misreading(std::function<void(Case&)> misread) const {
  CallModel model(contract);
  model.misread = std::move(misread);
  return model;
}

CallModel CallSymptoms::misreading_each(
    const std::function<void(Triangle&, const Case&)>& misread) const {
  return misreading([misread](Case& scene) {
    Case changed = emptied(scene);
    for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
      Triangle triangle = scene.triangle(t);
      misread(triangle, scene);
      changed.add(triangle);
    }
    scene = std::move(changed);
  });
}

}  // namespace rastercheck::internal
