#include "pipeline/cover.hpp"

#include <algorithm>

#include "pipeline/integers.hpp"

namespace rastercheck::internal {
namespace {

/// The columns from `begin` up to but not including `end`.
struct Columns {
  int begin;
  int end;

  [[nodiscard]] int count() const { return std::max(0, end - begin); }
};

/// An edge function, positive inside the triangle, from one row to the next. Where it is zero is
/// kept as a quotient and a remainder, so that no row needs a division.
template <typename Int>
class Edge {
 public:
  /// `value` is in column 0 of the first row.
  Edge(const Int& value, const Int& per_column, const Int& per_row, bool owns_ties)
      : side_(per_column > 0   ? 1
              : per_column < 0 ? -1
                               : 0),
        owns_ties_(owns_ties),
        divisor_(side_ == 0 ? Int(1) : Int(side_ * per_column)),
        zero_(divided(side_ > 0 ? Int(-value) : value)),
        step_(divided(side_ > 0 ? Int(-per_row) : per_row)) {}

  /// Narrows `closed` to the columns where the function is at least 0, `open` to those where it
  /// is more, and `owned` as the fill rule says.
  void narrow(int width, Columns& closed, Columns& open, Columns& owned) const {
    const int floor =
        static_cast<int>(Units<Int>::as_double(std::clamp(zero_.whole, Int(-2), Int(width + 1))));
    const int ceiling = zero_.rest == 0 ? floor : floor + 1;
    // Along a level edge, the quotient is the function's value.
    const Columns with_ties = side_ > 0 ? Columns{ceiling, width}
                                        : Columns{0, side_ < 0    ? floor + 1
                                                     : floor >= 0 ? width
                                                                  : 0};
    const Columns without_ties = side_ > 0 ? Columns{floor + 1, width}
                                           : Columns{0, side_ < 0   ? ceiling
                                                        : floor > 0 ? width
                                                                    : 0};
    const auto intersect = [](Columns& columns, Columns other) {
      columns = {std::max(columns.begin, other.begin), std::min(columns.end, other.end)};
    };
    intersect(closed, with_ties);
    intersect(open, without_ties);
    intersect(owned, owns_ties_ ? with_ties : without_ties);
  }

  void next_row() {
    zero_.rest += step_.rest;
    const int carry = zero_.rest >= divisor_ ? 1 : 0;
    zero_.rest -= carry * divisor_;
    zero_.whole += step_.whole + carry;
  }

 private:
  struct Quotient {
    Int whole;
    Int rest;  ///< From 0 up to the divisor.
  };

  [[nodiscard]] Quotient divided(const Int& number) const {
    const Int rest = number % divisor_;
    const int borrow = rest < 0 ? 1 : 0;
    return {number / divisor_ - borrow, rest + borrow * divisor_};
  }

  int side_;
  bool owns_ties_;
  Int divisor_;
  Quotient zero_;
  Quotient step_;
};

/// The edge from `a` to `b` of a clockwise triangle, at the sample `start`.
template <typename Int>
Edge<Int> make_edge(const Units<Int>& units, Point a, Point b, Point start, FillRule rule) {
  const Int inward_x = units(a.y) - units(b.y);
  const Int inward_y = units(b.x) - units(a.x);
  return {inward_x * (units(start.x) - units(a.x)) + inward_y * (units(start.y) - units(a.y)),
          inward_x * units(1), inward_y * units(1),
          owns_ties(rule, sign_of(a.y - b.y), sign_of(b.x - a.x))};
}

}  // namespace

bool owns_ties(FillRule rule, int inward_x, int inward_y) {
  // Two neighbours see opposite normals, so under the first eight exactly one of them owns it.
  const auto leads = [](int main, int tie_break) {
    return main > 0 || (main == 0 && tie_break > 0);
  };
  switch (rule) {
    case FillRule::any:
    case FillRule::top_left:
      return leads(inward_x, inward_y);
    case FillRule::top_right:
      return leads(-inward_x, inward_y);
    case FillRule::bottom_left:
      return leads(inward_x, -inward_y);
    case FillRule::bottom_right:
      return leads(-inward_x, -inward_y);
    case FillRule::left_top:
      return leads(inward_y, inward_x);
    case FillRule::left_bottom:
      return leads(-inward_y, inward_x);
    case FillRule::right_top:
      return leads(inward_y, -inward_x);
    case FillRule::right_bottom:
      return leads(-inward_y, -inward_x);
    default:
      return rule == FillRule::inclusive;
  }
}

EdgeValues CoverStage::edge_values(const SetUpTriangle& triangle, Pixel pixel) const {
  const auto& [a, b, c] = triangle.corners;
  const Point sample = sample_of(pixel);
  const double sign = triangle.winding < 0 ? -1 : 1;
  return {sign * cross(b, c, sample), sign * cross(c, a, sample), sign * cross(a, b, sample)};
}

std::array<std::string, 3> CoverStage::exact_edge_values(const SetUpTriangle& triangle,
                                                         Pixel pixel) const {
  const auto value = [&](Point from, Point to) {
    if (triangle.winding < 0) std::swap(from, to);
    return exact_cross(from, to, sample_of(pixel));
  };
  const auto& [a, b, c] = triangle.corners;
  return {value(b, c), value(c, a), value(a, b)};
}

std::uint64_t CoverStage::operator()(const SetUpTriangle& triangle, Size canvas,
                                     std::vector<Span>& spans) const {
  if (!triangle.visible) return 0;
  Corners c = triangle.corners;
  if (triangle.winding < 0) std::swap(c[1], c[2]);

  // Rounding in these two lines can only add a row, and the edges then find it empty.
  const auto [top, bottom] = std::minmax({c[0].y, c[1].y, c[2].y});
  const auto row = [&](double y) {
    return static_cast<int>(std::clamp<double>(y, 0, canvas.height));
  };
  const int first_row = row(std::ceil(top - sample_offset.y));
  const int end_row = row(std::floor(bottom - sample_offset.y) + 1);

  if (first_row >= end_row) return 0;

  const int reach = std::max(canvas.width, canvas.height) + 1;
  return with_integers(c, reach, sample_bits(), [&](const auto& units) {
    const Point start = sample_of({0, first_row});
    std::array edges{make_edge(units, c[0], c[1], start, fill_rule),
                     make_edge(units, c[1], c[2], start, fill_rule),
                     make_edge(units, c[2], c[0], start, fill_rule)};
    std::uint64_t ties = 0;
    for (int y = first_row; y < end_row; ++y) {
      Columns closed{0, canvas.width};
      Columns open = closed;
      Columns owned = closed;
      for (auto& edge : edges) {
        edge.narrow(canvas.width, closed, open, owned);
        edge.next_row();
      }
      if (owned.count() > 0) spans.push_back({y, owned.begin, owned.end});
      ties += closed.count() - open.count();
    }
    return ties;
  });
}

}  // namespace rastercheck::internal
