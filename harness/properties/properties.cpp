#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "generators/stage.hpp"
#include "properties/definition.hpp"
#include "support/text.hpp"

namespace rastercheck {

const std::vector<Property>& properties() {
  static const std::vector<Property> all{
#define RASTERCHECK_PROPERTY(name) name##_property(),
#include "properties/list.def"
#undef RASTERCHECK_PROPERTY
  };
  return all;
}

const Property& property(std::string_view name) {
  const auto found = std::ranges::find(properties(), name, &Property::name);
  if (found != properties().end()) return *found;
  std::vector<std::string_view> names;
  for (const Property& known : properties()) names.push_back(known.name);
  throw Error(fmt::format("unknown property {}; the properties are {}", excerpt(name),
                          fmt::join(names, ", ")));
}

Contract contract_for(const Property& property, const Contract& contract) {
  if (!contract.samples_unknown) return contract;
  Contract result = contract;
  if (property.insists_on_convention) {
    result.samples_unknown = false;
  } else {
    // Whole numbers are the only coordinates that every rasterizer leaves where they are.
    result.subpixel_bits = 0;
    result.rounding = Rounding::any;
    if (!contract.ties_waived) result.fill_rule = FillRule::any;
  }
  return result;
}

Verdict judge(const Property& property, Subject& subject, const Contract& contract,
              const Scene& scene) {
  Verdict verdict;
  if (!beyond_contract(scene, contract).empty()) return verdict;
  for (int i = 0; i < scene.repeat && !verdict.failure; ++i) {
    verdict = property.judge(subject, contract, scene);
  }
  return verdict;
}

rc::Gen<Scene> white_or_colored(const Contract& contract, MeshOptions options) {
  const rc::Gen<Scene> in_white = meshes(contract, options);
  options.coloring = Coloring::full;
  return mix({{1, in_white}, {1, meshes(contract, options)}});
}

std::string_view needs_a_convention(const SubjectInfo& /*info*/, const Contract& contract) {
  return contract.samples_unknown ? "no convention fits; see coverage" : "";
}

}  // namespace rastercheck
