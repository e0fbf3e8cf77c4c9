// The terms on which a subject is called: the canvas that it gets for a scene's, and its vertices.
// A scene on a canvas that the subject cannot take is drawn in a corner of one that it can.
#pragma once

#include <rastercheck/contract.hpp>
#include "core/case.hpp"

namespace rastercheck::internal {

using Input = Contract::Input;
using OffCanvas = Contract::OffCanvas;
using PixelFormat = Contract::PixelFormat;

std::optional<Size> fixed_canvas(const Contract& contract);

constexpr Size max_canvas_of(const Contract& contract) {
  const int height = contract.max_canvas_height;
  return {contract.max_canvas, height == 0 ? contract.max_canvas : height};
}

/// The fixed size, or for clip space the next powers of two.
Size fitting_canvas(Size canvas, const Contract& contract);

/// The canvas on which a scene is judged. For a subject that keeps vertices within its pixels'
/// numbers it has a row and a column more, since a scene's may lie on the far borders.
Size given_canvas(Size canvas, const Contract& contract);

/// The same for a scene. One in clip space has no pixels to keep exact, and gets its own canvas.
Size given_canvas(const Case& scene, const Contract& contract);

/// Whether the subject can be given this scene's canvas.
bool takes_canvas(Size canvas, const Contract& contract);

/// The largest that a scene may have, with its corners within range too.
Size largest_canvas(const Contract& contract);

/// The side of the largest square one.
int longest_side(const Contract& contract);

/// Whether the subject may take this vertex to be off the canvas that it is given.
bool leaves_canvas(const Vertex& v, Size canvas, const Contract& contract);

/// Whether any call may be in clip space.
constexpr bool takes_clip_space(const Contract& contract) {
  return contract.input == Input::clip || contract.takes_clip_calls;
}

/// A vertex of the scene as the subject takes it, on the scene's very canvas.
Vertex in_own_terms(const Vertex& v, const Case& scene, const Contract& contract);

/// Counts the scissor's rows as the subject does. Doing it twice gives the scene back.
void give_own_scissor(Case& scene, const Contract& contract);

/// Whether clip space holds the vertex so that any viewport transform in floats gives it back.
bool is_exact_in_clip_space(const Vertex& v, Size canvas, const Contract& contract);

/// The step of a lattice whose points near `p` are so, if w is a power of two. 0 for screen input.
double clip_space_step(Point p, Size canvas, const Contract& contract);

}  // namespace rastercheck::internal
