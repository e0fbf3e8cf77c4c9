// Where a contract puts the ends of a line. Here the centres of the pixels are at whole numbers.
#pragma once

#include "core/case.hpp"
#include "core/contract/conventions.hpp"

namespace rastercheck::internal {

using LineRule = Contract::LineRule;
using LineRounding = Contract::LineRounding;
using LineEnd = Contract::LineEnd;
using LineTrait = Contract::LineTrait;

struct LineEnds {
  LineEnds(const Vertex& first, const Vertex& last, Size canvas, const Contract& contract);

  Point from;
  Point to;
  bool are_whole;        ///< The subject rounds them to pixels.
  bool are_sure = true;  ///< Otherwise they may be a pixel off or, if not whole, a line_lattice().

  [[nodiscard]] Point extent() const { return {std::abs(to.x - from.x), std::abs(to.y - from.y)}; }

  /// Clockwise from the x axis. A diagonal counts as shallow, and so does a line of no length.
  [[nodiscard]] int octant() const;
};

/// The least and the greatest pixel that a coordinate may become.
std::pair<double, double> pixels_for(double at, LineRounding rounding);

/// Whether it declares all that OpenGL and Vulkan ask of a line: joints that repeat no step, and
/// the major axis of the true ends.
inline bool promises_gpu_lines(const Contract& contract) {
  return contract.line_rule == LineRule::any && contract.promises_open_lines;
}

/// The step of the lattice on which any subject of this contract is taken to hold an end exactly.
double line_lattice(const Contract& contract);

}  // namespace rastercheck::internal
