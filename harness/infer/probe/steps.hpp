// The steps of probing, in order. Each leaves its findings in `prober.result`.
#pragma once

#include "infer/probe/fitter.hpp"

namespace rastercheck::internal {

void probe_y_axis(Prober& prober);
void probe_cull(Prober& prober);
Fit probe_coverage(Prober& prober);

/// Measures how far the subject's edges are from the contract's, in the fit's experiments and on
/// varied meshes.
void survey_edges(Prober& prober, Fit fit);

void probe_clipping(Prober& prober);
void probe_shading(Prober& prober);

// Each of these does nothing for a subject that does not list its feature.
void probe_depth(Prober& prober);
void probe_texture(Prober& prober);
void probe_scissor(Prober& prober);
void probe_lines(Prober& prober);
void probe_points(Prober& prober);
void probe_samples(Prober& prober);

/// Finds what is wrong even where nothing is cut or combined, so that one defect fails one
/// property.
void survey_features(Prober& prober);

}  // namespace rastercheck::internal
