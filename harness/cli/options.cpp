#include "cli/options.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <charconv>
#include <random>

#include "cli/settings_file.hpp"
#include "mesh/model_file.hpp"
#include "report/ci/json_reader.hpp"
#include "report/console/console.hpp"
#include "report/output.hpp"
#include "report/paths.hpp"
#include "support/activity.hpp"
#include "support/os/system.hpp"
#include "support/text.hpp"
#include "support/wildcards.hpp"

namespace rastercheck::internal {
namespace {

std::uint64_t parse_seed(const std::string& text) {
  if (text == "random") return std::random_device()();
  std::uint64_t seed = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, seed);
  if (parsed.ec != std::errc{} || parsed.ptr != end) {
    throw Error(fmt::format("--seed must be a whole number or 'random', not {}", excerpt(text)));
  }
  return seed;
}

double parse_duration(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, double>, 6> units{
      {{"ms", 0.001}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}, {"", 1}}};
  for (const auto& [suffix, seconds] : units) {
    if (!text.ends_with(suffix)) continue;
    const auto number = parse_real(text.substr(0, text.size() - suffix.size()));
    if (number && *number > 0 && std::isfinite(*number)) return *number * seconds;
  }
  throw Error(
      fmt::format("--time must be a duration such as 90s, 10m or 1.5h, not {}", excerpt(text)));
}

/// The words of the flags, with wildcards expanded as a shell would, and after -I and -L too.
/// `src/*.c` may well match the subject, which must not be compiled twice.
std::vector<std::string> expanded(const std::vector<std::string>& texts, const fs::path& subject) {
  std::vector<std::string> words;
  for (const std::string& text : texts) {
    for (const std::string& word : split_command(text)) {
      const std::string flag =
          word.starts_with("-I") || word.starts_with("-L") ? word.substr(0, 2) : "";
      const bool is_value = !words.empty() && words.back() == "-D";
      const auto files =
          is_value ? std::vector<std::string>{} : files_matching(word.substr(flag.size()));
      if (files.empty()) words.push_back(word);
      for (const std::string& file : files) {
        if (std::error_code ignored; !fs::equivalent(file, subject, ignored))
          words.push_back(flag + as_operand(file));
      }
    }
  }
  return words;
}

bool wants_color() {
  return output_is_a_terminal() && environment_variable("NO_COLOR").empty() &&
         environment_variable("TERM") != "dumb";
}

}  // namespace

