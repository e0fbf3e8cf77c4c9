#include "cli/settings_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <map>
#include <set>

#include "cli/options.hpp"
#include "core/contract/keys.hpp"
#include "support/text.hpp"
#include "support/wildcards.hpp"

namespace rastercheck::internal {
namespace {

enum class ValueKind { word, words, path, paths, flags, yes_or_no };

/// The first say how to build a subject, the next what it promises, and the last serve `check`.
enum class Reach { building, contract, checking };

struct FileKey {
  std::string_view name;
  std::string_view option;
  ValueKind kind;
  Reach reach;
};

constexpr std::array file_keys{
    FileKey{"subject", "SUBJECT", ValueKind::paths, Reach::checking},
    FileKey{"sources", "--cflags", ValueKind::flags, Reach::building},
    FileKey{"cflags", "--cflags", ValueKind::flags, Reach::building},
    FileKey{"ldflags", "--ldflags", ValueKind::flags, Reach::building},
    FileKey{"max-growth", "--max-growth", ValueKind::word, Reach::building},
    FileKey{"sanitize", "--sanitize", ValueKind::yes_or_no, Reach::contract},
    FileKey{"profile", "--profile", ValueKind::word, Reach::contract},
    FileKey{"property", "--property", ValueKind::words, Reach::checking},
    FileKey{"seed", "--seed", ValueKind::word, Reach::checking},
    FileKey{"cases", "--cases", ValueKind::word, Reach::checking},
    FileKey{"time", "--time", ValueKind::word, Reach::checking},
    FileKey{"jobs", "--jobs", ValueKind::word, Reach::checking},
    FileKey{"regressions", "--regressions", ValueKind::paths, Reach::checking},
    FileKey{"baseline", "--baseline", ValueKind::path, Reach::checking},
    FileKey{"golden", "--golden", ValueKind::path, Reach::checking},
    FileKey{"mesh", "--mesh", ValueKind::path, Reach::checking},
    FileKey{"out", "--out", ValueKind::path, Reach::checking},
};
constexpr FileKey contract_key{"", "--set", ValueKind::word, Reach::contract};

using Values = std::vector<std::string>;
using FileSettings = std::vector<std::pair<FileKey, Values>>;

/// A `#` starts a comment only after a blank and outside quotes.
std::string_view without_comment(std::string_view text) {
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"' || c == '\'') quote = quote == 0 ? c : quote == c ? '\0' : quote;
    if (quote == 0 && c == '#' && (i == 0 || trim(text.substr(i - 1, 1)).empty()))
      return trim(text.substr(0, i));
  }
  return trim(text);
}

/// What names nothing in the file's folder, such as a built-in or an option's value, is left alone.
std::string from_folder(const fs::path& folder, const std::string& word, bool surely_a_path) {
  const std::string flag =
      word.starts_with("-I") || word.starts_with("-L") ? word.substr(0, 2) : "";
  const fs::path path = folder / word.substr(flag.size());
  std::error_code ignored;
  const bool is_there = fs::exists(path, ignored) || !files_matching(path).empty();
  return word != flag && (surely_a_path || is_there) ? flag + path.string() : word;
}

Values values_of(const FileKey& key, std::string_view text, const fs::path& folder) {
  if (text.find("\u201c") != std::string_view::npos ||
      text.find("\u2018") != std::string_view::npos)
    throw Error("use straight quotes");
  Values words = split_command(text);
  // Many people put a list of flags in quotes.
  if (key.kind == ValueKind::flags && words.size() == 1 && words[0].starts_with('-') &&
      words[0].find(" -") != std::string::npos)
    words = split_command(words[0]);
  if (key.kind == ValueKind::path || text.starts_with("exec:"))
    words = {words.size() == 1 ? words[0] : std::string(text)};
  if (key.kind == ValueKind::words) {
    std::string spaced = fmt::to_string(fmt::join(words, " "));
    std::ranges::replace(spaced, ',', ' ');
    return split_command(spaced);
  }
  if (key.kind == ValueKind::word || key.kind == ValueKind::yes_or_no) {
    if (words.size() == 1) return words;
    throw Error(fmt::format("expected one value, not {}", excerpt(text)));
  }
  for (std::string& word : words) {
    word = from_folder(folder, word, key.kind == ValueKind::path);
    if (key.kind == ValueKind::flags) word = shell_quote(word);
  }
  if (key.kind == ValueKind::flags) return {fmt::to_string(fmt::join(words, " "))};
  return words;
}

/// An Error is thrown now, while its line is known. "no" leaves no value.
void check_values(const FileKey& key, Values& values) {
  Plan plan;
  const std::string value = values.empty() ? "" : values[0];
  if (key.name == "property") chosen_properties(values);
  if (key.name == "profile") profile_settings(value);
  if (key.name == "seed") CaseOptions{.seed = value}.apply(plan);
  if (key.name == "cases") CaseOptions{.cases = value}.apply(plan);
  if (key.name == "time") CaseOptions{.time = value}.apply(plan);
  if (key.name == "jobs") CaseOptions{.jobs = value}.apply(plan);
  if (key.name == "max-growth")
    static_cast<void>(SubjectOptions{.max_growth = value}.growth_limit());
  if (key.kind != ValueKind::yes_or_no) return;
  const auto answer = find_name(value, {"no", "yes", "false", "true", "off", "on", "0", "1"});
  if (!answer) throw Error(fmt::format("{} must be yes or no, not {}", key.name, excerpt(value)));
  values.assign(*answer % 2, "true");
}

void read_line(std::string_view line, const fs::path& folder, std::set<std::string_view>& seen,
               FileSettings& settings) {
  const std::size_t equals = line.find_first_of("=:");
  if (equals == std::string_view::npos)
    throw Error(fmt::format("{} is not of the form key = value", excerpt(line)));
  std::string_view name = trim(line.substr(0, equals));
  const std::string_view text = trim(line.substr(equals + 1));
  Names names(file_keys.size());
  std::ranges::transform(file_keys, names.begin(), &FileKey::name);
  names.insert(names.end(), key_names().begin(), key_names().end());
  const auto found = find_name(name, names);
  if (!found)
    throw Error(fmt::format("unknown key {}{}", excerpt(name), did_you_mean(name, names)));
  name = names[*found];
  const FileKey& key = *found < file_keys.size() ? file_keys[*found] : contract_key;
  const bool adds_up =
      key.kind == ValueKind::flags || key.kind == ValueKind::paths || key.kind == ValueKind::words;
  if (text.empty() && !adds_up) throw Error(fmt::format("{} has no value", name));
  if (!seen.insert(name).second && !adds_up) throw Error(fmt::format("{} is given twice", name));
  if (seen.contains("cases") && seen.contains("time")) throw Error("give cases or time, not both");
  if (text.empty()) return;

  Values values = values_of(key, text, folder);
  if (key.name.empty()) {
    values = {fmt::format("{}={}", name, values[0])};
    parse_settings(values[0], Source::set, "the contract");
  }
  check_values(key, values);
  settings.emplace_back(key, std::move(values));
}

FileSettings read_settings(const fs::path& file) {
  const std::string text = read_text_file(file);
  const std::string name = file;
  FileSettings settings;
  std::set<std::string_view> seen;
  for (LineReader in(text, name); in.next();) {
    const std::string_view line = without_comment(in.line());
    if (line.starts_with(';') || lowercase(line) == "[rastercheck]") continue;
    try {
      read_line(line, file.parent_path(), seen, settings);
    } catch (const Error& error) {
      in.fail(error.what());
    }
  }
  return settings;
}

/// How many subjects the command names, and how many of those are the file's. A file that names
/// none is for any.
std::pair<int, int> named_and_own(const CLI::App& command, const FileSettings& settings) {
  Values own;
  for (const auto& [key, values] : settings) {
    if (key.name == "subject") own.insert(own.end(), values.begin(), values.end());
  }
  std::pair<int, int> counts;
  for (const char* name : {"SUBJECT", "FIRST", "SECOND", "--from"}) {
    const CLI::Option* option = command.get_option_no_throw(name);
    for (const std::string& subject : option != nullptr ? option->results() : Values{}) {
      const auto is_it = [&](const std::string& other) {
        std::error_code ignored;
        return other == subject || fs::equivalent(other, subject, ignored);
      };
      ++counts.first;
      counts.second += own.empty() || std::ranges::any_of(own, is_it) ? 1 : 0;
    }
  }
  return counts;
}

/// Flags and contract keys add up, with those that were typed last. Any other typed option wins.
void put_first(CLI::App& command, std::string_view name, Values values) {
  CLI::Option* option = command.get_option_no_throw(std::string(name));
  if (option == nullptr || values.empty()) return;
  const auto is_given = [](const CLI::Option* other) { return other->count() > 0; };
  const bool adds_up = name == "--set" || name.ends_with("flags");
  if (!adds_up && (is_given(option) || std::ranges::any_of(option->get_excludes(), is_given)))
    return;
  values.insert(values.end(), option->results().begin(), option->results().end());
  option->clear();
  option->add_result(values)->run_callback();
}

}  // namespace

