// The properties: each generates scenes and judges how a subject draws them.
// A judge accepts any scene, overlapping or folded, and reports only what the contract forbids.
#pragma once

#include <rapidcheck/Gen.h>
#include <rastercheck/verdict.hpp>

namespace rastercheck {

struct Property {
  std::string_view name;
  std::string_view summary;  ///< Completes "holds when".
  std::uint64_t default_cases = 0;

  /// Null for a property whose cases are stored, not generated.
  rc::Gen<Scene> (*cases)(const Contract&) = nullptr;
  Verdict (*judge)(Subject&, const Contract&, const Scene&) = nullptr;

  /// Why the property says nothing of this subject, or an empty text. May be null.
  std::string_view (*skip_reason)(const SubjectInfo&, const Contract&) = nullptr;

  /// Where no convention fits the subject, it is held to the closest instead of to none.
  bool insists_on_convention = false;
};

/// Those that every subject is held to.
const std::vector<Property>& properties();

/// Those of a draw call. Each runs only for a subject whose `features` list its name.
const std::vector<Property>& feature_properties();

/// Throws an Error that lists the names if there is no such property.
const Property& property(std::string_view name);

/// The contract under which the property generates and judges. It differs from `contract` only
/// for a subject that fits no convention.
Contract contract_for(const Property& property, const Contract& contract);

/// Judges one scene, `scene.repeat` times. A scene beyond the contract's limits is not judged.
/// A SubjectFault passes through. Under `y-axis=up`, the verdict counts rows from the last.
Verdict judge(const Property& property, Subject& subject, const Contract& contract,
              const Scene& scene);

}  // namespace rastercheck
