// What a cause of a draw call's failure is made of. It offers faults, and one is named only if it
// accounts for the failing scene and for every one of a series of new scenes.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "judge/property.hpp"
#include "subject/isolated.hpp"

namespace rastercheck::internal {

struct JudgedCall {
  Case scene;
  Failure failure;

  /// The triangle or shape that the failure is about, with no scissor. Empty if there is none.
  [[nodiscard]] Case blamed() const;
};

/// How a subject fares on new cases of one feature.
struct CallSymptoms {
  IsolatedSubject& subject;
  const Property& property;
  const Contract& contract;
  std::vector<JudgedCall> wrong{};  ///< The first is the failing scene.
  std::vector<Case> right{};

  /// What the property finds if the subject is taken to be so.
  [[nodiscard]] Verdict judged(const Case& scene, const CallModel& model) const;

  /// Whether it is judged, and passes.
  [[nodiscard]] bool passes(const Case& scene, const CallModel& model) const;
  [[nodiscard]] bool passes(const Case& scene) const { return passes(scene, contract); }

  [[nodiscard]] bool all_break(std::initializer_list<CallRule> rules) const;
  [[nodiscard]] bool any_breaks(CallRule rule) const;
  [[nodiscard]] bool all_wrong(const std::function<bool(const Case&)>& test) const;

  /// The same of the triangle or shape that each failure is about, as a scene of its own.
  [[nodiscard]] bool all_blamed(const std::function<bool(const Case&)>& test) const;

  /// The contract's model, of a subject that takes each scene for another.
  [[nodiscard]] CallModel misreading(std::function<void(Case&)> misread) const;

  /// The same, where each triangle has corners of its own and is changed alone.
  [[nodiscard]] CallModel misreading_each(
      const std::function<void(Triangle&, const Case&)>& misread) const;
};

/// It has a model, under which every scene must pass, or else a test for each wrong one.
struct CallFault {
  std::string text;  ///< What goes wrong, and how to mend it.
  std::optional<CallModel> model{};
  std::function<bool(const JudgedCall&)> is_of_this_kind{};
};

/// The models of a subject that takes depth, u and v at a corner or a side of the pixel.
std::vector<CallModel> half_pixel_models(const Contract& contract);

using CallFaults = std::vector<CallFault>;

/// For a fault whose kind has been tested already, on all the wrong scenes together.
void offer_if(bool holds, CallFaults& faults, std::string text);

}  // namespace rastercheck::internal
