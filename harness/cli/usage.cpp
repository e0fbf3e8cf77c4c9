#include "cli/usage.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "cli/settings_file.hpp"
#include "mesh/model_file.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

using Arguments = std::vector<std::string>;

std::string suggestion(Arguments words) {
  std::ranges::transform(words, words.begin(), shell_quote);
  return fmt::format("Did you mean 'rastercheck {}'?", fmt::join(words, " "));
}

CLI::App& innermost_command(CLI::App& app) {
  return app.get_subcommands().empty() ? app : innermost_command(*app.get_subcommands()[0]);
}

Names commands_of(const CLI::App& app) {
  Names names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  return names;
}

bool is_scene_or_model(const fs::path& name) {
  return lowercase(name.extension().string()) == ".scene" || is_model_name(name);
}

void refuse_unknown_command(const CLI::App& app, Arguments words) {
  const Names commands = commands_of(app);
  if (words.empty() || words[0].starts_with('-') || find_name(words[0], commands)) return;
  const std::string typed = words[0];
  const auto later = std::ranges::find_if(
      words, [&](const std::string& word) { return find_name(word, commands).has_value(); });
  std::error_code ignored;
  if (later != words.end()) {
    std::rotate(words.begin(), later, later + 1);
  } else if (fs::is_regular_file(typed, ignored)) {
    words.insert(words.begin(), std::ranges::any_of(words, is_scene_or_model) ? "replay" : "check");
  } else if (typed == "version") {
    words = {"--version"};
  } else {
    words[0] = closest_name(typed, commands);
  }
  throw Error(fmt::format("{} is not a command. {}", excerpt(typed),
                          words[0].empty() ? fmt::format("They are {}.", fmt::join(commands, ", "))
                                           : suggestion(words)));
}

/// For the first word that nothing took.
std::string hint_for_extra(CLI::App& command) {
  const Arguments extras = command.remaining();
  if (extras.empty()) return "";
  if (!extras[0].starts_with('-')) return did_you_mean(extras[0], commands_of(command));
  Arguments options;
  for (const CLI::Option* option : command.get_options()) {
    if (!option->get_lnames().empty() && !option->get_group().empty())
      options.push_back("--" + option->get_lnames()[0]);
  }
  return did_you_mean(extras[0].substr(0, extras[0].find('=')),
                      Names(options.begin(), options.end()));
}

void refuse_swapped_files(const CLI::App& command, Arguments words) {
  const auto value = [&](const char* name) {
    const CLI::Option* option = command.get_option_no_throw(name);
    return option == nullptr || option->count() != 1 ? "" : option->results()[0];
  };
  const std::string subject = value("SUBJECT");
  const std::string file = value("SCENE") + value("FILE");
  if (file.empty() || !is_scene_or_model(subject) || is_scene_or_model(file)) return;
  const auto first = std::ranges::find(words, subject);
  const auto second = std::ranges::find(words, file);
  if (first != words.end() && second != words.end()) std::iter_swap(first, second);
  throw Error("the rasterizer comes first. " + suggestion(words));
}

}  // namespace

std::optional<int> parse_command_line(CLI::App& app, std::span<char*> arguments) {
  Arguments words(arguments.begin() + 1, arguments.end());
  if (!words.empty() && is_same_name(words[0], "help") && words[0][0] != '-') {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  refuse_unknown_command(app, words);
  try {
    app.parse(Arguments(words.rbegin(), words.rend()));
    refuse_swapped_files(innermost_command(app), words);
    apply_settings_file(innermost_command(app));
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw Error(fmt::format("{}{}\nAdd --help to see the options.", error.what(),
                            hint_for_extra(innermost_command(app))));
  }
  return std::nullopt;
}

}  // namespace rastercheck::internal
