#include <fmt/format.h>
#include "infer/diagnose/cause.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// The subject with every mesh taken apart into its triangles.
class WithoutMeshCall final : public Subject {
 public:
  explicit WithoutMeshCall(Subject& subject) : subject_(subject) {}

  SubjectInfo info() override { return {}; }
  Fragments draw(const Case& scene, DrawOptions options) override {
    const Fragments drawn = subject_.draw(scene, {.colors = options.colors});
    return options.as_mesh ? merge(drawn, scene.canvas) : drawn;
  }

 private:
  Subject& subject_;
};

std::optional<std::string> explain_by_mesh_call(const FailingScene& failing) {
  if (!failing.subject.info().has_mesh_call || failing.scene.repeat > 1 ||
      !failing.scene.is_plain() || failing.property.reference == Reference::earlier_call)
    return std::nullopt;
  WithoutMeshCall singly(failing.subject);
  try {
    // Comparing the mesh call with single calls is that property's own experiment.
    if (failing.property.reference != Reference::single_calls &&
        judge(failing.property, singly, failing.contract, failing.scene).failure)
      return std::nullopt;
  } catch (const SubjectFault&) {
    return std::nullopt;
  }
  return fmt::format(
      "The scene passes when each triangle has a call of its own, and fails in one mesh call with "
      "{} and {} vertices. "
      "Look at that call's index type, its order of drawing, its shortcuts and the capacity of its "
      "bins.",
      counted(failing.scene.triangles.size(), "triangle"), failing.scene.vertices.size());
}

}  // namespace

Cause mesh_call_cause() { return {.name = "mesh-call", .explain = explain_by_mesh_call}; }

}  // namespace rastercheck::internal
