// The tests for each cause. Each returns nothing unless its experiments bear the cause out.
// diagnose.cpp tries them in an order in which no earlier cause can pass for a later one.
#pragma once

#include "diagnose/clinic.hpp"

namespace rastercheck {

using Explanation = std::optional<Diagnosis>;

// convention_causes.cpp

/// The subject follows a convention exactly, but not one that it may.
Explanation explain_by_convention(Clinic& clinic, const Scene& scene, const Failure& failure);

// place_causes.cpp

/// The symptom comes and goes with the position in a tile or with the size of the canvas.
Explanation explain_by_position(Clinic& clinic, const Witness& witness, const Symptom& shows);
Explanation explain_by_stride(Clinic& clinic, const Scene& scene);
Explanation explain_by_span_length(Clinic& clinic, const Slip& slip);

// border_causes.cpp

Explanation explain_by_clamping(Clinic& clinic, const Slip& slip);
Explanation explain_by_canvas_side(Clinic& clinic, const Slip& slip);
Explanation explain_by_border(Clinic& clinic, const Slip& slip);

/// The witness has a negative coordinate, and coverage shows that those are snapped toward zero.
Explanation explain_by_cast(Clinic& clinic, const Witness& witness);

/// Compares the subject with itself, where it is too far from the oracle even on the canvas.
Explanation explain_by_crop(Clinic& clinic, const Witness& witness);

// size_causes.cpp

Explanation explain_by_size(Clinic& clinic, const Slip& slip);

/// Coverage goes grossly wrong for right triangles whose legs are at most `size`.
Explanation explain_by_overflow_within(Clinic& clinic, double size);

/// The canvas goes wrong from some row or column on, even for a small triangle.
Explanation explain_by_canvas_limit(Clinic& clinic, Size canvas);

// shape_causes.cpp

Explanation explain_by_box(Clinic& clinic, const Slip& slip);
Explanation explain_by_order(Clinic& clinic);
Explanation explain_by_smallness(Clinic& clinic, const Slip& slip);

/// Only triangles whose winding is changed by snapping are lost, and not if they come snapped.
Explanation explain_by_unsnapped_area(Clinic& clinic, const Slip& slip);
Explanation explain_by_equal_coordinates(Clinic& clinic, const Witness& witness,
                                         const Symptom& shows);

// edge_causes.cpp

Explanation explain_by_edge(Clinic& clinic, const Slip& slip);

/// If the subject rounds at edges, whatever the finding at hand shows.
Explanation explain_by_rounding(Clinic& clinic);

/// The sample is so near an edge that the subject may take it for the other side.
Explanation explain_by_nearness(Clinic& clinic, const Witness& witness);
Explanation explain_by_vertex_row(Clinic& clinic);
Explanation explain_repeated_write(Clinic& clinic, const Witness& witness);

// slope_causes.cpp

/// Only edges along which x falls as y grows go wrong, by up to a pixel.
Explanation explain_by_lean(Clinic& clinic, const Slip& slip);

/// Whether ties go wrong at many slopes, but never at 0 or a power of two.
bool spares_binary_slopes(Clinic& clinic, const Slip& slip);

// repainting_causes.cpp

Explanation explain_by_repainting(Clinic& clinic, const Witness& copy);

// color_causes.cpp

Explanation explain_color(Clinic& clinic, const Witness& witness);
bool is_miscolored(Clinic& clinic, const Witness& witness);

// fault_causes.cpp

Explanation explain_fault(Clinic& clinic, const Scene& scene, Defect defect);

}  // namespace rastercheck
