#include "kit/command.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include "support/os/process.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

Ran Workspace::shell(const std::string& command) const {
  const TemporaryFolder streams;
  const fs::path out = streams.path() / "out";
  const fs::path err = streams.path() / "err";
  const std::string script = fmt::format(
      "cd {} && PATH={}:$PATH && {{ {}\n}} >{} 2>{}", shell_quote(folder_.path().string()),
      shell_quote((built_installation().prefix / "bin").string()), command,
      shell_quote(out.string()), shell_quote(err.string()));
  const int status = wait_for(spawn({"bash", "-c", script}, -1, -1));
  return {WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status), read_file(out),
          read_file(err)};
}

nlohmann::json Workspace::results(const fs::path& folder) const {
  return nlohmann::json::parse(read_file(*this / folder / "results.json"));
}

nlohmann::json Workspace::result(std::string_view property, const fs::path& folder) const {
  const nlohmann::json all = results(folder);
  for (const auto& entry : all.at("subjects").at(0).at("properties")) {
    if (entry.at("name") == property) return entry;
  }
  throw std::out_of_range(fmt::format("results.json has no {}", property));
}

std::string flawed(std::string_view flaw) {
  return fmt::format("{} --cflags=-DFLAW={}",
                     shell_quote((source_folder() / "tests/subjects/flawed.c").string()), flaw);
}

std::string exact(std::string_view styles) {
  std::string arguments = shell_quote((source_folder() / "tests/subjects/exact.c").string());
  const std::vector<std::string_view> names = split_words(styles);
  for (std::size_t i = 0; i < names.size(); ++i)
    arguments +=
        fmt::format(" --cflags=-D{}={}", std::array{"STYLE", "ALSO", "AND"}.at(i), names[i]);
  return arguments;
}

std::string inexact(std::string_view style) {
  return fmt::format("{} --cflags=-DSTYLE={} --cflags=-ffp-contract=off",
                     shell_quote((source_folder() / "tests/subjects/inexact.c").string()), style);
}

std::string mutant(const std::string& name) {
  return shell_quote((built_installation().prefix / "mutants" / (name + ".so")).string());
}

}  // namespace rastercheck::internal
