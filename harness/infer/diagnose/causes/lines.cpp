// The causes of a wrong line.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <set>

#include "core/shapes.hpp"
#include "infer/diagnose/cause.hpp"
#include "pipeline/shapes/line.hpp"

namespace rastercheck::internal {
namespace {

/// The segment that a failure is about.
LineOracle blamed_line(const JudgedCall& each, const CallModel& model) {
  const std::span ends =
      each.scene.corners(each.failure.triangles[0]).subspan(each.failure.part, 2);
  return {ends[0], ends[1], each.scene.canvas,
          each.scene.state.scissor.value_or(whole_of(each.scene.canvas)), model};
}

bool are_about_pixels(const CallSymptoms& now) {
  return now.all_break(
      {CallRule::gap, CallRule::thick, CallRule::path, CallRule::ends, CallRule::length});
}

bool all_lines(const CallSymptoms& now, const std::function<bool(const LineOracle&)>& test) {
  const CallModel model(now.contract);
  return std::ranges::all_of(
      now.wrong, [&](const JudgedCall& each) { return test(blamed_line(each, model)); });
}

/// Whether a line of some length that passes the test is among those that were drawn right.
bool any_right_line(const CallSymptoms& now, const std::function<bool(const LineOracle&)>& test) {
  const CallModel model(now.contract);
  return std::ranges::any_of(now.right, [&](const Case& scene) {
    const LineOracle line(scene.vertices[0], scene.vertices[1], scene.canvas,
                          whole_of(scene.canvas), model);
    return !line.is_cropped() && std::min(line.ends().extent().x, line.ends().extent().y) >= 2 &&
           test(line);
  });
}

/// A border hides part of a line, and so may change which rule it is seen to break.
CallSymptoms of_whole_lines(const CallSymptoms& now) {
  const CallModel model(now.contract);
  CallSymptoms whole{now.subject, now.property, now.contract};
  std::ranges::copy_if(now.wrong, std::back_inserter(whole.wrong), [&](const JudgedCall& each) {
    return !each.failure.triangles.empty() && !blamed_line(each, model).is_cropped();
  });
  constexpr std::size_t enough = 4;
  return whole.wrong.size() >= enough ? whole : now;
}

/// The contract with no tie decided, since probing may have made any guess of a faulty subject's.
CallModel with_open_ties(const Contract& contract) {
  CallModel model(contract);
  model.contract.bresenham_ties.fill(Contract::BresenhamTie::any);
  return model;
}

void propose_line_batch(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_break({CallRule::together}), faults,
           "Each line is right in a call of its own, and not in a call with others. Take the "
           "vertices two at a time, and start each line afresh.");
}

void propose_line_joint(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_break({CallRule::joint}), faults,
           "Each segment is within its rule, but a strip goes wrong where they meet. A segment "
           "must take up at the step where the one before left off.");
}

void propose_line_reversal(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_break({CallRule::turned}), faults,
           "Ties are broken by the direction of drawing, so a reversed line has other pixels. Put "
           "the ends in one order before stepping.");
}

void propose_line_zero_length(const CallSymptoms& now, CallFaults& faults) {
  offer_if((are_about_pixels(now) || now.all_break({CallRule::fill})) &&
               all_lines(now,
                         [](const LineOracle& line) {
                           return std::max(line.ends().extent().x, line.ends().extent().y) <=
                                  (line.is_exact() ? 0 : 1);
                         }),
           faults,
           "Only a line whose ends coincide goes wrong. It has one pixel if lines include their "
           "last, and otherwise none; do not divide by its length.");
}

void propose_line_clip_colors(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_break({CallRule::fill}) && all_lines(now, &LineOracle::is_cropped), faults,
           "The colours of a line change when it is clipped. Where an end is moved, give it the "
           "colour that the line has there.");
}

