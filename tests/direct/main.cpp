// usage: direct_seams RASTERCHECK FOLDER [PART PARTS]
// For each rasterizer in the folder: whatever direct calls find, `check` must find, and whatever
// `check` reports, direct calls must confirm.
#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <functional>
#include <iostream>

#include "confirm.hpp"
#include "hunt.hpp"

namespace direct {
namespace {

namespace fs = std::filesystem;

constexpr int cannot_start = 77;

/// The exit status of `work` in a process of its own, or -1 if it crashed or hung.
int in_a_process(const std::function<int()>& work) {
  std::cout.flush();
  const pid_t child = fork();
  if (child == 0) {
    alarm(300);
    const int status = work();
    std::cout.flush();
    _exit(status);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int run_check(const std::string& command, const fs::path& file, const fs::path& out) {
  return in_a_process([&] {
    if (std::freopen("/dev/null", "w", stdout) == nullptr) return 3;
    execl(command.c_str(), command.c_str(), "check", file.c_str(), "--property",
          "watertight,no-double-draw,vertex-order", "--without-diagnosis", "--jobs", "1", "--out",
          out.c_str(), nullptr);
    return 3;
  });
}

bool agrees(Caller& caller, const nlohmann::json& subject, const fs::path& out) {
  const Counts counts = hunt(caller);
  const std::map<std::string, int> found{{"watertight", counts.holes},
                                         {"no-double-draw", counts.double_draws},
                                         {"vertex-order", counts.order_changes}};
  bool all_agree = true;
  for (const nlohmann::json& result : subject.at("properties")) {
    const std::string name = result.at("name");
    if (!found.contains(name)) continue;
    std::cout << "  " << name << ' ' << result.at("status").get<std::string>() << '/'
              << found.at(name);
    const bool missed = result.at("status") == "pass" && found.at(name) > 0;
    const bool refuted = result.at("status") == "fail" &&
                         result.at("failure").at("defect") != "miscolored" &&
                         !confirm(caller, name, subject.at("contract"), result.at("failure"), out);
    if (missed) std::cout << " MISSED";
    if (refuted) std::cout << " NOT CONFIRMED: " << result.at("failure").at("message");
    all_agree = all_agree && !missed && !refuted;
  }
  return all_agree;
}

/// Prints one line: each property's status, and after the slash what direct calls counted.
bool compare(const std::string& command, const fs::path& file) {
  std::string out = fs::temp_directory_path() / "direct-XXXXXX";
  if (mkdtemp(out.data()) == nullptr) return false;
  const int checked = run_check(command, file, out);
  const auto results = nlohmann::json::parse(std::ifstream(out + "/results.json"), nullptr, false);
  std::cout << file.stem().string();
  const int status = in_a_process([&] {
    try {
      Caller caller(file);
      return checked <= 1 && agrees(caller, results.at("subjects").at(0), out) ? 0 : 1;
    } catch (const std::runtime_error& error) {
      std::cout << "  cannot start: " << error.what();
      return cannot_start;
    }
  });
  fs::remove_all(out);
  std::cout << (status < 0 ? "  crashed" : "") << '\n';
  // A fault adds `safety` to the three properties.
  if (status < 0) return checked == 1 && results["subjects"][0]["properties"].size() == 4;
  return status == 0 || (status == cannot_start && checked == 2);
}

/// Callers here know single triangles and meshes.
bool has_only_a_draw_call(const fs::path& file) {
  return in_a_process([&] {
           void* library = dlopen(file.c_str(), RTLD_LAZY);
           const auto has = [&](const char* name) { return dlsym(library, name) != nullptr; };
           return library != nullptr && has("rastercheck_draw_call") && !has("rastercheck_draw") &&
                          !has("rastercheck_draw_mesh")
                      ? 0
                      : 1;
         }) == 0;
}

int compare_all(const std::vector<std::string>& arguments) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(arguments.at(2))) {
    const fs::path extension = entry.path().extension();
    if (extension == ".so" || extension == ".py") files.push_back(fs::absolute(entry));
  }
  std::erase_if(files, has_only_a_draw_call);
  std::ranges::sort(files);
  const std::size_t parts = arguments.size() > 4 ? std::stoul(arguments[4]) : 1;
  std::array<int, 2> outcomes{};
  for (std::size_t i = parts > 1 ? std::stoul(arguments[3]) - 1 : 0; i < files.size(); i += parts)
    ++outcomes[compare(arguments[1], files[i]) ? 0 : 1];
  std::cout << outcomes[0] << " agree and " << outcomes[1] << " do not\n";
  return outcomes[0] > 0 && outcomes[1] == 0 ? 0 : 1;
}

}  // namespace
}  // namespace direct

int main(int count, char** arguments) {
  try {
    return direct::compare_all({arguments, arguments + count});
  } catch (const std::exception& error) {
    std::cerr << "direct_seams: " << error.what() << '\n';
    return 2;
  }
}
