// What to check, and how that becomes a task for each property.
#pragma once

#include "infer/diagnose/cause.hpp"
#include "judge/goldens.hpp"
#include "run/scheduler.hpp"

namespace rastercheck::internal {

/// Cases that replace the generated ones, such as views of a model.
struct CaseSource {
  std::string description;  ///< A sentence for the notes of each property that it serves.

  /// Nothing if the property has no use for them. `count` is the number asked for, if any, and
  /// `usual` the number of generated cases that this subject would get by default.
  std::function<std::optional<Cases>(const Property&, const Contract&, std::uint64_t seed,
                                     std::optional<std::uint64_t> count, std::uint64_t usual)>
      cases;

  const Property* only_for = nullptr;  ///< If set, the other properties keep their usual cases.
};

struct Plan {
  std::vector<const Property*> properties;
  Settings settings;  ///< From --set and --profile.
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> cases;  ///< Generated for each property.
  std::optional<double> seconds;       ///< For each subject, instead of a number of cases.
  int jobs = 1;
  Shard shard;

  std::vector<Golden> goldens;
  std::vector<Case> saved;  ///< Judged first, by every property that generates its cases.
  std::optional<CaseSource> source;

  /// The last run. Its failing scenes are judged again to tell what was fixed, and change no
  /// verdict.
  Results earlier;

  bool replaying = false;  ///< Scenes are not shrunk, and what the subject prints is shown.
  bool explain = true;     ///< Look for the cause of each failure.
  bool probe = true;       ///< If not, the subject is taken at its word.
  std::string replay;      ///< The command up to the subject's name and flags, without a scene.
  std::function<void(const Progress&)> progress;
  std::vector<Cause> causes = all_causes();

  /// Looks for the line of the subject's source that a finding's scene goes wrong at. May be empty.
  std::function<std::optional<SourceLine>(const Finding&, const Property&, const Contract&)> locate;

  /// The user chose `properties`, so that of a feature has its row even if it is not listed.
  bool names_properties = false;

  [[nodiscard]] std::vector<const Property*> properties_for(const Contract& contract) const;

  [[nodiscard]] bool uses_goldens() const {
    return std::ranges::any_of(properties, &Property::uses_goldens);
  }

  /// For a scene that has no image to be compared with.
  void leave_out_goldens() { std::erase_if(properties, std::mem_fn(&Property::uses_goldens)); }
};

/// In the order of the reports, each once. No name means all.
std::vector<const Property*> chosen_properties(const std::vector<std::string>& names);

/// The task has no case if the property is skipped, and `result` then says why.
Task plan_task(const Plan& plan, const Property& property, const SubjectInfo& info,
               const Probe& probed, const Speed& speed, PropertyResult& result);

}  // namespace rastercheck::internal
