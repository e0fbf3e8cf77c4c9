// The oracle for one line, and its tolerance. Under every rule a line has one pixel for each step
// along its major axis, so it is described step by step.
#pragma once

#include "core/fragments.hpp"
#include "pipeline/call/call_model.hpp"
#include "pipeline/shapes/line_ends.hpp"

namespace rastercheck::internal {

/// What one column of a shallow line, or one row of a steep one, may hold.
struct LineStep {
  int best = 0;  ///< The rule's own choice on the minor axis.
  int low = 0;   ///< The choices that are right, both included.
  int high = 0;
  bool is_drawn = false;  ///< In the oracle's picture.
  bool is_allowed = false;
  bool is_due = false;
};

class LineOracle {
 public:
  /// Only pixels within `window` can be drawn.
  LineOracle(const Vertex& first, const Vertex& last, Size canvas, Rect window,
             const CallModel& model);

  [[nodiscard]] const LineEnds& ends() const { return ends_; }
  [[nodiscard]] bool is_steep() const { return is_steep_; }

  /// The sign of the way along the major axis.
  [[nodiscard]] int direction() const { return along(ends_.to - ends_.from).x < 0 ? -1 : 1; }

  /// Whether the rule fixes its pixels, ties apart.
  [[nodiscard]] bool is_exact() const { return end_doubt_ == 0; }

  /// Whether a clipper might move one of its ends.
  [[nodiscard]] bool is_cropped() const { return is_cropped_; }

  /// The same line along its other axis, if the subject may take it to be so.
  [[nodiscard]] std::optional<LineOracle> along_other_axis() const;

  /// A pixel as its step and its place across. Doing it twice gives the pixel back.
  template <typename Place>
  [[nodiscard]] Place along(Place p) const {
    return is_steep_ ? Place{p.y, p.x} : p;
  }

  /// The steps in the window that may be allowed: the first, and one past the last.
  [[nodiscard]] std::pair<int, int> steps() const;
  [[nodiscard]] LineStep at(int step) const;

  /// The least and the most pixels that it may have, where the steps alone do not tell.
  [[nodiscard]] std::pair<int, int> pixel_counts() const;

  [[nodiscard]] Color color_at(Pixel pixel) const;
  [[nodiscard]] bool allows_color(Pixel pixel, Color color) const;

 private:
  /// Steps from the first end towards the last.
  [[nodiscard]] double progress(int step) const {
    return direction() * (step - along(ends_.from).x);
  }
  [[nodiscard]] double length() const { return along(ends_.extent()).x; }
  [[nodiscard]] double across(int step) const;
  [[nodiscard]] std::pair<int, bool> tie_break(int step) const;
  [[nodiscard]] bool is_past(Point end, Pixel pixel) const;
  [[nodiscard]] double share_at(Pixel pixel) const;

  Vertex first_;
  Vertex last_;
  Rect window_;
  const CallModel* model_;
  LineEnds ends_;
  bool is_steep_;
  bool is_cropped_;
  double slack_ = 0;      ///< Beyond half a pixel from the true line.
  double end_doubt_ = 0;  ///< In steps.
};

}  // namespace rastercheck::internal
