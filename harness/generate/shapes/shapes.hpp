// Cases of polygons, lines, points and samples.
#pragma once

#include "generate/mesh_builder.hpp"

namespace rastercheck::internal {

Case polygon_scene(Random& random, const Contract& contract, int size);
Case line_scene(Random& random, const Contract& contract, int size);
Case point_scene(Random& random, const Contract& contract, int size);

/// Adversarial meshes, each aimed at one sample of a count that the contract offers.
Case sample_scene(Random& random, const Contract& contract, int size);

// What they are made of.

/// A scene on its way. The families take their places from `mesh`.
struct ShapeBuilder {
  MeshBuilder mesh;
  Case scene{.canvas = mesh.canvas};

  void add(Primitive primitive, const std::vector<Point>& corners, double size = 1);
};

struct ShapeFamily {
  std::string_view name;
  void (*draw)(ShapeBuilder&);
};

/// Mostly on a small canvas, often across its borders, and at times on a large one.
ShapeBuilder start_shapes(Random& random, const Contract& contract, int size);

/// A whole scene of one of the families. Lines and points need not be snapped as triangles are.
Case scene_on_own_lattice(std::span<const ShapeFamily> families, Random& random,
                          const Contract& contract, int size);

/// Draws one of the families.
void draw_any(ShapeBuilder& shapes, std::span<const ShapeFamily> families);

/// Leaves out what is beyond the contract, and at times adds a scissor or padding.
Case finish_shapes(Case scene, Random& random, const Contract& contract);

/// Half of the time, gives the vertices colours.
void color_at_times(Case& scene, Random& random, const Contract& contract);

}  // namespace rastercheck::internal
