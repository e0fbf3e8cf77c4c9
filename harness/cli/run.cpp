#include "cli/run.hpp"

#include "cli/locate.hpp"
#include "report/console/progress.hpp"
#include "run/check.hpp"
#include "support/os/signals.hpp"

namespace rastercheck::internal {

std::vector<ResolvedSubject> resolve_subjects(const std::vector<std::string>& names,
                                              const SubjectOptions& options,
                                              const Program& program) {
  std::vector<ResolvedSubject> subjects;
  for (const std::string& name : expand_subjects(names, program.installation))
    subjects.push_back({options.resolve(program, name), options.replay_command(program, name)});
  return subjects;
}

Results check_all(const std::vector<ResolvedSubject>& subjects, Plan plan) {
  // A subject that cannot start is an error now, before the others have spent any time.
  if (subjects.size() > 1) {
    for (const ResolvedSubject& resolved : subjects) {
      known_settings(IsolatedSubject(resolved.source).info(), resolved.source.name, plan.settings);
    }
  }
  Results results{plan.seed, plan.shard};
  if (!plan.replaying) plan.progress = show_progress;
  for (const ResolvedSubject& resolved : subjects) {
    plan.replay = resolved.replay;
    plan.locate = locator_for(resolved.source);
    results.subjects.push_back(check_subject(resolved.source, plan));
    results.complete = interrupt_signal() == 0;
    if (!results.complete) break;
  }
  return results;
}

}  // namespace rastercheck::internal