void propose_line_colors(const CallSymptoms& now, CallFaults& faults) {
  if (!now.all_break({CallRule::fill})) return;
  for (const auto axis : {&Vertex::x, &Vertex::y, static_cast<float Vertex::*>(nullptr)}) {
    const CallModel model(now.contract);
    const CallModel swapping = now.misreading([&](Case& lines) {
      for (const Shape& shape : lines.shapes) {
        Vertex& first = lines.vertices[shape.first];
        Vertex& last = lines.vertices[shape.first + 1];
        const LineOracle line(first, last, lines.canvas, whole_of(lines.canvas), model);
        const Point way = line.ends().to - line.ends().from;
        if (axis == nullptr ? line.direction() < 0 : (axis == &Vertex::x ? way.x : way.y) < 0)
          std::swap(first.color, last.color);
      }
    });
    const auto is_swapped = [&](const JudgedCall& each) {
      return now.passes(segments_of(each.blamed(), 0), swapping);
    };
    offer_if(std::ranges::all_of(now.wrong, is_swapped), faults,
             "A line that runs backwards has its colours the wrong way round. Where the ends are "
             "exchanged, exchange their colours too.");
  }
}

void propose_line_ties(const CallSymptoms& now, CallFaults& faults) {
  if (now.contract.line_rule == LineRule::bresenham && are_about_pixels(now)) {
    const CallModel open = with_open_ties(now.contract);
    // Open ties also let a long line drift.
    const auto is_short = [&](const JudgedCall& each) {
      const LineOracle line = blamed_line(each, open);
      return line.is_exact() && line.along(line.ends().extent()).x < 256;
    };
    offer_if(2 * std::ranges::count_if(now.wrong, is_short) > std::ssize(now.wrong) &&
                 now.all_wrong([&](const Case& scene) { return now.passes(scene, open); }),
             faults,
             "A line that is exactly halfway between two pixels takes the other one. Look at "
             "whether the error term is compared with < or with <=.");
  }
  for (int i = 0; now.contract.line_rule == LineRule::diamond_exit &&
                  i <= static_cast<int>(Contract::DiamondTies::d3d);
       ++i) {
    CallModel other(now.contract);
    other.contract.diamond_ties = static_cast<Contract::DiamondTies>(i);
    faults.push_back(
        {fmt::format("Ties on the sides of a diamond fall as under diamond-ties={}, and not {}.",
                     value_of(other.contract, "diamond-ties"),
                     value_of(now.contract, "diamond-ties")),
         other});
  }
}

void propose_line_clipping(const CallSymptoms& now, CallFaults& faults) {
  offer_if(
      now.all_break({CallRule::gap, CallRule::thick, CallRule::path, CallRule::ends,
                     CallRule::length, CallRule::fill}) &&
          all_lines(now, &LineOracle::is_cropped),
      faults,
      "Only lines that leave the canvas or the scissor go wrong. Look at how an end is "
      "clipped, which must move it along the line, and at how a negative coordinate is rounded.");
}

void propose_line_slope(const CallSymptoms& now, CallFaults& faults) {
  for (const bool steep : {true, false}) {
    const auto has_slope = [=](const LineOracle& line) { return line.is_steep() == steep; };
    offer_if(are_about_pixels(now) && now.any_breaks(CallRule::gap) && all_lines(now, has_slope) &&
                 !any_right_line(now, has_slope) && any_right_line(now, std::not_fn(has_slope)),
             faults,
             fmt::format("Only {} lines go wrong, and they have gaps. Step along whichever of x "
                         "and y changes more.",
                         steep ? "steep" : "shallow"));
  }
}

void propose_line_octant(const CallSymptoms& now, CallFaults& faults) {
  if (!are_about_pixels(now)) return;
  // A line on the border of two octants may be taken for either.
  std::set<int> octants;
  const CallModel model(now.contract);
  for (const JudgedCall& each : now.wrong) {
    const LineOracle line = blamed_line(each, model);
    const Point extent = line.ends().extent();
    if (line.ends().are_sure && extent.x != extent.y && extent.x * extent.y != 0)
      octants.insert(line.ends().octant());
  }
  const auto is_in_them = [&](const LineOracle& line) {
    return octants.contains(line.ends().octant()) &&
           line.ends().extent().x != line.ends().extent().y;
  };
  if (octants.empty() || octants.size() > 6 || any_right_line(now, is_in_them)) return;
  constexpr std::array ways{"right and a little down", "down and a little right",
                            "down and a little left",  "left and a little down",
                            "left and a little up",    "up and a little left",
                            "up and a little right",   "right and a little up"};
  std::vector<std::string_view> names;
  names.reserve(octants.size());
  for (const int octant : octants)
    names.emplace_back(ways[now.contract.y_axis == YAxis::up ? 7 - octant : octant]);
  offer_if(any_right_line(now, std::not_fn(is_in_them)), faults,
           fmt::format("Only lines in some octants go wrong: those that run {}. Look at the signs "
                       "of the steps and of the error term there.",
                       fmt::join(names, "; ")));
}