CLI::Option* add_repeatable(CLI::App& command, const std::string& name,
                            std::vector<std::string>& values, const std::string& type,
                            const std::string& help) {
  return command.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

std::int64_t whole_number(std::string_view option, std::string_view text, std::int64_t least,
                          std::int64_t most) {
  const auto number = parse_integer(text);
  if (number && *number >= least && *number <= most) return *number;
  throw Error(fmt::format("{} must be a whole number from {} to {}, not {}", option, least, most,
                          excerpt(text)));
}

Size parse_size(std::string_view option, std::string_view text, int longest) {
  const std::size_t times = text.find_first_of("xX");
  const auto side = [&](std::string_view digits) {
    return static_cast<int>(
        whole_number(fmt::format("each side of {}", option), digits, 1, longest));
  };
  const Size size{side(text.substr(0, times)),
                  side(times == std::string_view::npos ? text : text.substr(times + 1))};
  if (size.area() <= max_canvas_pixels) return size;
  throw Error(fmt::format("{} is over the limit of {} pixels", option, max_canvas_pixels));
}

std::string positional_word(const std::string& name) {
  return shell_quote(name.starts_with('-') ? "./" + name : name);
}

void SubjectOptions::add_calling_options(CLI::App& command) {
  add_repeatable(command, "--set", set, "KEY=VALUE", "Set a value of the contract");
  add_repeatable(command, "--cflags", cflags, "FLAGS",
                 "More compiler flags and sources; wildcards work");
  add_repeatable(command, "--ldflags", ldflags, "FLAGS",
                 "More linker flags, objects and libraries");
  command
      .add_option(
          "--max-growth", max_growth,
          fmt::format("Steady growth of memory that is a fault (default {})", default_growth_limit))
      ->type_name("MIB");
  CLI::Option* config =
      command.add_option("--config")
          ->description(fmt::format("Read settings from this file (default {})", settings_file))
          ->expected(1)
          ->type_name("FILE");
  command.add_flag("--no-config", no_config, "Read no such file")->excludes(config);
}

void SubjectOptions::add_to(CLI::App& command) {
  command.add_option("--profile", profile, "Demand what d3d11, d3d9, opengl or vulkan does")
      ->type_name("NAME");
  add_calling_options(command);
  command.add_flag("--sanitize", sanitize,
                   "Build a source file with ASan and UBSan; any report fails safety");
}

Settings SubjectOptions::settings() const {
  Settings result = profile.empty() ? Settings{} : profile_settings(profile);
  for (const std::string& text : set) overlay(result, parse_settings(text, Source::set, "--set"));
  return result;
}

int SubjectOptions::growth_limit() const {
  if (max_growth.empty()) return default_growth_limit;
  return static_cast<int>(whole_number("--max-growth", max_growth, 32, 1 << 24));
}

SubjectSource SubjectOptions::resolve(const Program& program, const std::string& name,
                                      bool unoptimised) const {
  if (lowercase(fs::path(name).extension().string()) == ".scene" || is_model_name(name)) {
    throw Error(fmt::format("{}: not a rasterizer. Did you mean '{} {}'?", name,
                            is_model_name(name) ? "check SUBJECT --mesh" : "replay SUBJECT", name));
  }
  const int limit = growth_limit();
  SubjectSource source =
      resolve_subject(name, program.installation,
                      {expanded(cflags, name), expanded(ldflags, name), sanitize, unoptimised},
                      format_settings(settings()));
  if (sanitize && !source.is_hosted)
    throw Error(fmt::format("{}: --sanitize needs a C or C++ source file to compile", name));
  source.growth_limit = limit;
  return source;
}

std::string SubjectOptions::as_arguments() const {
  std::string words = profile.empty() ? "" : " --profile " + shell_quote(profile);
  for (const std::string& text : set) words += " --set " + shell_quote(text);
  for (const std::string& text : cflags)
    words += " --cflags=" + shell_quote(text.empty() ? " " : text);
  for (const std::string& text : ldflags)
    words += " --ldflags=" + shell_quote(text.empty() ? " " : text);
  if (sanitize) words += " --sanitize";
  if (no_config) words += " --no-config";
  if (!max_growth.empty()) words += " --max-growth " + shell_quote(max_growth);
  return words;
}

std::string SubjectOptions::replay_command(const Program& program, const std::string& name) const {
  return fmt::format("{} replay {}{}", program.invocation, positional_word(name), as_arguments());
}

void CaseOptions::add_to(CLI::App& command) {
  command.add_option("--seed", seed, "Which cases to generate (default 1)")->type_name("N|random");
  CLI::Option* count =
      command.add_option("--cases", cases, "Cases for each property")->type_name("N");
  command.add_option("--time", time, "Run each subject this long instead, as in 90s or 10m")
      ->type_name("DURATION")
      ->excludes(count);
  command.add_option("-j,--jobs", jobs, "Worker processes (default: one for each core)")
      ->type_name("N");
}

void CaseOptions::apply(Plan& plan) const {
  plan.seed = parse_seed(seed);
  if (!cases.empty()) plan.cases = whole_number("--cases", cases, 1, std::int64_t{1} << 50);
  if (!time.empty()) plan.seconds = parse_duration(time);
  plan.jobs =
      jobs.empty() ? usable_cores() : static_cast<int>(whole_number("--jobs", jobs, 1, 1024));
}

void OutputOptions::add_to(CLI::App& command) {
  command.add_option("--out", out, fmt::format("Folder for the reports (default {})", out))
      ->type_name("DIR");
  command.add_flag("-v,--verbose", verbose,
                   "Also show the defaults, the cases of each family and the ties judged");
}

void OutputOptions::prepare() const {
  std::error_code error;
  fs::create_directories(out, error);
  if (!error) error.assign(check_writable_folder(out), std::generic_category());
  if (error) throw Error(fmt::format("{}: cannot write reports there: {}", out, error.message()));
}

Results OutputOptions::earlier_results() const {
  try {
    return fs::is_regular_file(fs::path(out) / results_file) ? read_results(out).results
                                                             : Results{};
  } catch (const Error&) {
    return {};
  }
}

int OutputOptions::publish(const Results& results) const {
  const Results earlier = earlier_results();
  // The verdict is printed even if the disk then turns out to be full, and saved even if the
  // reader of standard output has gone.
  std::exception_ptr unwritten;
  try {
    const Activity activity("writing the reports");
    write_reports(results, out);
  } catch (const Error&) {
    unwritten = std::current_exception();
  }
  fmt::print("{}", format_results(results, out, {wants_color(), verbose}, earlier));
  if (unwritten) std::rethrow_exception(unwritten);
  if (results.any_failed()) return exit_failed;
  return results.complete ? exit_holds : exit_error;
}

}  // namespace rastercheck::internal
