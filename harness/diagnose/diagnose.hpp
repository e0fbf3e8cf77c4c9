// Names the cause of a failure by experiments on the subject, from its behaviour alone.
#pragma once

#include <rastercheck/properties.hpp>

#include "diagnose/clinic.hpp"

namespace rastercheck {

/// `failure` is what `property` finds on `scene`. The cause is "unknown" unless an experiment
/// bears it out. Faults of the subject are caught.
Diagnosis diagnose(Clinic& clinic, const Property& property, const Scene& scene,
                   const Failure& failure);

}  // namespace rastercheck
