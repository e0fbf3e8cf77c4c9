#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "cli/replay.hpp"
#include "pipeline/pipeline.hpp"
#include "support/os/signals.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

void record_failure(PropertyResult& row, const Replay& replay, Failure failure) {
  const Case& scene = replay.plan.saved[0];
  Finding finding{.scene = scene, .original = scene, .failure = std::move(failure)};
  finding.diagnosis.text = "No cause is looked for under --in-process.";
  frame(finding);
  row.finding = std::move(finding);
  row.replay =
      fmt::format("{} --in-process --property {} {{scene}}", replay.subject.replay, row.name);
}

/// A fault that this process survives, such as a write between the rows, fails `safety`.
void record_fault(SubjectResult& result, const Replay& replay, const SubjectFault& fault) {
  const std::string name(fault_property().name);
  auto row = std::ranges::find(result.properties, name, &PropertyResult::name);
  if (row == result.properties.end()) row = result.properties.insert(row, {name});
  record_failure(*row, replay,
                 {.defect = defect_of(fault.kind),
                  .message = fmt::format("The rasterizer {}.", fault.what()),
                  .expected = rasterize(replay.plan.saved[0], contract_of(result.contract))});
  settle(*row, {.tally = {.cases = 1}}, false);
}

}  // namespace

Results replay_in_process(const Replay& replay) {
  const SubjectSource& source = replay.subject.source;
  if (source.is_hosted) {
    throw Error("--in-process cannot load a sanitized subject; 'rastercheck debug --sanitize' can");
  }
  // Thousands of experiments would each stop at the user's breakpoints.
  const Probe probed = [&] {
    IsolatedSubject isolated(source);
    return probe(isolated, known_settings(isolated.info(), source.name, replay.plan.settings));
  }();

  stop_catching_interrupts();
  const std::unique_ptr<Subject> subject = source.open();
  const SubjectInfo info = subject->info();
  SubjectResult result{source.name, printable(info.description), probed.settings, probed.notes};
  std::optional<SubjectFault> fault;
  for (const Property* property : replay.plan.properties_for(probed.contract)) {
    PropertyResult& row =
        result.properties.emplace_back(PropertyResult{std::string(property->name)});
    const Task task = plan_task(replay.plan, *property, info, probed, {}, row);
    if (!row.reason.empty()) continue;
    ChunkTotals totals{.tally = {.cases = 1}};
    try {
      Verdict verdict = judge(*property, *subject, task.contract, replay.plan.saved[0]);
      totals.tally.triangles = verdict.triangles;
      totals.tally.ties = verdict.ties;
      if (verdict.failure) record_failure(row, replay, std::move(*verdict.failure));
    } catch (const SubjectFault& caught) {
      if (!fault) fault = caught;
      totals.crashes = 1;
    }
    settle(row, totals, false);
  }
  if (fault) record_fault(result, replay, *fault);
  return {.subjects = {std::move(result)}};
}

}  // namespace rastercheck::internal
