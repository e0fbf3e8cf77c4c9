#include "infer/probe/steps.hpp"

namespace rastercheck::internal {

Probe probe(Subject& subject, const Settings& known, bool is_program) {
  Prober prober(subject, known, is_program);
  probe_y_axis(prober);
  probe_cull(prober);
  survey_edges(prober, probe_coverage(prober));
  probe_clipping(prober);
  probe_shading(prober);
  probe_depth(prober);
  probe_texture(prober);
  probe_scissor(prober);
  probe_lines(prober);
  probe_points(prober);
  probe_samples(prober);
  survey_features(prober);
  if (!prober.result.finished) {
    std::erase_if(prober.result.settings,
                  [](const Setting& setting) { return setting.source == Source::closest; });
    Contract& contract = prober.result.contract;
    contract.samples_unknown = contract.edges_differ = contract.is_closest = true;
    contract.edge_error = 1;
    if (!prober.is_given("shading")) contract.shading = Shading::none;
    prober.result.notes.emplace_back(
        "Crashes or hangs cut the probing short, so no convention is assumed.");
  }
  prober.result.settings = completed(prober.result.settings);
  return std::move(prober.result);
}

}  // namespace rastercheck::internal
