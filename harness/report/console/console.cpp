#include "report/console/console.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/console/changes.hpp"
#include "report/console/table.hpp"
#include "report/console/terminal.hpp"
#include "report/console/text_art.hpp"
#include "report/groups.hpp"
#include "report/paths.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// One line for each source, strongest first.
std::string contract_lines(const Settings& contract, bool with_defaults) {
  std::map<Source, Settings, std::greater<>> by_source;
  for (const Setting& setting : contract) by_source[setting.source].push_back(setting);
  if (!with_defaults) by_source.erase(Source::preset);
  std::string text;
  for (const auto& [source, settings] : by_source) {
    text += wrapped(fmt::format("  {:<10}", fmt::format("{}:", name_of(source))),
                    format_settings(settings));
  }
  return text;
}

/// What follows the name. Nothing if no property was judged.
std::string verdict_of(const SubjectResult& subject, bool color) {
  std::vector<std::string> failed;
  bool passed = false;
  bool known = false;
  for (const PropertyResult& property : subject.properties) {
    if (property.fails_the_run()) failed.push_back(one_line(property.name));
    passed = passed || property.status == Status::pass;
    known = known || property.status == Status::fail;
  }
  if (failed.size() > 3)
    return toned(fmt::format(": {} properties fail", failed.size()), Tone::bad, color);
  if (!failed.empty())
    return toned(fmt::format(": fails {}", fmt::join(failed, ", ")), Tone::bad, color);
  return passed ? toned(known ? ": no new failure" : ": no failure", Tone::good, color) : "";
}

std::string subject_heading(const SubjectResult& subject, ConsoleStyle style) {
  std::string text = toned(one_line(subject.name), Tone::bold, style.color) +
                     verdict_of(subject, style.color) + '\n';
  if (!subject.description.empty()) text += wrapped("  ", subject.description);
  text += contract_lines(subject.contract, style.verbose);
  for (const std::string& note : subject.notes) text += wrapped("  note:     ", note);
  return text + '\n';
}

std::string tally_lines(const PropertyResult& property) {
  const Tally& tally = property.tally;
  std::string text = fmt::format("  {}: {}, {}, {} judged\n", one_line(property.name),
                                 counted(tally.cases, "case"), counted(tally.triangles, "triangle"),
                                 counted(tally.ties, "exact tie"));
  std::vector<std::string> families;
  for (const auto& [family, cases] : tally.families) {
    families.push_back(fmt::format("{}={}", family, cases));
  }
  if (!families.empty()) text += wrapped("    ", fmt::format("{}", fmt::join(families, " ")));
  return text;
}

/// Skip reasons and notes. Properties with the same one share a line. Without `with_limits`, those
/// are in the table, and the notes that only give their details are left to `verbose`.
std::vector<std::string> remark_lines(const SubjectResult& subject, bool with_limits,
                                      bool verbose = true) {
  using Remark = std::pair<std::string, std::vector<std::string>>;
  std::vector<Remark> remarks;
  const auto add = [&](const PropertyResult& property, const std::string& remark) {
    auto found = std::ranges::find(remarks, remark, &Remark::first);
    if (found == remarks.end()) found = remarks.insert(found, {remark, {}});
    found->second.push_back(property.name);
  };
  for (const PropertyResult& property : subject.properties) {
    if (property.status == Status::skip && with_limits)
      add(property, " skipped: " + property.reason);
    if (const std::string remark = limits_remark(property); with_limits && !remark.empty())
      add(property, ": " + remark);
    for (const std::string& note : property.notes) {
      if (with_limits || verbose || property.limits.empty() || !note.starts_with("Skipped"))
        add(property, ": " + note);
    }
    if (property.standing != Standing::unlisted) add(property, ": " + baseline_remark(property));
  }
  std::vector<std::string> lines;
  lines.reserve(remarks.size());
  for (const auto& [remark, names] : remarks) {
    lines.push_back(wrapped("  ", fmt::format("{}{}", fmt::join(names, ", "), remark)));
  }
  return lines;
}

/// The remarks that each of several subjects has, which are shown only once.
std::vector<std::string> common_remarks(const Results& results) {
  if (results.subjects.size() < 2) return {};
  std::vector<std::string> common = remark_lines(results.subjects.front(), true);
  for (const SubjectResult& subject : results.subjects) {
    const std::vector<std::string> own = remark_lines(subject, true);
    std::erase_if(common, [&](const auto& line) { return std::ranges::count(own, line) == 0; });
  }
  return common;
}

