// Multisampling. Each sample is judged as the only one of a contract that has its sample there.
#pragma once

#include "pipeline/call/call_model.hpp"

namespace rastercheck::internal {

/// The standard place of one of `count` samples, from the pixel's top-left corner.
Point standard_sample(int count, int index);

/// The contract whose one sample is this one.
Contract at_sample(const CallModel& model, int count, int index);

/// From the pixel's corner, in order. With a count of 1 that is the contract's own.
std::vector<Point> sample_offsets(const Contract& contract, int count);

}  // namespace rastercheck::internal
