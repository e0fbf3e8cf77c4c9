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
};

const std::vector<Property>& properties();

/// Throws an Error that lists the names if there is no such property.
const Property& property(std::string_view name);

/// Judges one scene, `scene.repeat` times. A scene beyond the contract's limits is not judged.
/// A SubjectFault passes through.
Verdict judge(const Property& property, Subject& subject, const Contract& contract,
              const Scene& scene);

}  // namespace rastercheck
