#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "generate/variation.hpp"
#include "judge/assumptions.hpp"
#include "judge/properties/definition.hpp"
#include "pipeline/limits.hpp"
#include "subject/under_contract.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

const std::vector<Property>& properties() {
  static const std::vector<Property> all{
#define RASTERCHECK_PROPERTY(name) name##_property(),
#include "judge/properties/list.def"
#undef RASTERCHECK_PROPERTY
  };
  return all;
}

const Property& property(std::string_view name) {
  Names names;
  for (const Property& known : properties()) names.push_back(known.name);
  if (const auto found = find_name(name, names)) return properties()[*found];
  throw Error(fmt::format("unknown property {}; the properties are {}{}", excerpt(name),
                          fmt::join(names, ", "), did_you_mean(name, names)));
}

const Property& fault_property() {
  return *std::ranges::find(properties(), Reference::nothing, &Property::reference);
}

const Property& single_triangle_property() {
  return *std::ranges::find_if(properties(), &Property::insists_on_convention);
}

const Property& property_of(Feature feature) {
  return *std::ranges::find(properties(), std::optional(feature), &Property::feature);
}

Verdict judge_once(const Property& property, Subject& subject, const Contract& contract,
                   const Case& scene) {
  if (scene.is_plain() || property.takes_calls) return property.judge(subject, contract, scene);
  if (scene.state.clip_space || !scene.shapes.empty()) return {};
  return property.judge(subject, contract, without_state(scene));
}

Contract contract_for(const Property& property, const Contract& contract) {
  Contract result = property.insists_on_convention ? taken_as_exact(contract) : contract;
  result.tries_droppable = property.tries_droppable;
  if (result.samples_unknown) result.edges_differ = result.is_closest = true;
  return result;
}

Verdict judge(const Property& property, Subject& subject, const Contract& contract,
              const Case& scene) {
  return judge([&](Subject& seen) { return judge_once(property, seen, contract, scene); }, subject,
               contract, scene);
}

Verdict judge(const std::function<Verdict(Subject&)>& once, Subject& subject,
              const Contract& contract, const Case& scene) {
  Verdict verdict;
  if (!beyond_contract(scene, contract).empty()) return verdict;
  SubjectUnderContract seen(subject, contract);
  for (int i = 0; i < scene.repeat && !verdict.failure; ++i) {
    verdict = once(seen);
  }
  verdict.puts_off_canvas = seen.puts_off_canvas();
  return verdict;
}

rc::Gen<Case> white_or_colored(const Contract& contract, MeshOptions options) {
  const rc::Gen<Case> in_white = meshes(contract, options);
  options.coloring = Coloring::full;
  return mix({{1, in_white}, {1, meshes(contract, options)}});
}

rc::Gen<Case> seam_cases(const Contract& contract) {
  return mix({{199, white_or_colored(contract)},
              {1, white_or_colored(contract, {.placement = Placement::frame})}});
}

}  // namespace rastercheck::internal