void propose_line_error_term(const CallSymptoms& now, CallFaults& faults) {
  if (now.contract.line_rule != LineRule::bresenham) return;
  for (const double by : {-0.5, 0.5}) {
    CallModel leading = with_open_ties(now.contract);
    leading.line_lead = by;
    for (const bool sorts : {false, true}) {
      leading.sorts_line_ends = sorts;
      faults.push_back(
          {fmt::format("Each sideways step comes half a pixel {}. Start the error term at half the "
                       "length, or round where you divide by it.",
                       by < 0 ? "late" : "early"),
           leading});
    }
    CallModel shifted = with_open_ties(now.contract);
    shifted.line_offset = by;
    faults.push_back(
        {fmt::format("The place across the line is rounded {}, and not to the nearest pixel.",
                     by < 0 ? "down" : "up"),
         shifted});
  }
}

void propose_line_ends(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_break({CallRule::ends, CallRule::joint}) && now.any_breaks(CallRule::ends),
           faults,
           "The path is right, but a line has a pixel too many or too few at an end. Look at the "
           "bounds of the loop, and at which end is which once they are exchanged.");
}

void propose_line_drift(const CallSymptoms& now, CallFaults& faults) {
  const auto length = [](const LineOracle& line) { return line.along(line.ends().extent()).x; };
  const CallModel model(now.contract);
  double shortest = INFINITY;
  if (!now.all_break({CallRule::path}) || now.contract.line_rule != LineRule::bresenham) return;
  for (const JudgedCall& each : now.wrong)
    shortest = std::min(shortest, length(blamed_line(each, model)));
  // A slope that is a short binary fraction is exact with few bits.
  const auto is_inexact = [&](const LineOracle& line) {
    const double slope = 16 * line.along(line.ends().extent()).y / length(line);
    return slope != std::floor(slope) || !line.ends().are_sure;
  };
  offer_if(shortest >= 7 && all_lines(now, is_inexact), faults,
           "Only longer lines leave the nearest pixels, and none whose slope is a short binary "
           "fraction. The slope has too few bits: keep the remainder of the division.");
}

void propose_line_steps(const CallSymptoms& now, CallFaults& faults) {
  offer_if(of_whole_lines(now).all_break({CallRule::gap, CallRule::thick, CallRule::repeat}),
           faults,
           "A line does not advance by exactly one pixel at each step along its longer axis. Count "
           "whole steps along that axis, and compute only the other coordinate.");
}

}  // namespace

Cause line_batch_cause() { return call_cause("line-batch", Feature::line, propose_line_batch); }

Cause line_joint_cause() { return call_cause("line-joint", Feature::line, propose_line_joint); }

Cause line_reversal_cause() {
  return call_cause("line-reversal", Feature::line, propose_line_reversal);
}

Cause line_zero_length_cause() {
  return call_cause("line-zero-length", Feature::line, propose_line_zero_length);
}

Cause line_clip_colors_cause() {
  return call_cause("line-clip-colors", Feature::line, propose_line_clip_colors);
}

Cause line_colors_cause() { return call_cause("line-colors", Feature::line, propose_line_colors); }

Cause line_ties_cause() { return call_cause("line-ties", Feature::line, propose_line_ties); }

Cause line_clipping_cause() {
  return call_cause("line-clipping", Feature::line, propose_line_clipping);
}

Cause line_slope_cause() { return call_cause("line-slope", Feature::line, propose_line_slope); }

Cause line_octant_cause() { return call_cause("line-octant", Feature::line, propose_line_octant); }

Cause line_error_term_cause() {
  return call_cause("line-error-term", Feature::line, propose_line_error_term);
}

Cause line_ends_cause() { return call_cause("line-ends", Feature::line, propose_line_ends); }

Cause line_drift_cause() { return call_cause("line-drift", Feature::line, propose_line_drift); }

Cause line_steps_cause() { return call_cause("line-steps", Feature::line, propose_line_steps); }

}  // namespace rastercheck::internal
