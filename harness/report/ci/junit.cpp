#include "report/ci/junit.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include "report/console/console.hpp"
#include "report/paths.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// XML 1.0 has no way to write most control characters, so they become `?`.
std::string xml_text(std::string_view text) {
  static const std::map<char, std::string_view> entities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}};
  std::string result;
  for (const char c : printable(text)) {
    const auto entity = entities.find(c);
    result += entity == entities.end() ? std::string_view(&c, 1) : entity->second;
  }
  return result;
}

/// A parser would turn a bare line end or tab into a space.
std::string xml_attribute(std::string_view text) {
  std::string result;
  for (const char c : xml_text(text)) {
    result += c == '\n' || c == '\t' ? fmt::format("&#{};", int{c}) : std::string(1, c);
  }
  return result;
}

std::string time_attribute(std::optional<double> seconds) {
  return seconds ? fmt::format(R"( time="{:.3f}")", *seconds) : "";
}

/// In UTC, and with no zone, as JUnit's schema has it.
std::string timestamp_of(double seconds_ago) {
  const std::time_t start = std::time(nullptr) - static_cast<std::time_t>(seconds_ago);
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}", fmt::gmtime(start));
}

struct TestCounts {
  int tests = 0;
  int failures = 0;
  int errors = 0;
  int skipped = 0;

  void add(const PropertyResult& property) {
    ++tests;
    if (property.fails_the_run()) {
      ++failures;
    } else if (property.status != Status::pass) {
      ++skipped;
    }
  }

  [[nodiscard]] std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors);
  }
};

std::string junit_verdict(const SubjectResult& subject, const PropertyResult& property,
                          const fs::path& folder, std::string_view slug) {
  const std::string remark = baseline_remark(property);
  if (!property.fails_the_run()) {
    if (property.status == Status::pass) return "";
    return fmt::format("      <skipped message=\"{}\"/>\n",
                       xml_attribute(property.finding ? remark : property.reason));
  }
  std::string message = remark;
  std::string type(name_of(property.standing));
  std::string details = remark.empty() ? "" : remark + '\n';
  if (const auto& finding = property.finding) {
    const FindingPaths paths = finding_paths(slug, property.name);
    message = finding->failure.message;
    type = finding->diagnosis.cause;
    details += fmt::format(
        "{}\nreplay: {}\nimage: {}\n", format_finding(*finding, contract_of(subject.contract)),
        replay_command(property, folder / paths.scene), (folder / paths.image).string());
  }
  return fmt::format("      <failure message=\"{}\" type=\"{}\">{}</failure>\n",
                     xml_attribute(message), xml_attribute(type), xml_text(details));
}

std::string junit_suite(const SubjectResult& subject, std::uint64_t seed, const fs::path& folder,
                        std::string_view slug, double seconds_ago) {
  std::string body = "    <properties>\n";
  const auto describe = [&](std::string_view name, std::string_view value) {
    body += fmt::format("      <property name=\"{}\" value=\"{}\"/>\n", xml_attribute(name),
                        xml_attribute(value));
  };
  describe("seed", std::to_string(seed));
  for (const Setting& setting : subject.contract) describe(setting.key, setting.value);
  body += "    </properties>\n";

  const std::string name = xml_attribute(subject.name);
  TestCounts counts;
  for (const PropertyResult& property : subject.properties) {
    counts.add(property);
    std::string output = fmt::format("{}, {} judged.", counted(property.tally.cases, "case"),
                                     counted(property.tally.triangles, "triangle"));
    if (const std::string remark = limits_remark(property); !remark.empty())
      output += '\n' + remark;
    for (const std::string& note : property.notes) output += '\n' + note;
    body += fmt::format(
        "    <testcase classname=\"{}\" name=\"{}\"{}>\n{}      <system-out>{}</system-out>\n"
        "    </testcase>\n",
        name, xml_attribute(property.name), time_attribute(property.seconds),
        junit_verdict(subject, property, folder, slug), xml_text(output));
  }
  return fmt::format(
      "  <testsuite name=\"{}\" {} skipped=\"{}\"{} timestamp=\"{}\">\n{}  </testsuite>\n", name,
      counts.attributes(), counts.skipped, time_attribute(subject.seconds),
      timestamp_of(seconds_ago), body);
}

}  // namespace

std::string format_junit(const Results& results, const fs::path& folder) {
  const std::vector<std::string> slugs = subject_slugs(results);
  TestCounts counts;
  std::string suites;
  std::optional<double> total;
  for (const SubjectResult& subject : results.subjects) {
    if (subject.seconds) total = total.value_or(0) + *subject.seconds;
  }
  double seconds_ago = total.value_or(0);
  for (std::size_t i = 0; i < slugs.size(); ++i) {
    for (const PropertyResult& property : results.subjects[i].properties) counts.add(property);
    suites += junit_suite(results.subjects[i], results.seed, folder, slugs[i], seconds_ago);
    seconds_ago -= results.subjects[i].seconds.value_or(0);
  }
  if (!results.complete) {
    ++counts.tests;
    ++counts.errors;
    suites += R"(  <testsuite name="rastercheck" tests="1" failures="0" errors="1" skipped="0">
    <testcase classname="rastercheck" name="complete">
      <error message="The run was interrupted."/>
    </testcase>
  </testsuite>
)";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"rastercheck\" {}{}>\n"
      "{}</testsuites>\n",
      counts.attributes(), time_attribute(total), suites);
}

}  // namespace rastercheck::internal