void apply_settings_file(CLI::App& command) {
  const CLI::Option* named = command.get_option_no_throw("--config");
  if (named == nullptr || command.count("--no-config") > 0) return;
  const fs::path file = named->count() > 0 ? named->results()[0] : std::string(settings_file);
  if (std::error_code ignored; named->count() == 0 && !fs::exists(file, ignored)) return;

  const FileSettings settings = read_settings(file);
  const auto [subjects, own] = named_and_own(command, settings);
  if (own < subjects) {
    warn(fmt::format("{} is for another subject, so {}", file.string(),
                     own == 0 ? "it is not used" : "only its flags are used"));
    if (own == 0) return;
  }
  std::map<std::string_view, Values> by_option;
  for (const auto& [key, values] : settings) {
    const bool runs_checks = command.get_name() == "check" || command.get_name() == "bench";
    if (key.reach != Reach::building &&
        (own < subjects || (key.reach == Reach::checking && !runs_checks)))
      continue;
    Values& all = by_option[key.option];
    all.insert(all.end(), values.begin(), values.end());
  }
  for (auto& [option, values] : by_option) put_first(command, option, std::move(values));
  // A printed command has all these spelt out.
  command.get_option("--no-config")->add_result("true")->run_callback();
}

}  // namespace rastercheck::internal
