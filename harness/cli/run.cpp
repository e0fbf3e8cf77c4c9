#include "cli/run.hpp"

#include "reports/progress.hpp"
#include "runner/check.hpp"
#include "support/interrupt.hpp"

namespace rastercheck {

std::vector<Entrant> entrants_named(const std::vector<std::string>& names,
                                    const SubjectOptions& options, const Program& program) {
  std::vector<Entrant> entrants;
  for (const std::string& name : expand_subjects(names, program.installation))
    entrants.push_back({options.resolve(program, name), options.replay_command(program, name)});
  return entrants;
}

Results check_all(const std::vector<Entrant>& entrants, Plan plan) {
  // A subject that cannot start is an error now, before the others have spent any time.
  if (entrants.size() > 1) {
    for (const Entrant& entrant : entrants) {
      known_settings(IsolatedSubject(entrant.source).info(), entrant.source.name, {});
    }
  }
  Results results{plan.seed, plan.shard};
  ProgressLine line;
  if (!plan.replaying) plan.progress = [&](const Progress& progress) { line.show(progress); };
  for (const Entrant& entrant : entrants) {
    plan.replay = entrant.replay;
    results.subjects.push_back(check_subject(entrant.source, plan));
    results.complete = interrupt_signal() == 0;
    if (!results.complete) break;
  }
  return results;
}

}  // namespace rastercheck
