#include "runner/results.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace rastercheck {

std::string_view name_of(Status status) {
  constexpr std::array names{"pass", "fail", "skip"};
  return names[static_cast<int>(status)];
}

std::string_view name_of(Standing standing) {
  constexpr std::array names{"unlisted", "known", "other-cause", "unexpected-pass"};
  return names[static_cast<int>(standing)];
}

void Tally::add(const Tally& more) {
  cases += more.cases;
  triangles += more.triangles;
  ties += more.ties;
  for (const auto& [family, count] : more.families) families[family] += count;
}

void Account::add(const Chunk& chunk) {
  tally.add(chunk.tally);
  crashes += chunk.end == Chunk::End::crashed ? 1 : 0;
  hung = hung || chunk.end == Chunk::End::hung;
  failed = failed || chunk.end == Chunk::End::failed;
}

bool Account::is_closed() const {
  constexpr int most_crashes = 4;
  return failed || hung || crashes >= most_crashes;
}

void settle(PropertyResult& result, const Account& account, bool interrupted) {
  result.tally = account.tally;
  result.status = result.finding ? Status::fail : Status::skip;
  result.reason.clear();
  if (result.finding) return;
  if (account.failed) {
    result.reason = "a failure did not repeat; see determinism";
  } else if (account.is_closed() || (account.crashes > 0 && account.tally.triangles == 0)) {
    result.reason =
        account.hung ? "the subject hung; see safety" : "the subject keeps faulting; see safety";
  } else if (interrupted) {
    result.reason = "the run was interrupted";
  } else if (account.tally.triangles == 0) {
    result.reason = account.tally.cases == 0 ? "there was no case to judge"
                                             : "nothing was drawn that it could judge";
  } else {
    result.status = Status::pass;
  }
}

bool PropertyResult::fails_the_run() const {
  return status == Status::fail ? standing != Standing::known
                                : standing == Standing::unexpected_pass;
}

std::string baseline_remark(const PropertyResult& result) {
  const KnownFailure& known = result.known;
  if (result.standing == Standing::known) {
    return known.reason.empty() ? "Known failure." : "Known failure: " + known.reason;
  }
  if (result.standing == Standing::unexpected_pass) {
    return "It passed, but the baseline lists it as a known failure; remove the entry.";
  }
  if (result.standing == Standing::other_cause && result.finding) {
    return fmt::format("The baseline expects the cause {}, but the cause is now {}.",
                       fmt::join(known.causes, " or "), result.finding->diagnosis.cause);
  }
  return "";
}

bool Results::any_failed() const {
  return std::ranges::any_of(subjects, [](const SubjectResult& subject) {
    return std::ranges::any_of(subject.properties, &PropertyResult::fails_the_run);
  });
}

std::string_view version() { return RASTERCHECK_VERSION; }

}  // namespace rastercheck
