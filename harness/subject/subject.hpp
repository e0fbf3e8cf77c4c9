// A subject is a rasterizer under test, however it is reached.
#pragma once

#include "core/fragments.hpp"
#include "subject/memory_watch.hpp"

#include <functional>
#include <stdexcept>

namespace rastercheck::internal {

struct DrawOptions {
  bool as_mesh = false;  ///< One layer for the whole scene, not one for each triangle drawn alone.
  bool colors = false;   ///< Keep the colours as well as the coverage.
  bool indexed = false;  ///< A triangle drawn alone goes through the mesh call, if there is one.
};

struct SubjectInfo {
  std::string contract;     ///< As declared; may be empty.
  std::string description;  ///< May be empty.
  bool has_mesh_call = false;
  bool has_triangle_call = true;
  bool has_draw_call = false;
  bool has_only_draw_call = false;  ///< It then serves as the mesh call too.
};

constexpr auto fields_of(const SubjectInfo& /*info*/) {
  return every_field<SubjectInfo>(
      std::tuple(&SubjectInfo::contract, &SubjectInfo::description, &SubjectInfo::has_mesh_call,
                 &SubjectInfo::has_triangle_call, &SubjectInfo::has_draw_call,
                 &SubjectInfo::has_only_draw_call));
}

/// The subject misbehaved while it drew `scene`.
class SubjectFault : public std::runtime_error {
 public:
  SubjectFault(FaultKind fault_kind, const std::string& message, Case drawn = {})
      : std::runtime_error(message), kind(fault_kind), scene(std::move(drawn)) {}

  FaultKind kind;
  Case scene;
};

class Subject {
 public:
  virtual ~Subject() = default;
  [[nodiscard]] virtual SubjectInfo info() = 0;

  /// Draws on a fresh canvas. Throws SubjectFault if the subject misbehaves.
  virtual Fragments draw(const Case& scene, DrawOptions options) = 0;

  /// The seconds that drawing the whole scene takes, with as little of the harness's work as can
  /// be.
  virtual double time(const Case& scene);
};

/// Calls the functions in this process, so a crash or a hang is the caller's own. `settings` are
/// the user's.
std::unique_ptr<Subject> make_subject(Functions functions, const std::string& settings = "");

struct Library;

/// A recipe for a subject. Each worker process follows it once.
struct SubjectSource {
  std::string name;
  std::function<std::unique_ptr<Subject>()> open;
  bool is_program = false;  ///< Reached through a pipe, and so given fewer cases by default.
  bool is_hosted = false;   ///< Under the sanitizers, in a host that each worker must start.
  int growth_limit = default_growth_limit;  ///< For a MemoryWatch.
  std::shared_ptr<const Library> library;   ///< Null unless it is a plug-in.
  std::string settings;                     ///< The user's, with which it is opened.
};

SubjectSource subject_from(std::string name, Functions functions, const std::string& settings = "");

/// Runs the subject in a worker process, where a crash or a hang becomes a SubjectFault.
std::unique_ptr<Subject> isolate(SubjectSource source);

}  // namespace rastercheck::internal
