#include "subject/compile.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "support/os/memory.hpp"
#include "support/os/process.hpp"
#include "support/os/signals.hpp"
#include "support/os/system.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::string_view runtime_packages =
    "GCC has it in libasan and libubsan, and Clang in libclang-rt-dev";

std::vector<std::string> compiler_for(bool is_c) {
  std::vector<std::string> command = is_c ? chosen_tool("CC", "cc") : chosen_tool("CXX", "c++");
  if (!is_c) command.emplace_back("-std=gnu++20");
  return command;
}

/// The runtimes of the other sanitizers cannot share a process with this one.
bool asks_for_sanitizers(const CompilerFlags& flags) {
  bool asks = false;
  for (const std::string& flag : flags.compile) {
    if (flag == "-fno-sanitize=all") asks = false;
    if (!flag.starts_with("-fsanitize=")) continue;
    for (const char* other : {"thread", "memory", "hwaddress", "leak"}) {
      if (flag.ends_with(fmt::format("={}", other))) return false;
    }
    asks = true;
  }
  return asks;
}

std::vector<std::string> compile_command(const SourceFile& source, const Library& library) {
  const CompilerFlags& flags = source.flags;
  const fs::path& include = source.include_folder;
  std::vector<std::string> command = compiler_for(source.is_c);
  const auto add = [&](const std::vector<std::string>& words) {
    command.insert(command.end(), words.begin(), words.end());
  };
  add({"-O2", "-g", "-shared", "-fPIC", "-I", include, "-I", include / "rastercheck"});
  // Every call keeps its frame, and addr2line does not understand all of Clang's DWARF 5.
  if (library.is_sanitized)
    add({"-O1", "-gdwarf-4", "-fno-omit-frame-pointer", "-fno-optimize-sibling-calls"});
  // Only Clang counts float-cast-overflow as undefined. Whether a report ends the process is
  // chosen when it is started.
  if (flags.sanitize) {
    add({"-fsanitize=address,undefined,float-cast-overflow", "-fsanitize-recover=address",
         "-U_FORTIFY_SOURCE"});
  }
  add(flags.compile);
  if (flags.unoptimised) add({"-O0", "-g"});
  add({as_operand(source.name), "-o", library.file, "-Wl,-Bsymbolic"});
  add(flags.link);
  add({"-lm", "-pthread"});
  return command;
}

std::string ask_compiler(bool is_c, const std::string& question) {
  std::vector<std::string> command = compiler_for(is_c);
  command.push_back(question);
  return std::string(trim(capture(command).output));
}

fs::path find_runtime(const SourceFile& source) {
  const std::string machine = ask_compiler(source.is_c, "-dumpmachine");
  const std::string processor = machine.substr(0, machine.find('-'));
  // Clang's names come first, since it would find GCC's file too.
  for (const std::string& name : {"libclang_rt.asan-" + processor + ".so",
                                  std::string("libclang_rt.asan.so"), std::string("libasan.so")}) {
    fs::path file = ask_compiler(source.is_c, "-print-file-name=" + name);
    if (std::error_code ignored; file.is_absolute() && fs::exists(file, ignored)) return file;
  }
  throw_if_interrupted();
  throw Error(fmt::format("{}: {} has no runtime for the sanitizers; {}", source.name,
                          compiler_for(source.is_c)[0], runtime_packages));
}

}  // namespace

Library compile(const SourceFile& source, bool quietly) {
  const auto folder = std::make_shared<TemporaryFolder>();
  Library library{folder->path() / "subject.so", source, folder,
                  source.flags.sanitize || asks_for_sanitizers(source.flags)};
  const std::vector<std::string> command = compile_command(source, library);
  const int status =
      quietly ? capture(command).status : wait_for(spawn(command, -1, standard_error));
  throw_if_interrupted();
  if (status != 0 && library.is_sanitized) {
    throw Error(fmt::format(
        "{}: it does not compile with the sanitizers; {} {}. If their runtime is missing, {}",
        source.name, command[0], describe_exit(status), runtime_packages));
  }
  if (status != 0) {
    throw Error(fmt::format("{}: it does not compile; {} {}", source.name, command[0],
                            describe_exit(status)));
  }
  if (library.is_sanitized && !has_address_sanitizer()) library.runtime = find_runtime(source);
  return library;
}

std::string as_operand(const std::string& file) {
  return file.starts_with('-') || file.starts_with('@') ? "./" + file : file;
}

std::vector<std::string> chosen_tool(const char* variable, const char* usual) {
  std::vector<std::string> command = split_command(environment_variable(variable));
  if (command.empty()) command = {usual};
  return command;
}

}  // namespace rastercheck::internal
