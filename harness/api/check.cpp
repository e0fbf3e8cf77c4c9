#include <fmt/format.h>
#include <rastercheck/check.hpp>

#include "api/conversions.hpp"
#include "core/scene_file.hpp"
#include "report/console/console.hpp"
#include "report/console/terminal.hpp"
#include "run/check.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

Plan plan_of(const Options& options) {
  constexpr int most_jobs = 1024;
  if (options.jobs < 1 || options.jobs > most_jobs) {
    throw Error(fmt::format("Options::jobs must be from 1 to {}, not {}", most_jobs, options.jobs));
  }
  if (options.cases == 0U) throw Error("Options::cases must be at least 1");
  Plan plan{.properties = chosen_properties(options.properties),
            .seed = options.seed,
            .cases = options.cases,
            .jobs = options.jobs};
  plan.names_properties = !options.properties.empty();
  if (!options.profile.empty()) plan.settings = profile_settings(options.profile);
  overlay(plan.settings, parse_settings(options.contract, Source::set, "Options::contract"));
  return plan;
}

/// No file is written, so a failure's scene is given in full.
std::string verdict_text(const PropertyResult& result, const Contract& contract) {
  std::string text = fmt::format(
      "{}: {} ({})\n", result.name, name_of(result.status),
      result.status == Status::skip ? result.reason : counted(result.tally.cases, "case"));
  if (const std::string remark = limits_remark(result); !remark.empty())
    text += wrapped("  ", remark);
  for (const std::string& note : result.notes) text += wrapped("  ", note);
  if (!result.finding) return text;
  return fmt::format("{}{}\n{}\n", text, format_finding(*result.finding, contract),
                     format_scene(result.finding->scene));
}

Report report_on(const Rasterizer& rasterizer, const Plan& plan) {
  const SubjectResult subject =
      check_subject(internal::subject_from("the rasterizer", rasterizer.functions(),
                                           format_settings(plan.settings)),
                    plan);
  Report report{.text = wrapped("contract: ", format_settings(subject.contract)),
                .contract = contract_of(subject.contract)};
  for (const std::string& note : subject.notes) report.text += wrapped("note: ", note);
  for (const PropertyResult& result : subject.properties) {
    report.text += verdict_text(result, report.contract);
    if (result.status == Status::pass) report.status = Report::Status::pass;
    if (result.finding && !report.scene) report.scene = to_released(result.finding->scene);
  }
  if (report.scene) report.status = Report::Status::fail;
  return report;
}

}  // namespace
}  // namespace rastercheck::internal

namespace rastercheck {

Report check(const Rasterizer& rasterizer, const Options& options) {
  internal::Plan plan = internal::plan_of(options);
  if (!options.golden_folder.empty() && plan.uses_goldens()) {
    plan.goldens = internal::read_goldens(options.golden_folder);
  }
  return internal::report_on(rasterizer, plan);
}

Report replay(const Rasterizer& rasterizer, std::string_view scene, const Options& options) {
  internal::Plan plan = internal::plan_of(options);
  plan.replaying = true;
  plan.cases = 0;
  plan.saved = {internal::parse_scene(scene)};
  if (options.properties.empty()) plan.leave_out_goldens();
  return internal::report_on(rasterizer, plan);
}

}  // namespace rastercheck
