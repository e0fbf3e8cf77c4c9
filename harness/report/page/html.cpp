#include "report/page/html.hpp"

#include "judge/property.hpp"

#include "report/groups.hpp"
#include "report/page/html_frames.hpp"
#include "report/page/html_picture.hpp"
#include "report/page/regression_test.hpp"
#include "report/paths.hpp"

extern "C" const char rastercheck_page[];
#include <fmt/format.h>
#include "core/scene_file.hpp"
#include "report/cells.hpp"

namespace rastercheck::internal {
namespace {

/// A longer scene is left to its file, and so is the test that would quote it.
constexpr std::size_t longest_scene_text = std::size_t{64} << 10;

PageData page_finding(const SubjectResult& subject, const PropertyResult& property,
                      const Finding& finding, const fs::path& folder, std::string_view slug) {
  const FindingPaths paths = finding_paths(slug, property.name);
  const Contract contract = contract_of(subject.contract);
  const auto text_of = [](const Case& scene) {
    std::string text = format_scene(scene);
    return text.size() <= longest_scene_text ? text : "";
  };
  PageData data{{"message", finding.failure.message},
                {"diagnosis", finding.diagnosis.text},
                {"cause", finding.diagnosis.cause},
                {"acceptance", acceptance_remark(finding)},
                {"details", details_of(finding)},
                {"frame", page_frame(finding)},
                {"defect", name_of(finding.failure.defect)},
                {"caseIndex", finding.case_index},
                {"family", finding.family},
                {"replay", replay_command(property, folder / paths.scene)},
                {"picture", page_picture(finding, contract)},
                {"shrunk", page_shrunk_scene(finding, contract)},
                {"original", page_original_scene(finding, contract)}};
  const std::string text = text_of(finding.scene);
  data["test"] = text.empty() ? "" : regression_test(subject, property);
  data["shrunk"].update({{"text", text}, {"file", paths.scene.generic_string()}});
  data["original"].update(
      {{"text", text_of(finding.original)}, {"file", paths.original.generic_string()}});
  return data;
}

PageData page_subject(const SubjectResult& subject, const fs::path& folder, std::string_view slug) {
  PageData contract = PageData::array();
  for (const auto& [key, value, source] : subject.contract) {
    contract.push_back({{"key", key}, {"value", value}, {"source", name_of(source)}});
  }
  PageData results = PageData::array();
  for (const PropertyResult& property : subject.properties) {
    results.push_back({{"name", property.name},
                       {"status", name_of(property.status)},
                       {"failsRun", property.fails_the_run()},
                       {"baseline", baseline_remark(property)},
                       {"reason", property.reason},
                       {"limits", limits_remark(property)},
                       {"notes", property.notes},
                       {"cases", property.tally.cases},
                       {"triangles", property.tally.triangles}});
    if (!property.finding) continue;
    results.back()["finding"] = page_finding(subject, property, *property.finding, folder, slug);
  }
  std::vector<std::vector<std::string>> groups;
  for (const FindingGroup& group : group_findings(subject)) {
    groups.emplace_back().push_back(group.shown->name);
    for (const PropertyResult* other : group.others) groups.back().push_back(other->name);
  }
  return {{"name", subject.name},   {"slug", slug},         {"description", subject.description},
          {"notes", subject.notes}, {"contract", contract}, {"results", results},
          {"groups", groups}};
}

std::string defect_colors_style() {
  std::string rules;
  for (const auto& [defect, symbol, label, c] : pixel_defects)
    rules += fmt::format(" --{}: #{:02x}{:02x}{:02x};", name_of(defect), c.r, c.g, c.b);
  return fmt::format("<style>:root {{{} }}</style>\n", rules);
}

/// Only `<` can end a script element or start a comment in it, and JSON has it only in strings.
std::string as_script_text(const PageData& data) {
  std::string text;
  for (const char c : data.dump(-1, ' ', true, PageData::error_handler_t::replace)) {
    text += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  }
  return text;
}

}  // namespace

std::string format_html(const Results& results, const fs::path& folder) {
  const std::vector<std::string> slugs = subject_slugs(results);
  PageData subjects = PageData::array();
  for (std::size_t i = 0; i < slugs.size(); ++i) {
    subjects.push_back(page_subject(results.subjects[i], folder, slugs[i]));
  }
  PageData summaries = PageData::object();
  for (const Property& known : properties()) summaries[std::string(known.name)] = known.summary;
  const PageData data{{"version", version()},
                      {"seed", std::to_string(results.seed)},  // Too long for a double.
                      {"complete", results.complete},
                      {"shard", {results.shard.index, results.shard.count}},
                      {"summaries", summaries},
                      {"frames", page_frame_images(results)},
                      {"subjects", subjects}};
  constexpr std::string_view placeholder = "\"@REPORT@\"";
  std::string page = rastercheck_page;
  page.insert(page.find("</head>"), defect_colors_style());
  return page.replace(page.find(placeholder), placeholder.size(), as_script_text(data));
}

}  // namespace rastercheck::internal
