#include "subject/isolated.hpp"

#include "core/case.hpp"
#include "subject/wire.hpp"
#include "subject/worker_child.hpp"
#include "support/os/process.hpp"

namespace rastercheck::internal {

Worker& IsolatedSubject::worker() {
  if (worker_) return *worker_;
  work_ += rates_.slowness * WorkRates::start + (source_.is_hosted ? WorkRates::host_start : 0);
  return worker_.emplace(source_, answer_draw, timeouts_, echo_);
}

double IsolatedSubject::processor_seconds() {
  return internal::processor_seconds(worker().process());
}

Fragments IsolatedSubject::draw(const Case& scene, DrawOptions options) {
  worker().send_sequel(wire::pack(options, scene));
  work_ += rates_.of_draw(scene, options.as_mesh);
  try {
    const std::string reply = worker_->receive();
    std::string_view in = reply;
    auto layers = wire::take<Fragments>(in);
    double pixels = 0;
    for (const Span& span : layers.spans) pixels += span.end - span.begin;
    work_ += rates_.slowness * WorkRates::drawn_pixel * pixels;
    return layers;
  } catch (SubjectFault& fault) {
    if (fault.kind == FaultKind::hang) work_ += timeouts_.allowance;
    if (is_about_growth(fault.what())) work_ += WorkRates::growth_to_limit;
    // A fault that the worker did not live to describe was in the call under way.
    const auto call = static_cast<std::uint32_t>(worker_->position());
    // Growth is the work of many calls, and the last may have had no part in it.
    const bool is_gradual = fault.kind == FaultKind::crash && is_about_growth(fault.what());
    const bool one_call =
        fault.scene.count() == 0 && !options.as_mesh && !is_gradual && call < scene.count();
    fault.scene = one_call ? slice(scene, call, call + 1) : scene;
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

}  // namespace rastercheck::internal
