#include "reports/output.hpp"

#include "reports/diff_image.hpp"
#include "reports/html.hpp"
#include "reports/json.hpp"
#include "reports/junit.hpp"
#include "reports/markdown.hpp"
#include "reports/paths.hpp"
#include "scene/png.hpp"

namespace rastercheck {
namespace {

struct ReportFormat {
  std::string_view file;
  std::string (*format)(const Results& results, const fs::path& folder);
};

constexpr std::array report_formats{
    ReportFormat{results_file, format_json},
    ReportFormat{page_file, format_html},
    ReportFormat{"junit.xml", format_junit},
    ReportFormat{"summary.md", format_markdown},
};

void write_findings(const SubjectResult& subject, const fs::path& folder, std::string_view slug) {
  const Contract contract = contract_of(subject.contract);
  for (const PropertyResult& property : subject.properties) {
    if (!property.finding) continue;
    const FindingPaths paths = finding_paths(slug, property.name);
    write_file(folder / paths.scene, format_scene(property.finding->scene));
    write_file(folder / paths.original, format_scene(property.finding->original));
    write_file(folder / paths.image, encode_png(diff_image(*property.finding, contract)));
  }
}

}  // namespace

void write_reports(const Results& results, const fs::path& folder) {
  const std::vector<std::string> slugs = subject_slugs(results);
  for (std::size_t i = 0; i < slugs.size(); ++i) {
    write_findings(results.subjects[i], folder, slugs[i]);
  }
  for (const ReportFormat& report : report_formats) {
    write_file(folder / report.file, report.format(results, folder));
  }
}

}  // namespace rastercheck
