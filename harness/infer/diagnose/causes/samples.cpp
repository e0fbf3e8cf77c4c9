// The causes of wrong samples.
#include <fmt/format.h>
#include <algorithm>

#include "core/sample_masks.hpp"
#include "infer/diagnose/cause.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/samples.hpp"

namespace rastercheck::internal {
namespace {

void propose_sample_masks(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_break({CallRule::together}), faults,
           "Each triangle's masks are right, but not those of a pixel that several share. Join a "
           "triangle's mask to the pixel's with |.");
  offer_if(now.all_break({CallRule::fill}), faults,
           "A mask has bits for samples that the call does not have. A pixel that is wholly "
           "covered gets (1 << samples) - 1.");
}

void propose_sample_ties(const CallSymptoms& now, CallFaults& faults) {
  CallModel open(now.contract);
  open.contract.fill_rule = FillRule::any;
  open.contract.seams_differ = true;
  faults.push_back(
      {"Only samples exactly on an edge go wrong. Apply the fill rule to every sample, as to a "
       "pixel's centre.",
       open});
}

void propose_sample_pattern(const CallSymptoms& now, CallFaults& faults) {
  const auto offer = [&](const char* what, const std::function<Point(int, int)>& place) {
    CallModel model(now.contract);
    model.sample_place = place;
    faults.push_back({fmt::format("The samples are {}. The standard places count from a pixel's "
                                  "top-left corner, and bit i is sample i.",
                                  what),
                      model});
  };
  const auto offer_moved = [&](const char* what, Point (*move)(Point)) {
    offer(what, [=](int count, int index) { return move(standard_sample(count, index)); });
  };
  offer_moved("mirrored top to bottom", [](Point p) { return Point{p.x, 1 - p.y}; });
  offer_moved("mirrored left to right", [](Point p) { return Point{1 - p.x, p.y}; });
  offer_moved("mirrored in x and in y", [](Point p) { return Point{1 - p.x, 1 - p.y}; });
  offer_moved("placed with x and y exchanged", [](Point p) { return Point{p.y, p.x}; });
  offer_moved("half a pixel too far right and down", [](Point p) { return p + Point{0.5, 0.5}; });
  offer_moved("half a pixel too far left and up", [](Point p) { return p - Point{0.5, 0.5}; });
  offer("in reverse order",
        [](int count, int index) { return standard_sample(count, count - 1 - index); });
  offer("on a regular grid", [](int count, int index) {
    const int side = count > 4 ? 4 : 2;
    const int row = index / side;
    return Point{(index % side + 0.5) / side, (row + 0.5) * side / count};
  });
}

void propose_sample_center(const CallSymptoms& now, CallFaults& faults) {
  CallModel centered(now.contract);
  centered.sample_place = [](int /*count*/, int /*index*/) { return Point{0.5, 0.5}; };
  faults.push_back(
      {"Every sample is tested at the pixel's centre. Add each sample's own place.", centered});

  const auto loses_whole_pixels = [&](const JudgedCall& each) {
    const Failure& failure = each.failure;
    if (failure.rule != CallRule::coverage || failure.defect != Defect::missing) return false;
    const Pixel pixel = failure.marks[0].pixel;
    return !failure.actual[failure.triangles[0]].contains(pixel) &&
           !rasterize(without_state(each.blamed()), now.contract)[0].contains(pixel);
  };
  faults.push_back(
      {"A pixel whose centre is outside the triangle can lose all its samples. The bounding box "
       "and any early test must allow for the outermost sample.",
       {},
       loses_whole_pixels});
}

}  // namespace

Cause sample_masks_cause() {
  return call_cause("sample-masks", Feature::multisample, propose_sample_masks);
}

Cause sample_ties_cause() {
  return call_cause("sample-ties", Feature::multisample, propose_sample_ties);
}

Cause sample_pattern_cause() {
  return call_cause("sample-pattern", Feature::multisample, propose_sample_pattern);
}

Cause sample_center_cause() {
  return call_cause("sample-center", Feature::multisample, propose_sample_center);
}

}  // namespace rastercheck::internal
