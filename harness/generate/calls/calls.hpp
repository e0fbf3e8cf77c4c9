// Cases for the features of a draw call. Each uses the subject's other features now and then, since
// defects sit between them.
#pragma once

#include "generate/variation.hpp"

namespace rastercheck::internal {

/// Overlapping triangles in colours of their own, under a depth test.
Case depth_scene(Random& random, const Contract& contract, int size);

/// Blits, sprites and adversarial meshes with a texture.
Case texture_scene(Random& random, const Contract& contract, int size);

/// Triangles in clip space that cross the planes of the view volume.
Case clip_scene(Random& random, const Contract& contract, int size);

/// Any of the above, or a plain mesh, under a scissor.
Case scissor_scene(Random& random, const Contract& contract, int size);

// What they are made of.

Rect some_scissor(Random& random, Size canvas);

/// The first few triangles of an adversarial mesh.
Case small_mesh(Random& random, const Contract& contract, int size, Coloring coloring);

/// Two triangles that the contract does not cull, cut on either diagonal. The corners go around.
void add_quad(Case& scene, Random& random, const Contract& contract, std::array<Vertex, 4> corners);

/// Gives each triangle vertices of its own, in a colour that is far from its neighbours'.
void color_each_triangle(Case& scene, const Contract& contract);

/// The nearest depth that reaches the subject exactly.
float sendable_depth(double z, const Contract& contract);

/// The next such depth that is over `z`.
float sendable_depth_above(double z, const Contract& contract);

/// One that the contract allows, of at most this size, whose texels the subject can tell apart.
Texture texture_within(Size size, const Contract& contract);

/// Gives the scene a small texture, with every u and v within it.
void add_small_texture(Case& scene, Random& random, const Contract& contract);

/// Whether a texture may be added to the cases of another feature.
constexpr bool has_sound_texture(const Contract& contract) {
  return contract.has(Feature::texture) && !contract.texels_differ;
}

}  // namespace rastercheck::internal
