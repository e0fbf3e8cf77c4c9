#include "run/results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/text.hpp"

namespace rastercheck::internal {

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
  left_out += more.left_out;
  puts_off_canvas += more.puts_off_canvas;
  for (const auto& [family, count] : more.families) families[family] += count;
}

void ChunkTotals::add(const Chunk& chunk) {
  tally.add(chunk.tally);
  crashes += chunk.end == Chunk::End::crashed ? 1 : 0;
  hung = hung || chunk.end == Chunk::End::hung;
  failed = failed || chunk.end == Chunk::End::failed;
}

bool ChunkTotals::is_closed() const {
  constexpr int most_crashes = 4;
  return failed || hung || crashes >= most_crashes;
}

void settle(PropertyResult& result, const ChunkTotals& totals, bool interrupted) {
  result.tally = totals.tally;
  result.status = result.finding ? Status::fail : Status::skip;
  result.reason.clear();
  if (result.finding) return;
  if (totals.failed) {
    result.reason = "a failure did not repeat; see determinism";
  } else if (totals.hung) {
    result.reason = "a call hung, or was stopped after another had; see safety";
  } else if (totals.crashes > 0) {
    result.reason = totals.is_closed() ? "the subject keeps faulting; see safety"
                                       : "a fault cut it short; see safety";
  } else if (interrupted) {
    result.reason = "the run was interrupted";
  } else if (totals.tally.triangles == 0) {
    result.reason = totals.tally.cases == 0 ? "there was no case to judge"
                                            : "nothing was drawn that it could judge";
  } else {
    result.status = Status::pass;
  }
}

bool PropertyResult::fails_the_run() const {
  return status == Status::fail ? standing != Standing::known
                                : standing == Standing::unexpected_pass;
}

std::string limits_of(const PropertyResult& result) {
  if (result.status != Status::pass) return "";
  if (result.tally.left_out == 0) return result.limits;
  return fmt::format("{}{}without {}", result.limits, result.limits.empty() ? "" : "; ",
                     counted(result.tally.left_out, "slow case"));
}

std::string limits_remark(const PropertyResult& result) {
  const std::string limits = limits_of(result);
  return limits.empty() ? "" : fmt::format("Judged in part: {}.", limits);
}

void note_puts_off_canvas(SubjectResult& subject) {
  constexpr std::string_view ending =
      " off the canvas, which a real framebuffer would not ignore. --set off-canvas-puts=fault "
      "makes that a failure of safety.";
  std::erase_if(subject.notes, [&](const std::string& note) { return note.ends_with(ending); });
  std::uint64_t puts = 0;
  for (const PropertyResult& property : subject.properties) puts += property.tally.puts_off_canvas;
  if (puts > 0) subject.notes.push_back(fmt::format("It made {}{}", counted(puts, "put"), ending));
}

std::string baseline_remark(const PropertyResult& result) {
  const KnownFailure& known = result.known;
  if (result.standing == Standing::known) {
    std::string text = known.reason.empty() ? "Known failure." : "Known failure: " + known.reason;
    if (!result.finding || known.causes.empty() ||
        std::ranges::count(known.causes, result.finding->diagnosis.cause) > 0)
      return text;
    return fmt::format(
        "{}\nThe baseline gives the cause as {}, but the cause is now {}; "
        "'rastercheck baseline' brings it up to date.",
        text, fmt::join(known.causes, " or "), result.finding->diagnosis.cause);
  }
  if (result.standing == Standing::unexpected_pass) {
    return "It passed, but the baseline lists it as a known failure; remove the entry.";
  }
  if (result.standing == Standing::other_failure) {
    return fmt::format("The baseline expects the symptom {}, but the symptom is now {}.",
                       fmt::join(known.symptoms, " or "), result.symptom);
  }
  return "";
}

bool Results::any_failed() const {
  return std::ranges::any_of(subjects, [](const SubjectResult& subject) {
    return std::ranges::any_of(subject.properties, &PropertyResult::fails_the_run);
  });
}

std::string_view version() { return RASTERCHECK_VERSION; }

}  // namespace rastercheck::internal
