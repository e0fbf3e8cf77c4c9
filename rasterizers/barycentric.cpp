// Barycentric weights in floating point, with no snapping and exact signs.
//
// A sample is inside if its three weights, the areas that it spans with each edge, are positive.
// Rounding can give a small area the wrong sign, which opens cracks. So each area is estimated,
// and worked out exactly when the estimate is too near zero to trust. That holds for any finite
// floats, with or without fused multiply-add, but not under -ffast-math.
#include <rastercheck/plugin.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace {

/// Each coordinate is the value of a float, so a product of two is exact: it has at most 48 bits,
/// and lies between 2^-298 and 2^256 unless it is 0.
struct Point {
  double x, y;
};

/// The rounded sum and what the rounding lost, which together are exactly a + b (Knuth).
std::pair<double, double> two_sum(double a, double b) {
  const double sum = a + b;
  const double from_b = sum - a;
  const double from_a = sum - from_b;
  return {sum, (a - from_a) + (b - from_b)};
}

/// Multiplied out, the area is six exact products; fusing one with an addition changes nothing.
double exact_area(Point a, Point b, Point p) {
  std::array terms{a.x * b.y, -a.y * b.x, b.x * p.y, -b.y * p.x, p.x * a.y, -p.y * a.x};

  // Passing each term through those before it keeps their total, and leaves them in rising order
  // with gaps between their bits (Shewchuk's expansions). The largest then outweighs the rest.
  for (std::size_t next = 1; next < terms.size(); ++next) {
    for (std::size_t i = 0; i < next; ++i) {
      const auto [sum, lost] = two_sum(terms[next], terms[i]);
      terms[next] = sum;
      terms[i] = lost;
    }
  }
  double total = 0;
  for (const double term : terms) total += term;
  return total;
}

/// Twice the area of a, b, p; positive if they turn clockwise on the screen. The sign is exact and
/// the size is right to one part in a million, which colour needs on slivers.
double area(Point a, Point b, Point p) {
  const double first = (b.x - a.x) * (p.y - a.y);
  const double second = (b.y - a.y) * (p.x - a.x);
  // Each product meets at most four roundings of 2^-53, so the error is about 2^-51 of this.
  const double size = std::abs(first) + std::abs(second);
  const double estimate = first - second;
  return std::abs(estimate) > 0x1p-30 * size ? estimate : exact_area(a, b, p);
}

/// In a clockwise triangle a left edge runs up and a top edge runs right. Only those own the
/// samples on them; a neighbour runs the other way along the same edge, and so does not.
bool is_inside(double weight, Point from, Point to) {
  return weight > 0 || (weight == 0 && (to.y < from.y || (to.y == from.y && to.x > from.x)));
}

/// The half-open range of the pixels that the three coordinates span, within the canvas.
std::pair<int, int> pixels_spanned(double a, double b, double c, int side) {
  const auto clip = [&](double at) { return static_cast<int>(std::clamp<double>(at, 0, side)); };
  return {clip(std::floor(std::min({a, b, c}))), clip(std::ceil(std::max({a, b, c})))};
}

rastercheck_color blend(const std::array<rastercheck_color, 3>& colors,
                        const std::array<double, 3>& weights) {
  const double scale = 1 / (weights[0] + weights[1] + weights[2]);
  const auto channel = [&](std::uint8_t rastercheck_color::*c) {
    double sum = 0;
    for (std::size_t i = 0; i < colors.size(); ++i) sum += weights[i] * (colors[i].*c);
    const double rounded = sum * scale + 0.5;
    return static_cast<std::uint8_t>(rounded);
  };
  return {channel(&rastercheck_color::r), channel(&rastercheck_color::g),
          channel(&rastercheck_color::b), channel(&rastercheck_color::a)};
}

}  // namespace

const char* rastercheck_contract() {
  return "pixel-center=half fill-rule=top-left subpixel-bits=none cull=none shading=gouraud "
         "alpha=shaded arithmetic=exact non-finite=discard range=32767";
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  for (int i = 0; i < 3; ++i) {
    if (!std::isfinite(v[i].x) || !std::isfinite(v[i].y)) return;
  }
  const Point a{v[0].x, v[0].y};
  Point b{v[1].x, v[1].y};
  Point c{v[2].x, v[2].y};
  std::array colors{v[0].color, v[1].color, v[2].color};
  const double whole = area(a, b, c);
  if (whole == 0) return;
  if (whole < 0) {
    std::swap(b, c);
    std::swap(colors[1], colors[2]);
  }

  const auto [left, right] = pixels_spanned(a.x, b.x, c.x, canvas->width);
  const auto [top, bottom] = pixels_spanned(a.y, b.y, c.y, canvas->height);
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x) {
      const Point sample{x + 0.5, y + 0.5};
      const std::array weights{area(b, c, sample), area(c, a, sample), area(a, b, sample)};
      if (is_inside(weights[0], b, c) && is_inside(weights[1], c, a) &&
          is_inside(weights[2], a, b)) {
        rastercheck_put(canvas, x, y, blend(colors, weights));
      }
    }
  }
}
