#include "run/check.hpp"

#include <fmt/format.h>

#include "core/contract/conventions.hpp"
#include "judge/assumptions.hpp"
#include "pipeline/limits.hpp"
#include "run/acceptance.hpp"
#include "run/investigate.hpp"
#include "run/rate.hpp"
#include "run/slow_leak.hpp"
#include "support/os/signals.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

class Checker {
 public:
  Checker(const SubjectSource& source, const Plan& plan)
      : plan_(plan), subject_(source, plan.replaying) {
    result_.name = source.name;
    choose_rows({});
  }

  SubjectResult run() {
    const Stopwatch clock;
    bool interrupted = false;
    try {
      prepare();
      const Activity activity("checking " + result_.name);
      run_tasks(subject_, tasks_,
                {plan_.jobs, plan_.shard, plan_.seconds, plan_.shard.count > 1 && !plan_.seconds,
                 plan_.progress},
                outcomes_);
    } catch (const Interrupted&) {
      interrupted = true;
    }
    subject_.timeouts().allowance = Timeouts::usual;
    outcomes_.resize(properties_.size());
    report_failures();
    for (std::size_t i = 0; i < outcomes_.size(); ++i) {
      PropertyResult& result = result_.properties[i];
      const ChunkTotals& totals = outcomes_[i].totals;
      const bool unfinished =
          interrupted &&
          (result.planned == 0 || totals.tally.cases + totals.tally.left_out < result.planned ||
           properties_[i] == &fault_property());
      if (result.reason.empty()) settle(result, totals, unfinished);
      result.chunks = std::move(outcomes_[i].chunks);
      result.seconds = outcomes_[i].seconds;
    }
    report_fault();
    if (diagnoser_) add_to_findings();
    if (!interrupted) judge_earlier_scenes();
    note_puts_off_canvas(result_);
    result_.seconds = clock.seconds();
    return std::move(result_);
  }

 private:
  void choose_rows(const Contract& contract) {
    properties_ = plan_.properties_for(contract);
    result_.properties.clear();
    for (const Property* property : properties_)
      result_.properties.push_back({std::string(property->name)});
  }

  void prepare() {
    const Activity activity("probing " + result_.name);
    const SubjectInfo info = subject_.info();
    result_.description = printable(info.description);
    known_ = known_settings(info, result_.name, plan_.settings);
    choose_rows(contract_of(known_));
    probed_ = plan_.probe ? probe(subject_, known_, subject_.source().is_program)
                          : Probe{completed(known_), contract_of(known_)};
    speed_ = measure_speed(subject_, probed_, plan_.shard.count > 1);
    if (probed_.hung && !plan_.replaying) subject_.timeouts().allowance = Timeouts::after_a_hang;
    subject_.restart();
    result_.contract = probed_.settings;
    result_.notes = probed_.notes;
    for (std::size_t i = 0; i < properties_.size(); ++i) {
      tasks_.push_back(
          plan_task(plan_, *properties_[i], info, probed_, speed_, result_.properties[i]));
    }
  }

  void record(PropertyResult& result, Investigation investigation) const {
    std::string expected;
    for (const Golden& golden : plan_.goldens) {
      const Case& scene = investigation.finding.scene;
      if (scene.reference_is_literal && scene.reference == golden.scene.reference) {
        expected = " --expected " + shell_quote(golden.image_file().string());
      }
    }
    result.finding = std::move(investigation.finding);
    if (plan_.locate)
      result.finding->source =
          plan_.locate(*result.finding, *investigation.shown_by, probed_.contract);
    result.replay = fmt::format("{} --property {}{} {{scene}}", plan_.replay,
                                investigation.shown_by->name, expected);
  }

