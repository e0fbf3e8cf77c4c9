#include "report/console/changes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/console/terminal.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

std::string change_of(const Finding& before, const Finding& now) {
  std::vector<std::string> parts{now.diagnosis.cause};
  if (before.diagnosis.cause != now.diagnosis.cause)
    parts.push_back("was " + before.diagnosis.cause);
  if (before.rate && now.rate && before.rate->pixels == now.rate->pixels &&
      before.rate->wrong_pixels != now.rate->wrong_pixels) {
    const auto count = [](const Rate& rate) {
      return (rate.is_lower_bound ? "at least " : "") + with_commas(rate.wrong_pixels);
    };
    parts.push_back(fmt::format("wrong pixels on ordinary frames from {} to {}",
                                count(*before.rate), count(*now.rate)));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string subject_changes(const SubjectResult& earlier, const SubjectResult& subject) {
  std::array<std::vector<std::string>, 3> lists;
  for (const PropertyResult& now : subject.properties) {
    const auto before = std::ranges::find(earlier.properties, now.name, &PropertyResult::name);
    if (before == earlier.properties.end()) continue;
    if (before->finding && now.finding) {
      lists[2].push_back(
          fmt::format("{} ({})", now.name, change_of(*before->finding, *now.finding)));
    } else if (now.fails_earlier_scene) {
      lists[2].push_back(now.name + " (passed these cases, but still fails the last run's scene)");
    } else if (before->finding && now.status == Status::pass) {
      // A pass in fewer cases than it took to fail says nothing.
      if (now.tally.cases + now.tally.left_out > before->finding->case_index)
        lists[0].push_back(fmt::format("{} ({})", now.name, before->finding->diagnosis.cause));
    } else if (now.finding && before->status == Status::pass) {
      lists[1].push_back(fmt::format("{} ({})", now.name, now.finding->diagnosis.cause));
    }
  }
  constexpr std::array labels{"  fixed:    ", "  new:      ", "  remains:  "};
  std::string text;
  for (std::size_t i = 0; i < lists.size(); ++i) {
    if (!lists[i].empty()) text += wrapped(labels[i], fmt::format("{}", fmt::join(lists[i], ", ")));
  }
  return text;
}

}  // namespace

std::string format_changes(const Results& earlier, const Results& results) {
  if (earlier.shard != results.shard) return "";
  std::string text;
  for (const SubjectResult& subject : results.subjects) {
    const auto before = std::ranges::find(earlier.subjects, subject.name, &SubjectResult::name);
    const std::string changes =
        before == earlier.subjects.end() ? "" : subject_changes(*before, subject);
    if (changes.empty()) continue;
    text += fmt::format("{}, since the last run in this folder{}\n{}\n", one_line(subject.name),
                        earlier.seed == results.seed ? "" : ", which had another seed", changes);
  }
  return text;
}

}  // namespace rastercheck::internal
