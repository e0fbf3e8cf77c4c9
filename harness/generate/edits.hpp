// The changes that may make a scene simpler. Many do not, or spoil it: simplify.cpp sifts them.
#pragma once

#include <functional>

#include "generate/simplify.hpp"

namespace rastercheck::internal {

using Edit = std::function<void(Case&)>;

/// Beyond this many vertices, moving them one by one would spend the budget for little.
inline constexpr std::size_t few_vertices = 24;

/// Changes a vertex. In a draw call, those at the same place change too, since a redraw or a
/// shared edge there has vertices of its own for its colours.
Edit with_its_twins(std::size_t index, std::function<void(Vertex&)> change);

std::vector<Edit> edits_of(const Case& scene, const Contract& contract, const Focus& focus);

/// Adds edits that leave fewer triangles around a vertex that lies on `sample`.
void thin_out_fan(const Case& scene, const Contract& contract, Point sample,
                  std::vector<Edit>& edits);

/// Adds edits that merge the two ends of a shared edge, which closes the mesh with two triangles
/// fewer.
void collapse_edges(const Case& scene, const Contract& contract, std::vector<Edit>& edits);

/// Adds edits that keep one of the focus's triangles, alone or with a neighbour, and enlarge them
/// about `sample`. A hole must lie well inside its mesh, so the others cannot simply be dropped.
void enlarge_pairs(const Case& scene, const Focus& focus, Point sample, std::vector<Edit>& edits);

/// Adds edits that drop or lessen the depth test, the texture or the scissor.
void simplify_state(const Case& scene, const Contract& contract, std::vector<Edit>& edits);

/// Adds edits that leave fewer corners or samples, or smaller points.
void simplify_shapes(const Case& scene, std::vector<Edit>& edits);

/// Adds the edits of the canvas and the vertices for a scene in clip space.
void simplify_in_clip_space(const Case& scene, std::vector<Edit>& edits);

}  // namespace rastercheck::internal
