#include "subject/resolve.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "subject/host.hpp"
#include "subject/languages.hpp"
#include "subject/plugin.hpp"
#include "subject/program.hpp"
#include "support/names.hpp"
#include "support/os/system.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::string_view program_prefix = "exec:";

class Resolver {
 public:
  Resolver(std::string name, const Installation& installation, CompilerFlags flags,
           std::string settings)
      : name_(std::move(name)),
        installation_(installation),
        flags_(std::move(flags)),
        settings_(std::move(settings)) {}

  [[nodiscard]] SubjectSource from_shell() const {
    const std::string script = name_.substr(program_prefix.size());
    if (trim(script).empty()) throw Error("exec: needs a command, as in 'exec:./my_program'");
    return from_command({"/bin/sh", "-c", "--", script});
  }

  [[nodiscard]] SubjectSource from_file(const fs::path& file) const {
    const std::string extension = file.extension();
    const auto is = [&](const Names& extensions) {
      return std::ranges::count(extensions, extension) > 0;
    };
    const fs::path helpers = installation_.examples_folder();
    if (is({".c", ".cpp", ".cc", ".cxx", ".c++", ".C"}))
      return from_library(compile({name_, is({".c"}), installation_.include_folder(), flags_}));
    if (is({".rs"})) return from_library(compile_rust(file, helpers, flags_));
    // -B leaves no __pycache__ behind.
    if (is({".py"}))
      return from_script(chosen_tool("PYTHON", "python3"), "python3", {"-B", "--", file});
    if (is({".js", ".cjs", ".mjs"}))
      return from_script(chosen_tool("NODE", "node"), "nodejs", {"--", file});
    if (is({".java"})) {
      JavaProgram program = compile_java(file, helpers, flags_);
      return from_command(std::move(program.command), std::move(program.classes));
    }
    if (is({".so"}) || file.filename().string().find(".so.") != std::string::npos)
      return from_library({file});
    throw Error(
        fmt::format("{}: not a .c, .cpp, .rs, .so, .py, .js or .java file; to run a program, write "
                    "exec:COMMAND",
                    name_));
  }

 private:
  [[nodiscard]] SubjectSource from_library(Library built) const {
    const auto library = std::make_shared<const Library>(std::move(built));
    const auto open = [library, name = name_, settings = settings_]() -> std::unique_ptr<Subject> {
      if (!library->is_sanitized) return load_plugin(library->file, name, {.settings = settings});
      return std::make_unique<HostedSubject>(*library, name, settings, OnReport::stop);
    };
    return {.name = name_,
            .open = open,
            .is_hosted = library->is_sanitized,
            .library = library,
            .settings = settings_};
  }

  [[nodiscard]] SubjectSource from_script(std::vector<std::string> command,
                                          std::string_view package,
                                          const std::vector<std::string>& arguments) const {
    expect_tool(command, name_, package);
    command.insert(command.end(), arguments.begin(), arguments.end());
    return from_command(std::move(command));
  }

  /// Any program may be or start Python or Node, so each can import their helpers. The user's own
  /// copy wins. `folder` lives as long as the source does.
  [[nodiscard]] SubjectSource from_command(
      std::vector<std::string> command, std::shared_ptr<TemporaryFolder> folder = nullptr) const {
    for (const char* variable : {"PYTHONPATH", "NODE_PATH"}) {
      const std::string own = environment_variable(variable);
      command.insert(command.begin(),
                     fmt::format("{}={}{}{}", variable, own, own.empty() ? "" : ":",
                                 installation_.examples_folder().string()));
    }
    command.insert(command.begin(), "env");
    return {.name = name_,
            .open = [command, folder = std::move(folder), name = name_,
                     settings = settings_] { return start_program(command, name, settings); },
            .is_program = true,
            .settings = settings_};
  }

  std::string name_;
  const Installation& installation_;
  CompilerFlags flags_;
  std::string settings_;
};

}  // namespace

std::vector<std::string> expand_subjects(const std::vector<std::string>& names,
                                         const Installation& installation) {
  std::vector<std::string> expanded;
  const auto add = [&](const std::string& name) {
    if (std::ranges::find(expanded, name) == expanded.end()) expanded.push_back(name);
  };
  const std::vector<Builtin> builtins = installation.builtins();
  for (const Builtin& builtin : builtins) {
    if (names.empty() && builtin.conforming && builtin.missing.empty()) add(builtin.name);
  }
  for (const std::string& name : names) {
    bool matched = false;
    for (const Builtin& builtin : builtins) {
      if (!builtin.missing.empty() || !matches_pattern(name, builtin.name)) continue;
      add(builtin.name);
      matched = true;
    }
    if (!matched) add(name);
  }
  return expanded;
}

SubjectSource resolve_subject(const std::string& name, const Installation& installation,
                              const CompilerFlags& flags, const std::string& settings) {
  const Resolver resolver(name, installation, flags, settings);
  if (name.starts_with(program_prefix)) return resolver.from_shell();
  const std::vector<Builtin> builtins = installation.builtins();
  Names names(builtins.size());
  std::ranges::transform(builtins, names.begin(),
                         [](const Builtin& b) { return std::string_view(b.name); });
  std::error_code ignored;
  const bool is_file = fs::is_regular_file(name, ignored);
  if (const auto found = find_name(name, names); found && (!is_file || names[*found] == name)) {
    const Builtin& builtin = builtins[*found];
    if (builtin.missing.empty()) return resolver.from_file(builtin.file);
    throw Error(fmt::format("{}: not built; install {} and build again", name, builtin.missing));
  }
  if (is_file) return resolver.from_file(name);
  throw Error(fmt::format(
      "{}: no such file or built-in rasterizer; 'rastercheck list' shows the built-ins{}", name,
      did_you_mean(name, names)));
}

}  // namespace rastercheck::internal
