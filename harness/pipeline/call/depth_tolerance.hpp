// What a depth buffer of the contract's precision must tell apart, and what it must not.
#pragma once

#include "pipeline/call/attribute_tolerance.hpp"

namespace rastercheck::internal {

/// Why one fragment must be seen and not another.
enum class DepthRule {
  none,  ///< Either may be.
  nearer,
  redraw,        ///< The two triangles are the same, so the comparison decides.
  same_constant  ///< They have one constant depth, so it does again.
};

/// From one stored depth to the next. It is 0 for a float.
double depth_unit(const Contract& contract);

/// Two constant depths near `z` that are further apart than this must be stored in their order.
double least_depth_gap(double z, const Contract& contract);

/// What the subject may compute, before it is stored.
Interval depth_range(const TolerantTriangle& triangle, const CallModel& model, Point sample);

/// Why `winner` must hide `loser` at this sample.
DepthRule depth_rule(const TolerantTriangle& winner, const TolerantTriangle& loser,
                     bool winner_is_earlier, const CallModel& model, Point sample);

/// Whether a fragment must pass against the cleared buffer.
bool is_within_depth_range(const TolerantTriangle& triangle, const CallModel& model, Point sample);

}  // namespace rastercheck::internal
