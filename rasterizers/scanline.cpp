// Edge walking with exact stepping, filling one span in each row.
//
// Vertices are snapped to 1/256 pixel and sorted from the top. The long edge bounds every row on
// one side, and the two short ones in turn on the other. Where an edge crosses a row is kept as a
// whole column and a remainder, as in Bresenham's lines, so no error builds up along it.
#include <rastercheck/plugin.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace {

using Subpixels = std::int64_t;
using Shade = std::array<double, 4>;

constexpr Subpixels per_pixel = 256;

/// Triangles that reach further, in pixels, are dropped. The largest number formed is a sum of two
/// products of differences.
constexpr std::int64_t limit = 1 << 20;
static_assert(2 * limit * per_pixel < INT64_MAX / 2 / (2 * limit * per_pixel));

/// Measured from the centre of pixel (0, 0), so that samples lie at multiples of per_pixel.
struct Corner {
  Subpixels x, y;
  Shade shade;
};

Corner corner_of(const rastercheck_vertex& v) {
  const auto snap = [](float pixels) { return std::llrint(pixels * per_pixel) - per_pixel / 2; };
  return {
      snap(v.x), snap(v.y), {1.0 * v.color.r, 1.0 * v.color.g, 1.0 * v.color.b, 1.0 * v.color.a}};
}

/// The divisor is positive. Division truncates, which for a negative quotient is already upward.
std::int64_t divide_up(std::int64_t dividend, std::int64_t divisor) {
  return dividend / divisor + (dividend % divisor > 0 ? 1 : 0);
}

double ratio(std::int64_t a, std::int64_t b) {
  return static_cast<double>(a) / static_cast<double>(b);
}

Shade between(const Shade& from, const Shade& to, double t) {
  Shade shade{};
  for (int c = 0; c < 4; ++c) shade[c] = from[c] + t * (to[c] - from[c]);
  return shade;
}

/// An edge that runs downward. It crosses the current row at x = column - remainder / divisor.
class Walker {
 public:
  Walker(const Corner& top, const Corner& bottom, std::int64_t row)
      : top_(top), bottom_(bottom), y_(row * per_pixel), divisor_((bottom.y - top.y) * per_pixel) {
    const Subpixels run = bottom.x - top.x;
    const std::int64_t crossing = top.x * (bottom.y - top.y) + (y_ - top.y) * run;
    column_ = divide_up(crossing, divisor_);
    remainder_ = column_ * divisor_ - crossing;
    column_step_ = divide_up(run * per_pixel, divisor_);
    remainder_step_ = column_step_ * divisor_ - run * per_pixel;
  }

  void next_row() {
    y_ += per_pixel;
    column_ += column_step_;
    remainder_ += remainder_step_;
    if (remainder_ >= divisor_) {
      remainder_ -= divisor_;
      --column_;
    }
  }

  /// The first column whose sample is on the edge or to the right of it.
  [[nodiscard]] std::int64_t column() const { return column_; }

  /// How far that sample is from the edge: at least 0 and less than 1 pixel.
  [[nodiscard]] double offset() const { return ratio(remainder_, divisor_); }

  [[nodiscard]] Shade shade() const {
    return between(top_.shade, bottom_.shade, ratio(y_ - top_.y, bottom_.y - top_.y));
  }

 private:
  Corner top_, bottom_;
  Subpixels y_;
  std::int64_t divisor_;
  std::int64_t column_, remainder_;
  std::int64_t column_step_, remainder_step_;
};

/// A sample on the left edge is drawn and one on the right edge is not: the "left" of top-left.
void fill_span(rastercheck_canvas* canvas, int y, const Walker& left, const Walker& right) {
  const std::int64_t begin = std::max<std::int64_t>(left.column(), 0);
  const std::int64_t end = std::min<std::int64_t>(right.column(), canvas->width);
  if (begin >= end) return;

  // Colour runs between the true crossings, not between the first and the last pixel.
  const Shade from = left.shade();
  const Shade to = right.shade();
  const double offset = left.offset();
  const double width =
      static_cast<double>(right.column() - left.column()) - right.offset() + offset;
  for (std::int64_t x = begin; x < end; ++x) {
    const Shade shade =
        between(from, to, (static_cast<double>(x - left.column()) + offset) / width);
    const auto byte = [&](int c) {
      const double rounded = shade[c] + 0.5;
      return static_cast<std::uint8_t>(rounded);
    };
    rastercheck_put(canvas, static_cast<int>(x), y, {byte(0), byte(1), byte(2), byte(3)});
  }
}

}  // namespace

const char* rastercheck_contract() {
  return "pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even cull=none "
         "shading=gouraud alpha=shaded arithmetic=exact color-from=snapped non-finite=discard "
         "range=32767";
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  for (int i = 0; i < 3; ++i) {
    const bool within_limit = std::abs(v[i].x) < limit && std::abs(v[i].y) < limit;  // Not if NaN.
    if (!within_limit) return;
  }
  std::array corners{corner_of(v[0]), corner_of(v[1]), corner_of(v[2])};
  std::ranges::sort(corners, {}, &Corner::y);
  const Corner& top = corners[0];
  const Corner& middle = corners[1];
  const Corner& bottom = corners[2];
  const bool bends_right =
      (middle.x - top.x) * (bottom.y - top.y) > (bottom.x - top.x) * (middle.y - top.y);

  // A row through the upper end is drawn and one through the lower end is not: the "top" of
  // top-left. A horizontal edge therefore has no rows, and is never walked.
  const auto fill_beside = [&](const Corner& upper, const Corner& lower) {
    const std::int64_t begin = std::max<std::int64_t>(divide_up(upper.y, per_pixel), 0);
    const std::int64_t end = std::min<std::int64_t>(divide_up(lower.y, per_pixel), canvas->height);
    if (begin >= end) return;
    Walker left(top, bottom, begin);
    Walker right(upper, lower, begin);
    if (!bends_right) std::swap(left, right);
    for (auto y = static_cast<int>(begin); y < end; ++y) {
      fill_span(canvas, y, left, right);
      left.next_row();
      right.next_row();
    }
  };
  fill_beside(top, middle);
  fill_beside(middle, bottom);
}
