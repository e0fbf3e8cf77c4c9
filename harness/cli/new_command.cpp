#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <cstring>

#include "cli/command.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct NewOptions {
  std::string name;
  std::string language;
  std::string adapter;
};

struct Language {
  std::string name;
  std::vector<std::string> extensions;  ///< The first is the starter's.
};

const std::vector<Language>& starter_languages() {
  static const std::vector<Language> languages{{"c", {".c"}},
                                               {"c++", {".cpp", ".cc", ".cxx", ".c++", ".C"}},
                                               {"rust", {".rs"}},
                                               {"python", {".py"}},
                                               {"javascript", {".js", ".cjs"}},
                                               {"java", {".java"}}};
  return languages;
}

bool is_written_in(const fs::path& file, const Language& language) {
  return std::ranges::count(language.extensions, file.extension().string()) != 0;
}

const Language& choose_language(const fs::path& file, const std::string& asked) {
  for (const Language& language : starter_languages()) {
    const bool fits = !file.has_extension() || is_written_in(file, language);
    if (fits && (asked.empty() || asked == language.name)) return language;
  }
  const std::string cause = asked.empty()
                                ? "there are starters for .c, .cpp, .rs, .py, .js and .java files"
                                : "its extension does not go with --language " + asked;
  throw Error(fmt::format("{}: {}", file.string(), cause));
}

void write_new_file(const fs::path& file, std::string_view text) {
  std::error_code ignored;  // Creating the file fails in turn, and says why.
  fs::create_directories(file.parent_path(), ignored);
  const int cause = create_new_file(file, text);
  if (cause == 0) return;
  throw Error(fmt::format(
      "{}: {}", file.string(),
      cause == EEXIST ? "it already exists; choose another name" : std::strerror(cause)));
}

int run_new(const Program& program, const NewOptions& options) {
  fs::path file = options.name;
  if (!file.has_filename() || file.filename() == "." || file.filename() == "..")
    throw Error(fmt::format("{} is not the name of a file", excerpt(options.name)));
  const std::string& extension = choose_language(file, options.language).extensions[0];
  if (!file.has_extension()) file += extension;
  const bool is_native = extension == ".c" || extension == ".cpp";
  if (!is_native && lowercase(file.stem().string()) == "rastercheck")
    throw Error(file.string() + ": it would hide the module that it imports; choose another name");
  if (!is_native && !options.adapter.empty())
    throw Error(file.string() + ": the templates are for C and C++");

  // Each template is both C and C++.
  const std::string source =
      options.adapter.empty() ? "starter" + extension : options.adapter + ".c";
  write_new_file(file, read_file(program.installation.examples_folder() / source));
  const fs::path subject = file.string().starts_with('-') ? "." / file : file;
  fmt::print("Wrote {}, {}. Check it with:\n  {} check {}\n", printable(file.string()),
             options.adapter.empty() ? "a correct rasterizer to make your own"
                                     : "an adapter whose stand-in you replace by your library",
             program.invocation, shell_quote(subject.string()));
  return exit_holds;
}

}  // namespace

void add_new_command(Program& program) {
  CLI::App& command =
      *program.app.add_subcommand("new", "Write a starter rasterizer, or an adapter for a library");
  NewOptions& options = program.on(command, run_new);
  std::vector<std::string> names;
  for (const Language& language : starter_languages()) names.push_back(language.name);
  command
      .add_option("NAME", options.name,
                  "The file to write, ending in .c, .cpp, .rs, .py, .js or .java")
      ->required();
  command.add_option("--language", options.language, "For a NAME with no extension; c by default")
      ->transform(CLI::IsMember(names, CLI::ignore_case));
  command.add_option("--template", options.adapter, "An adapter for that kind of library")
      ->transform(CLI::IsMember({"framebuffer", "pipeline"}, CLI::ignore_case));
  command.footer(
      "Examples:\n  rastercheck new mine.c\n  rastercheck new mine.rs\n"
      "  rastercheck new adapter.c --template framebuffer");
}

}  // namespace rastercheck::internal
