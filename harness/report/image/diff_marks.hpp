// The symbols of a diff image, as its panels and its legend both draw them.
#pragma once

#include "judge/verdict.hpp"

#include "report/image/drawing.hpp"

namespace rastercheck::internal {

namespace palette {
inline constexpr Color ink{28, 33, 40, 255};
inline constexpr Color faint_ink{92, 101, 112, 255};
inline constexpr Color grid{28, 33, 40, 44};
inline constexpr Color drawn{205, 211, 219, 255};  ///< By no triangle in particular.
inline constexpr Color scissor{230, 159, 0, 255};
inline constexpr Color agreed{232, 235, 239, 255};
}  // namespace palette

/// Pale, so that edges and marks stand out against it.
Color tint_of(std::size_t triangle);

void draw_defect(Image& image, const Box& cell, Defect defect);

/// Points out a bad pixel and leaves its colour to be seen.
void draw_defect_frame(Image& image, const Box& cell, Defect defect);

/// What shows through where nothing is drawn, when white is a colour like any other.
void draw_checkers(Image& image, const Box& cell);

void draw_stripes(Image& image, const Box& cell, Color color);
void draw_outline(Image& image, const Box& box, int width, Color color);
void draw_sample(Image& image, Point at, int cell_side);

/// A sample of a pixel that has several: a dot if it is covered, and otherwise a ring.
void draw_one_of_samples(Image& image, Point at, int cell_side, bool is_covered);

void draw_diamond(Image& image, Point center, int cell_side);

/// Where a line starts.
void draw_start(Image& image, Point at);

}  // namespace rastercheck::internal