  /// No experiment says anything of a subject that draws one scene in two ways.
  [[nodiscard]] const Property* failed_history_property() const {
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
      if (outcomes_[i].failure && tasks_[i].property->reference == Reference::earlier_call)
        return tasks_[i].property;
    }
    return nullptr;
  }

  Investigation look_into(const Task& task, const FailedCase& failed_case) {
    const Activity activity(
        fmt::format("explaining why {} fails {}", result_.name, task.property->name));
    if (plan_.explain && !diagnoser_) {
      diagnoser_.emplace(subject_, probed_, speed_, plan_.causes);
      acceptance_.emplace(subject_, known_, probed_, speed_);
    }
    if (const Property* first = failed_history_property();
        first != nullptr && first != task.property) {
      Investigation found = investigate({subject_, speed_, !plan_.replaying}, task, failed_case);
      if (found.repeats)
        found.finding.diagnosis.text = fmt::format("Cause unknown: mend {} first.", first->name);
      return found;
    }
    return investigate({subject_, speed_, !plan_.replaying, diagnoser_ ? &*diagnoser_ : nullptr,
                        acceptance_ ? &*acceptance_ : nullptr},
                       task, failed_case);
  }

  void report_failures() {
    std::vector<std::pair<std::size_t, Investigation>> fleeting;
    bool explained = false;
    for (std::size_t i = 0; i < tasks_.size(); ++i) {
      if (!outcomes_[i].failure) continue;
      const Stopwatch clock;
      Investigation investigation = look_into(tasks_[i], *outcomes_[i].failure);
      outcomes_[i].seconds += clock.seconds();
      const bool is_about_history = tasks_[i].property->reference == Reference::earlier_call;
      explained = explained || is_about_history;
      if (investigation.repeats || is_about_history) {
        record(result_.properties[i], std::move(investigation));
      } else {
        fleeting.emplace_back(i, std::move(investigation));
      }
    }
    // A scene that does not replay is of little use, but it is better than silence.
    if (explained) return;
    for (auto& [i, investigation] : fleeting)
      record(result_.properties[i], std::move(investigation));
  }

  /// The rates, and the causes that no property met first.
  void add_to_findings() {
    const Activity activity("measuring the failures of " + result_.name);
    RateMeter meter(subject_, probed_.contract, speed_);
    try {
      for (PropertyResult& result : result_.properties) {
        if (result.finding)
          result.finding->rate = meter.measure(property(result.name), *result.finding);
      }
      if (failed_history_property() != nullptr || plan_.shard.count > 1) return;
      for (const Diagnosis& other : diagnoser_->other_causes())
        result_.notes.push_back(fmt::format("Behind these failures lies another defect, {}. {}",
                                            other.cause, other.text));
    } catch (const Interrupted&) {
      // The findings stand without them.
    }
  }

  void judge_earlier_scenes() {
    const auto& subjects = plan_.earlier.subjects;
    const auto earlier = std::ranges::find(subjects, result_.name, &SubjectResult::name);
    if (earlier == subjects.end()) return;
    for (const PropertyResult& before : earlier->properties) {
      const auto now = std::ranges::find(result_.properties, before.name, &PropertyResult::name);
      if (!before.finding || now == result_.properties.end() || now->status != Status::pass)
        continue;
      const Property& judged = property(before.name);
      const Contract contract = contract_for(judged, probed_.contract);
      // Goldens are the same in every run.
      if (judged.uses_goldens() || !beyond_contract(before.finding->scene, contract).empty())
        continue;
      try {
        now->fails_earlier_scene =
            judge(judged, subject_, contract, before.finding->scene).failure.has_value();
      } catch (const SubjectFault&) {
        now->fails_earlier_scene = true;
      } catch (const Interrupted&) {
        return;
      }
    }
  }

  /// A fault anywhere fails `safety`, even if that property was not asked for.
  void report_fault() {
    const Property& safety = fault_property();
    std::optional<Investigation> investigation;
    const auto faulty =
        std::ranges::find_if(outcomes_, [](const Outcome& o) { return o.fault.has_value(); });
    if (faulty != outcomes_.end()) {
      investigation = look_into(tasks_[faulty - outcomes_.begin()], *faulty->fault);
    } else if (probed_.faulted && !plan_.replaying) {
      investigation = look_into({&safety, probed_.contract, {*probed_.faulted}},
                                {0, probed_.hung ? Defect::hang : Defect::crash,
                                 "crashed or hung while it was being probed"});
    }
    if (should_look_for_leak(plan_, investigation)) {
      if (auto leak = find_slow_leak(subject_, probed_.contract))
        investigation = look_into(leak->task, leak->failed_case);
    }
    if (!investigation) return;
    auto row = std::ranges::find(result_.properties, safety.name, &PropertyResult::name);
    if (row == result_.properties.end())
      row = result_.properties.insert(row, {std::string(safety.name)});
    record(*row, std::move(*investigation));
    settle(*row, {.tally = row->tally}, false);
  }

  const Plan& plan_;
  std::vector<const Property*> properties_;
  IsolatedSubject subject_;
  Settings known_;
  Probe probed_;
  Speed speed_;
  std::optional<Diagnoser> diagnoser_;
  std::optional<Acceptance> acceptance_;
  std::vector<Task> tasks_;
  std::vector<Outcome> outcomes_;
  SubjectResult result_;
};

}  // namespace

SubjectResult check_subject(const SubjectSource& source, const Plan& plan) {
  return Checker(source, plan).run();
}

}  // namespace rastercheck::internal
