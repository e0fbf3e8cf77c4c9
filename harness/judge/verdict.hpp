// The outcome of judging one scene, as data.
#pragma once

#include <rastercheck/contract.hpp>
#include "core/defects.hpp"
#include "subject/subject.hpp"

namespace rastercheck::internal {

/// Which demand on a draw call was not met.
enum class CallRule {
  none,
  coverage,  ///< Of one triangle.
  seam,
  fill,           ///< A texel, or a colour in clip space.
  nearer,         ///< The depth test, where depths differ,
  redraw,         ///< where the triangles are the same,
  same_constant,  ///< and where they have one constant depth.
  order,          ///< The picture changes with the order of the triangles.
  together,       ///< The call shows what none of its triangles does alone.
  crop,
  repeat,  ///< One shape draws a pixel twice.
  turned,  ///< The picture changes with the order of a shape's corners.
  gap,     ///< Of a line, as are the rest.
  thick,   ///< Two pixels in one step.
  path,
  ends,
  length,
  joint,  ///< A strip differs from its segments, or they do not meet.
};

struct Failure {
  Defect defect = Defect::missing;
  std::string message;                   ///< One sentence.
  std::vector<Mark> marks;               ///< The bad pixels; the message is about the first.
  std::vector<std::uint32_t> triangles;  ///< Those that the message is about.

  /// Each has one layer for every triangle of the scene, or a single layer for them all.
  Fragments expected;
  Fragments actual;
  std::string expected_title = "expected";
  std::string actual_title = "actual";

  bool is_seam = false;          ///< A hole or a double draw, to which no tolerance applies.
  bool needs_mesh_call = false;  ///< The subject's call for one triangle does not show it.
  CallRule rule = CallRule::none;
  int part = 0;  ///< The segment of a strip, or the sample, that the message is about.
};

struct Verdict {
  std::uint64_t triangles = 0;  ///< Drawn by the subject and judged; 0 means nothing was judged.
  std::uint64_t ties = 0;       ///< Judged samples that lay exactly on an edge.
  std::optional<Failure> failure;
  std::uint64_t puts_off_canvas = 0;
};

}  // namespace rastercheck::internal
