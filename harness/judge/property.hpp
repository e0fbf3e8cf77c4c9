// The properties: each generates scenes and judges how a subject draws them.
// A judge accepts any scene, overlapping or folded, and reports only what the contract forbids.
#pragma once

#include <rapidcheck/Gen.h>
#include "judge/verdict.hpp"
#include "pipeline/call/call_model.hpp"

namespace rastercheck::internal {

/// What a property compares a subject's picture with.
enum class Reference {
  oracle,         ///< Or the same triangles in another order or place.
  stored_image,   ///< Its cases are the goldens, each drawn in one call.
  larger_canvas,  ///< The subject's own picture where nothing is cut off.
  single_calls,   ///< The same triangles without the mesh call.
  earlier_call,   ///< It explains the failures of other properties that do not repeat.
  nothing,        ///< It only watches for faults, and those of every other property are its own.
};

/// What a property wants of views of a model, in place of its own cases.
struct Framing {
  Placement placement = Placement::on_canvas;
  std::size_t most_triangles = 8192;
  bool collapsed = false;  ///< So small that many triangles have no area.
};

/// Other stages go by these traits, and never by the name.
struct Property {
  std::string_view name;
  std::string_view summary;  ///< Completes "holds when".
  std::uint64_t default_cases = 0;

  /// Null for a property whose cases are stored, not generated.
  rc::Gen<Case> (*cases)(const Contract&) = nullptr;
  Verdict (*judge)(Subject&, const Contract&, const Case&) = nullptr;

  /// Why the property says nothing of this subject, or an empty text. May be null.
  std::string_view (*skip_reason)(const SubjectInfo&, const Contract&) = nullptr;

  /// Where no convention fits the subject, it is held to the closest instead of to none.
  bool insists_on_convention = false;

  /// What it leaves unjudged under this contract, as a phrase, or an empty text. May be null.
  std::string (*limits)(const Contract&) = nullptr;

  /// It fails any scene that the contract's value for this key does not explain.
  std::string_view judges_key{};

  /// Its cases reach out to the contract's range.
  bool tests_range = false;

  /// It is given the triangles that the contract lets the subject drop. Others are spared them.
  bool tries_droppable = false;

  Reference reference = Reference::oracle;
  Framing framing{};

  /// It is given a scene with its draw state. The others get the triangles alone, if those are on
  /// the screen.
  bool takes_calls = false;
  /// It runs only for a subject that lists this.
  std::optional<Feature> feature{};
  /// What `judge` does for a feature, under any model.
  Verdict (*judge_call)(Subject&, const CallModel&, const Case&) = nullptr;

  [[nodiscard]] bool uses_goldens() const { return reference == Reference::stored_image; }
};

const std::vector<Property>& properties();

/// Throws an Error that lists the names if there is no such property.
const Property& property(std::string_view name);

/// The property that fails for a crash, a hang or a stray write in any other.
const Property& fault_property();

/// The property that holds each triangle alone to the contract, and so learns from any at all.
const Property& single_triangle_property();

const Property& property_of(Feature feature);

/// Calls the property's own judge, with as much of the scene as it takes.
Verdict judge_once(const Property& property, Subject& subject, const Contract& contract,
                   const Case& scene);

/// The contract under which the property generates and judges. Its keys are those of `contract`.
Contract contract_for(const Property& property, const Contract& contract);

/// Judges one scene, `scene.repeat` times. A scene beyond the contract's limits is not judged.
/// A SubjectFault passes through. Under `y-axis=up`, the verdict counts rows from the last.
Verdict judge(const Property& property, Subject& subject, const Contract& contract,
              const Case& scene);

/// The same with any function in place of a property's.
Verdict judge(const std::function<Verdict(Subject&)>& once, Subject& subject,
              const Contract& contract, const Case& scene);

}  // namespace rastercheck::internal