std::string subject_details(const SubjectResult& subject, const std::vector<std::string>& common,
                            bool is_alone, ConsoleStyle style) {
  std::string text;
  // The table of a single subject has room for its limits and its reasons to skip.
  for (const std::string& line : remark_lines(subject, !is_alone, style.verbose)) {
    if (std::ranges::count(common, line) == 0) text += line;
  }
  for (const PropertyResult& property : subject.properties) {
    if (style.verbose && property.tally.cases != 0) text += tally_lines(property);
  }
  if (text.empty()) return text;
  return fmt::format("{}\n{}\n", toned(one_line(subject.name), Tone::bold, style.color), text);
}

std::string finding_lines(const Finding& finding, const Contract& contract, std::size_t margin) {
  const std::string lead(margin, ' ');
  std::string text = wrapped(lead, finding.failure.message);
  if (!finding.diagnosis.text.empty()) text += wrapped(lead, finding.diagnosis.text);
  for (const std::string& detail : details_of(finding)) text += wrapped(lead, detail);
  if (!finding.accepted_by.empty()) text += wrapped(lead, acceptance_remark(finding));
  return text + '\n' + indented(text_art(finding, contract), margin + 2);
}

std::string group_lines(const SubjectResult& subject, const FindingGroup& group,
                        const fs::path& folder, std::string_view slug, bool color) {
  const PropertyResult& property = *group.shown;
  std::string text =
      fmt::format("{} {}\n{}\n", toned("FAIL", Tone::bad, color),
                  toned(one_line(subject.name + ": " + property.name), Tone::bold, color),
                  finding_lines(*property.finding, contract_of(subject.contract), 2));
  std::vector<std::string_view> others;
  for (const PropertyResult* other : group.others) others.push_back(other->name);
  if (!others.empty()) {
    text += wrapped("  ", fmt::format("{} {}.", group.link(), fmt::join(others, ", ")));
  }
  for (const PropertyResult* other : group.others) {
    const std::string& setting = other->finding->accepted_by;
    if (!setting.empty() && setting != property.finding->accepted_by)
      text += wrapped("  ", fmt::format("{}: {}", other->name, acceptance_remark(*other->finding)));
  }
  const FindingPaths paths = finding_paths(slug, property.name);
  const auto add = [&](std::string_view label, const std::string& value) {
    if (!value.empty()) text += fmt::format("  {:<10}{}\n", label, printable(value));
  };
  add("replay:", replay_command(property, folder / paths.scene));
  add("image:", (folder / paths.image).string());
  add("scene:", (folder / paths.scene).string());
  add("original:", (folder / paths.original).string());
  return text + '\n';
}

std::string summary_line(const Results& results, bool color) {
  std::map<Status, std::uint64_t> counts;
  Tally total;
  for (const SubjectResult& subject : results.subjects) {
    for (const PropertyResult& property : subject.properties) {
      ++counts[property.status];
      total.add(property.tally);
    }
  }
  const std::string verdict = verdict_counts(results);
  Tone tone = results.complete && counts[Status::pass] != 0 ? Tone::good : Tone::bold;
  if (results.any_failed()) tone = Tone::bad;
  std::string text =
      fmt::format("{} ({}, {}, seed {}", toned(verdict, tone, color), counted(total.cases, "case"),
                  counted(total.triangles, "triangle"), results.seed);
  if (results.shard.count > 1) {
    text += fmt::format(", shard {}/{}", results.shard.index, results.shard.count);
  }
  return text + (results.complete ? ")\n" : "); incomplete: the run was interrupted\n");
}

}  // namespace

std::string format_finding(const Finding& finding, const Contract& contract) {
  return finding_lines(finding, contract, 0);
}

std::string format_results(const Results& results, const fs::path& folder, ConsoleStyle style,
                           const Results& earlier) {
  std::string text;
  for (const SubjectResult& subject : results.subjects) {
    text += subject_heading(subject, style);
  }
  if (const std::string table = format_table(results, style.color); !table.empty()) {
    text += table + '\n';
  }
  const std::vector<std::string> common = common_remarks(results);
  if (!common.empty()) {
    text += fmt::format("{}\n{}\n", toned("Every subject", Tone::bold, style.color),
                        fmt::join(common, ""));
  }
  for (const SubjectResult& subject : results.subjects) {
    text += subject_details(subject, common, results.subjects.size() == 1, style);
  }
  const std::vector<std::string> slugs = subject_slugs(results);
  for (std::size_t i = 0; i < slugs.size(); ++i) {
    for (const FindingGroup& group : group_findings(results.subjects[i])) {
      if (!group.shown->fails_the_run()) continue;
      text += group_lines(results.subjects[i], group, folder, slugs[i], style.color);
    }
  }
  text += format_changes(earlier, results);
  text += fmt::format("report: {}\n", printable((folder / page_file).string()));
  return text + summary_line(results, style.color);
}

}  // namespace rastercheck::internal
