// Checking a rasterizer that is linked into the calling program, as the command would: in worker
// processes, with its conventions probed and its failures shrunk. Workers are forked, so the
// rasterizer sees the program's data but none of its other threads. Call from one thread at a time.
#pragma once

#include <rastercheck/contract.hpp>
#include <rastercheck/error.hpp>
#include <rastercheck/subject.hpp>

// The CMake target defines this, since a static library cannot tell where it was installed.
#ifndef RASTERCHECK_GOLDEN_FOLDER
#define RASTERCHECK_GOLDEN_FOLDER ""
#endif

namespace rastercheck {

/// Any of the drawing functions of plugin.h, under any names.
class Rasterizer {
 public:
  using Draw = decltype(Functions::draw);
  using DrawMesh = decltype(Functions::draw_mesh);
  using DrawCall = decltype(Functions::draw_call);

  Rasterizer(Draw draw, DrawMesh draw_mesh = nullptr) : functions_{draw, draw_mesh, ""} {}
  Rasterizer(DrawMesh draw_mesh) : Rasterizer(nullptr, draw_mesh) {}
  /// List its features in Options::contract.
  Rasterizer(DrawCall draw_call) : functions_{nullptr, nullptr, "", draw_call} {}
  Rasterizer(Functions functions) : functions_(std::move(functions)) {}

  [[nodiscard]] const Functions& functions() const { return functions_; }

 private:
  Functions functions_;
};

/// Later versions only append fields. Each has an initializer, so that leaving it out of a
/// designated list draws no warning.
struct Options {
  std::vector<std::string> properties{};  ///< Empty for all.
  std::string contract{};                 ///< "key=value key=value", as `--set` takes.
  std::string profile{};                  ///< As `--profile` takes.
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> cases{};  ///< For each property, instead of its default.
  int jobs = 1;
  // NOLINTNEXTLINE(readability-redundant-string-init): it is empty only within the harness.
  std::string golden_folder = RASTERCHECK_GOLDEN_FOLDER;  ///< If empty, `golden` is skipped.
};

struct Report {
  /// `fail` if any property failed, and `skip` if none judged anything.
  enum class Status { pass, fail, skip };

  Status status = Status::skip;
  std::string text;            ///< For people: the contract, and each verdict with its reason.
  Contract contract;           ///< As given and probed.
  std::optional<Scene> scene;  ///< Of the first failure.
};

/// Runs the properties. Bad options throw an Error; a crash or a hang is a failure in the report.
[[nodiscard]] Report check(const Rasterizer& rasterizer, const Options& options = {});

/// Judges one scene, given as the text of a scene file, and does not shrink it.
[[nodiscard]] Report replay(const Rasterizer& rasterizer, std::string_view scene,
                            const Options& options = {});

}  // namespace rastercheck
