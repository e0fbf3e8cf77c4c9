#include "cli/ci_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include "core/scene_file.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// 64-bit FNV-1a, which is the same on every machine.
std::string checksum_of(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : bytes) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return fmt::format("{:016x}", hash);
}

/// A library is not compared, since each machine may have built its own.
bool is_source_file(const fs::path& name) {
  std::error_code ignored;
  return fs::is_regular_file(name, ignored) && name.extension() != ".so" &&
         name.filename().string().find(".so.") == std::string::npos;
}

std::string checksum_of(const std::vector<Golden>& goldens) {
  std::string sums;
  for (const Golden& golden : goldens) {
    sums += checksum_of(format_scene(golden.scene)) + checksum_of(read_file(golden.image_file()));
  }
  return checksum_of(sums);
}

}  // namespace

Baseline read_baseline(const fs::path& file) {
  return parse_baseline(read_text_file(file), file.string());
}

void BaselineOption::add_to(CLI::App& command) {
  command.add_option("--baseline", file, "Excuse the known failures that this file lists")
      ->type_name("FILE");
}

Baseline BaselineOption::read() const { return file ? read_baseline(*file) : Baseline{}; }

void ShardOption::add_to(CLI::App& command) {
  command.add_option("--shard", text, "Run part I of N of the cases, counting from 1; see merge")
      ->type_name("I/N");
}

void ShardOption::apply(const CaseOptions& cases, Plan& plan) const {
  constexpr int most_shards = 10'000;
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    throw Error(fmt::format("--shard must be I/N, as in 2/4, not {}", excerpt(text)));
  }
  const auto count = whole_number("N in --shard I/N", text.substr(slash + 1), 1, most_shards);
  const auto index = whole_number("I in --shard I/N", text.substr(0, slash), 1, count);
  if (count > 1 && cases.seed == "random") {
    throw Error(
        "--seed random would differ in each shard; pick one number and give it to them all");
  }
  plan.shard = {static_cast<int>(index), static_cast<int>(count)};
}

std::map<std::string, std::string> decisive_options(const Plan& plan,
                                                    const std::vector<ResolvedSubject>& subjects,
                                                    const SubjectOptions& subject,
                                                    const std::optional<std::string>& mesh) {
  std::map<std::string, std::string> options;
  if (plan.cases) options["--cases"] = std::to_string(*plan.cases);
  if (plan.seconds) options["--time"] = fmt::format("{}s", *plan.seconds);
  if (!subject.cflags.empty()) options["--cflags"] = fmt::to_string(fmt::join(subject.cflags, " "));
  if (!subject.ldflags.empty()) {
    options["--ldflags"] = fmt::to_string(fmt::join(subject.ldflags, " "));
  }
  if (subject.sanitize) options["--sanitize"] = "on";
  if (!subject.max_growth.empty()) options["--max-growth"] = subject.max_growth;
  if (plan.properties.size() != properties().size()) {
    std::vector<std::string_view> names(plan.properties.size());
    std::ranges::transform(plan.properties, names.begin(), &Property::name);
    options["--property"] = fmt::to_string(fmt::join(names, ","));
  }
  if (plan.source) options["source of cases"] = plan.source->description;
  if (mesh && is_source_file(*mesh)) options["checksum of --mesh"] = checksum_of(read_file(*mesh));
  if (!plan.goldens.empty()) options["checksum of the goldens"] = checksum_of(plan.goldens);
  std::string saved;
  for (const Case& scene : plan.saved) saved += checksum_of(format_scene(scene));
  if (!saved.empty()) options["checksum of --regressions"] = checksum_of(saved);
  for (const ResolvedSubject& resolved : subjects) {
    const std::string& name = resolved.source.name;
    if (is_source_file(name)) {
      options["checksum of " + printable(name)] = checksum_of(read_file(name));
    }
  }
  return options;
}

}  // namespace rastercheck::internal
