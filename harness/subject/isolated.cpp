#include "subject/isolated.hpp"

#include "scene/scene.hpp"
#include "subject/wire.hpp"

namespace rastercheck {
namespace {

std::string answer_draw(Subject& subject, std::string_view request) {
  const auto options = wire::take<DrawOptions>(request);
  return wire::pack(subject.draw(wire::take<Scene>(request), options));
}

}  // namespace

Worker& IsolatedSubject::worker() {
  if (!worker_) worker_.emplace(source_, answer_draw, patience_, echo_);
  return *worker_;
}

Layers IsolatedSubject::draw(const Scene& scene, DrawOptions options) {
  worker().send(wire::pack(options, scene));
  try {
    const std::string reply = worker_->receive();
    std::string_view in = reply;
    return wire::take<Layers>(in);
  } catch (SubjectFault& fault) {
    // A fault that the worker did not live to describe was in the call under way.
    const auto call = static_cast<std::uint32_t>(worker_->position());
    const bool one_call =
        fault.scene.triangles.empty() && !options.as_mesh && call < scene.triangles.size();
    fault.scene = one_call ? subset(scene, std::array{call}) : scene;
    restart();
    throw;
  } catch (...) {
    restart();
    throw;
  }
}

std::unique_ptr<Subject> isolate(SubjectSource source) {
  return std::make_unique<IsolatedSubject>(std::move(source));
}

}  // namespace rastercheck
