// The causes of a wrong polygon.
#include <fmt/format.h>
#include <algorithm>

#include "core/shapes.hpp"
#include "infer/diagnose/cause.hpp"
#include "judge/moving.hpp"
#include "pipeline/exact.hpp"
#include "pipeline/shapes/polygon.hpp"

namespace rastercheck::internal {
namespace {

std::vector<Point> corners_of(const Case& one, const CallSymptoms& now) {
  return snapped_corners(one.corners(0), now.contract);
}

/// Whether the sample of every wrong pixel passes the test, given the blamed polygon's corners.
bool all_samples(const CallSymptoms& now,
                 const std::function<bool(const std::vector<Point>&, Point)>& test) {
  return now.all_break({CallRule::coverage, CallRule::repeat, CallRule::seam}) &&
         std::ranges::all_of(now.wrong, [&](const JudgedCall& each) {
           const std::vector<Point> corners = corners_of(each.blamed(), now);
           // A seam's marks may be on other polygons too.
           return std::ranges::all_of(
               std::span(each.failure.marks)
                   .first(each.failure.is_seam ? 1 : each.failure.marks.size()),
               [&](const Mark& mark) {
                 return test(corners, sample_of(mark.pixel, now.contract));
               });
         });
}

Case with_corners_kept(const Case& one, const std::function<bool(std::size_t)>& keeps) {
  std::vector<Vertex> kept;
  for (std::size_t i = 0; i < one.vertices.size(); ++i) {
    if (keeps(i)) kept.push_back(one.vertices[i]);
  }
  return with_corners(one, 0, kept);
}

void propose_polygon_rectangle(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_blamed([&](const Case& one) {
    const std::vector<Point> c = corners_of(one, now);
    const auto is_straight = [&](int i) {
      return c[i].x == c[(i + 1) % 4].x || c[i].y == c[(i + 1) % 4].y;
    };
    return c.size() == 4 && std::ranges::all_of(std::array{0, 1, 2, 3}, is_straight);
  }),
           faults,
           "Only rectangles along the axes go wrong. A shortcut for them must cover the same "
           "samples as any other polygon, on half pixels too.");
}

void propose_polygon_ties(const CallSymptoms& now, CallFaults& faults) {
  offer_if(all_samples(now, [](const std::vector<Point>& corners,
                               Point sample) { return near_outline(corners, sample, 0); }),
           faults,
           "Only samples exactly on a polygon's outline go wrong. Give its edges the fill rule "
           "that triangles have.");
}

void propose_polygon_diagonals(const CallSymptoms& now, CallFaults& faults) {
  const auto is_on_a_diagonal = [](const std::vector<Point>& corners, Point sample) {
    // Of very many corners, some two are in line with any sample.
    const std::size_t hubs = corners.size() <= 8 ? corners.size() : 1;
    for (std::size_t from = 0; from < hubs; ++from) {
      for (std::size_t to = from + 2; to < corners.size() - (from == 0 ? 1 : 0); ++to) {
        if (near_segment(corners[from], corners[to], sample, 0)) return true;
      }
    }
    return false;
  };
  offer_if(all_samples(now, is_on_a_diagonal), faults,
           "Only samples on a line between two corners go wrong, where the polygon is cut into "
           "triangles. Exactly one piece must own each.");
}

void propose_polygon_winding(const CallSymptoms& now, CallFaults& faults) {
  for (const int winding : {1, -1}) {
    const auto is_cured_by_reversal = [&](Case one) {
      const bool has_it = winding_of_polygon(corners_of(one, now)) == winding;
      std::ranges::reverse(one.vertices);
      return has_it && now.passes(one);
    };
    offer_if(now.all_blamed(is_cured_by_reversal), faults,
             fmt::format("Only {} polygons go wrong, and each is right when reversed. Take the "
                         "sign of the area into account, as for triangles.",
                         (winding > 0) == (now.contract.y_axis == YAxis::down) ? "clockwise"
                                                                               : "anticlockwise"));
  }
}

void propose_polygon_collinear(const CallSymptoms& now, CallFaults& faults) {
  const auto is_cured_without_them = [&](const Case& one) {
    const std::vector<Point> all = corners_of(one, now);
    const Case distinct =
        with_corners_kept(one, [&](std::size_t i) { return all[i] != all[(i + 1) % all.size()]; });
    const std::vector<Point> c = corners_of(distinct, now);
    const Case turning = with_corners_kept(distinct, [&](std::size_t i) {
      return cross(c[(i + c.size() - 1) % c.size()], c[i], c[(i + 1) % c.size()]) != 0;
    });
    return turning.vertices.size() < all.size() &&
           (turning.vertices.size() < 3 || now.passes(turning));
  };
  offer_if(now.all_blamed(is_cured_without_them), faults,
           "Only polygons with three corners in line, or one given twice, go wrong. Take the "
           "winding from the whole area, and allow a side of no length.");
}

void propose_polygon_corners(const CallSymptoms& now, CallFaults& faults) {
  const auto lacks_only_its_pieces_from =
      [&](const std::function<std::size_t(std::size_t)>& first_lost) {
        return all_samples(now,
                           [&](const std::vector<Point>& c, Point sample) {
                             const std::size_t lost = first_lost(c.size());
                             return lost < c.size() &&
                                    winding_of_polygon(c) * cross(c[0], c[lost - 1], sample) >= 0;
                           }) &&
               std::ranges::all_of(now.wrong, [](const JudgedCall& each) {
                 return std::ranges::count(each.failure.marks, Defect::missing, &Mark::defect) ==
                        std::ssize(each.failure.marks);
               });
      };
  offer_if(lacks_only_its_pieces_from([](std::size_t count) { return count - 1; }), faults,
           "A polygon's last corner is left out. A fan of n corners has n - 2 triangles.");
  for (const std::size_t most : {256, 255, 128, 64, 32, 16, 12, 10, 8, 6, 4, 3}) {
    offer_if(
        lacks_only_its_pieces_from([=](std::size_t /*count*/) { return most; }), faults,
        fmt::format(
            "Corners after the first {} are left out. Size the polygon's arrays by its corners.",
            most));
  }
}

void propose_polygon_clipping(const CallSymptoms& now, CallFaults& faults) {
  const auto is_cured_by_room = [&](const Case& one) {
    constexpr double most_reach = 512;
    return !is_on_canvas(one) && (reach_of(one.vertices) > most_reach ||
                                  !now.judged(uncropped(one).first, now.contract).failure);
  };
  offer_if(now.all_blamed(is_cured_by_room), faults,
           "Only polygons that leave the canvas go wrong, and each is right on one that holds it. "
           "Cut the rows and the spans to the canvas, and leave the corners where they are.");
}

}  // namespace

Cause polygon_rectangle_cause() {
  return call_cause("polygon-rectangle", Feature::polygon, propose_polygon_rectangle);
}

Cause polygon_ties_cause() {
  return call_cause("polygon-ties", Feature::polygon, propose_polygon_ties);
}

Cause polygon_diagonals_cause() {
  return call_cause("polygon-diagonals", Feature::polygon, propose_polygon_diagonals);
}

Cause polygon_winding_cause() {
  return call_cause("polygon-winding", Feature::polygon, propose_polygon_winding);
}

Cause polygon_collinear_cause() {
  return call_cause("polygon-collinear", Feature::polygon, propose_polygon_collinear);
}

Cause polygon_corners_cause() {
  return call_cause("polygon-corners", Feature::polygon, propose_polygon_corners);
}

Cause polygon_clipping_cause() {
  return call_cause("polygon-clipping", Feature::polygon, propose_polygon_clipping);
}

}  // namespace rastercheck::internal
