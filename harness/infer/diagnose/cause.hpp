// What the file of a cause needs. It defines NAME_cause(), and causes/list.def names it.
//
// A cause offers faults, which predict pixels, or a trigger, which predicts only which triangles go
// wrong and what cures them. Either is named only once it has held on new experiments, and each
// must turn down the symptoms of other causes itself: none may rely on a better one being tried
// first.
#pragma once

#include "infer/diagnose/calls/call_cause.hpp"
#include "infer/diagnose/hypothesis.hpp"
#include "infer/diagnose/scopes.hpp"
#include "judge/property.hpp"

namespace rastercheck::internal {

bool is_declared(const Settings& settings, std::string_view key);

/// How the subject departs from the hypothesis so far.
struct Symptoms {
  Aspect aspect;
  Scope scope;
  const Settings& settings;
  const Hypothesis& hypothesis;
  const Predictor& predictor;
  Experimenter& experimenter;
  std::vector<Comparison> wrong;
  std::vector<Comparison> right;

  [[nodiscard]] const Contract& contract() const { return predictor.contract(); }

  /// Draws another experiment, and gives its wrong pixels. Nothing if it cannot be drawn.
  [[nodiscard]] std::optional<std::vector<WrongPixel>> errors_in(
      const std::optional<Experiment>& planned) const;
  [[nodiscard]] bool is_right(const std::optional<Experiment>& planned) const;
  [[nodiscard]] bool is_wrong(const std::optional<Experiment>& planned) const;

  /// Whether it covers grossly wrong pixels, whatever the aspect.
  [[nodiscard]] bool is_misshapen(const Experiment& planned) const;

  /// Of some triangles on the canvas that are wrong by more than floats round, the share that a
  /// larger canvas changes.
  [[nodiscard]] double share_changed_by_canvas() const;

  /// A fault that any triangle shows has been looked for in the small ones already.
  [[nodiscard]] bool are_large() const { return scope == Scope::wide || scope == Scope::far; }

  /// The wrong triangles that pass the test, and those with a wrong pixel that does.
  [[nodiscard]] int count(const std::function<bool(const Comparison&)>& test) const;
  [[nodiscard]] int count_pixels(
      const std::function<bool(const Comparison&, const WrongPixel&)>& test) const;

  /// How far an edge would have to move to put the sample on the other side of the outline.
  [[nodiscard]] double distance(const Comparison& each, const WrongPixel& error) const;

  /// Whether several triangles are wrong by more than any rounding of an edge or a colour.
  [[nodiscard]] bool are_gross() const;
};

struct Trigger {
  std::string text;  ///< What goes wrong and when, and how to mend it.

  /// Must hold for every wrong triangle. It draws nothing.
  std::function<bool(const Symptoms&, const Comparison&)> applies;

  /// Must hold for each of a sample of them. It may draw, and may be empty.
  std::function<bool(const Symptoms&, const Comparison&)> is_confirmed{};
  std::string_view cause{};
};

/// A failure, for the causes that no single triangle shows.
struct FailingScene {
  IsolatedSubject& subject;
  const Property& property;
  const Contract& contract;
  const Case& scene;
  const Failure& failure;
};

/// Any of the functions may be null.
struct Cause {
  std::string_view name;
  void (*propose)(const Symptoms&, std::vector<Fault>&) = nullptr;
  std::optional<Trigger> (*trigger)(const Symptoms&) = nullptr;
  std::optional<std::string> (*explain)(const FailingScene&) = nullptr;

  /// Its errors of colour, or its crashes, could as well come from an unexplained error of
  /// geometry.
  bool needs_geometry = false;

  /// For the failures of one feature of a draw call.
  std::optional<Feature> feature{};
  void (*propose_for_calls)(const CallSymptoms&, CallFaults&) = nullptr;
};

constexpr Cause call_cause(std::string_view name, Feature feature,
                           void (*propose)(const CallSymptoms&, CallFaults&)) {
  return {.name = name, .feature = feature, .propose_for_calls = propose};
}

#define RASTERCHECK_CAUSE(name) Cause name##_cause();
#include "infer/diagnose/causes/list.def"
#undef RASTERCHECK_CAUSE

/// Of two that predict the very same pixels, the earlier is named.
std::vector<Cause> all_causes();

}  // namespace rastercheck::internal
