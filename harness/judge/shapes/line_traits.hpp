// What some line rules keep and others do not. Each is probed, and judged only if it is promised.
//
// `alone` has a layer for each shape of the scene.
#pragma once

#include "judge/verdict.hpp"
#include "subject/subject.hpp"

namespace rastercheck::internal {

/// A line, with its ends exchanged, draws other pixels. Those at its ends do not count.
std::optional<Failure> find_change_when_reversed(Subject& subject, const Case& scene,
                                                 const Fragments& alone);

/// A line draws other pixels on a canvas that reaches further to the right and down.
std::optional<Failure> find_change_when_cropped(Subject& subject, const Contract& contract,
                                                const Case& scene, const Fragments& alone);

}  // namespace rastercheck::internal
