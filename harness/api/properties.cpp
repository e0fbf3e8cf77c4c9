#include <rastercheck/properties.hpp>

#include <algorithm>

#include "api/conversions.hpp"
#include "judge/properties/definition.hpp"

namespace rastercheck {
namespace {

/// The released struct has plain function pointers, so each property needs functions of its own.
template <internal::Property (*Define)()>
Property released_property() {
  static const internal::Property own = Define();
  Property result{own.name, own.summary, own.default_cases};
  result.insists_on_convention = own.insists_on_convention;
  if (own.cases != nullptr)
    result.cases = [](const Contract& contract) { return as_scenes(own.cases(contract)); };
  result.judge = [](Subject& subject, const Contract& contract, const Scene& scene) {
    return with_released_faults([&] {
      return to_released(
          internal::judge_once(own, *to_internal(unowned(subject)), contract, to_internal(scene)));
    });
  };
  if (own.skip_reason != nullptr) {
    result.skip_reason = [](const SubjectInfo& info, const Contract& contract) {
      return own.skip_reason({info.contract, info.description, info.has_mesh_call}, contract);
    };
  }
  return result;
}

std::vector<Property> released_properties(bool of_features) {
  std::vector<Property> all{
#define RASTERCHECK_PROPERTY(name) released_property<internal::name##_property>(),
#include "judge/properties/list.def"
#undef RASTERCHECK_PROPERTY
  };
  std::erase_if(all, [&](const Property& known) {
    return internal::property(known.name).feature.has_value() != of_features;
  });
  return all;
}

}  // namespace

const std::vector<Property>& properties() {
  static const std::vector<Property> all = released_properties(false);
  return all;
}

const std::vector<Property>& feature_properties() {
  static const std::vector<Property> all = released_properties(true);
  return all;
}

const Property& property(std::string_view name) {
  const internal::Property& own = internal::property(name);
  return *std::ranges::find(own.feature ? feature_properties() : properties(), own.name,
                            &Property::name);
}

Contract contract_for(const Property& property, const Contract& contract) {
  return internal::contract_for({.insists_on_convention = property.insists_on_convention},
                                contract);
}

Verdict judge(const Property& property, Subject& subject, const Contract& contract,
              const Scene& scene) {
  const auto judge_once = [&](internal::Subject& seen) {
    return to_internal(property.judge(*to_released(unowned(seen)), contract, scene));
  };
  return with_released_faults([&] {
    return to_released(
        internal::judge(judge_once, *to_internal(unowned(subject)), contract, to_internal(scene)));
  });
}

}  // namespace rastercheck
