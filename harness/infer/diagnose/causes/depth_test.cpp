// The causes of a wrong depth test.
#include <fmt/format.h>
#include <algorithm>

#include "core/contract/settings.hpp"
#include "core/contract/terms.hpp"
#include "infer/diagnose/cause.hpp"
#include "pipeline/pipeline.hpp"
#include "subject/under_contract.hpp"

namespace rastercheck::internal {
namespace {

/// Whether a call changes once a nearer one has been drawn between two of it, in a fresh process.
bool keeps_old_depths(const CallSymptoms& now, const Case& scene) {
  Case in_front = scene;
  for (Vertex& v : in_front.vertices) v.z = 0;
  const DrawOptions options{.as_mesh = true};
  SubjectUnderContract subject(now.subject, now.contract);
  now.subject.restart();
  const Fragments before = subject.draw(scene, options);
  subject.draw(in_front, options);
  const Fragments after = subject.draw(scene, options);
  bool only_loses = true;
  for_each_only_in(after.spans, before.spans, [&](Pixel /*pixel*/) { return only_loses = false; });
  return only_loses && before.spans != after.spans;
}

void propose_depth_clear(const CallSymptoms& now, CallFaults& faults) {
  if (!keeps_old_depths(now, now.wrong[0].scene)) return;
  // Each try costs a process, so the others are only drawn afresh.
  faults.push_back(
      {"A call loses pixels once a nearer one has been drawn before it. Clear the whole "
       "depth buffer to the farthest depth at the start of each call.",
       {},
       [&now](const JudgedCall& each) {
         now.subject.restart();
         const auto failure = now.judged(each.scene, now.contract).failure;
         return !failure || failure->rule == CallRule::order;
       }});
}

void propose_depth_ignored(const CallSymptoms& now, CallFaults& faults) {
  faults.push_back(
      {"The last triangle wins whatever its depth. Compare with the depth buffer, and "
       "store the depth of each pixel that passes.",
       now.misreading([](Case& scene) { scene.state.depth_test = false; })});
}

void propose_depth_reversed(const CallSymptoms& now, CallFaults& faults) {
  faults.push_back(
      {"The greater z wins. Here the smaller is the nearer: turn the comparison round, "
       "or pass 1 - z to a rasterizer that wants it so.",
       now.misreading([](Case& scene) {
         for (Vertex& v : scene.vertices) v.z = 1 - v.z;
       })});
}

void propose_depth_range(const CallSymptoms& now, CallFaults& faults) {
  const auto loses_pixels = [](const JudgedCall& each) {
    return each.failure.defect == Defect::missing;
  };
  if (now.contract.input != Input::clip || now.contract.clip_z != ClipZ::minus_one_to_one ||
      std::ranges::none_of(now.wrong, loses_pixels))
    return;
  faults.push_back(
      {"Pixels are lost where z is negative in clip space, and the same scenes are right with "
       "every z above 0. "
       "Declare clip-z=zero-to-one, or move the near plane to z = -w.",
       {},
       [&now](const JudgedCall& each) {
         Case farther = each.scene;
         for (Vertex& v : farther.vertices) v.z = 0.625F + v.z / 4;
         const auto is_near = [](const Vertex& v) { return v.z <= 0.5F; };
         return std::ranges::any_of(each.scene.vertices, is_near) && now.passes(farther);
       }});
}

void propose_depth_compare(const CallSymptoms& now, CallFaults& faults) {
  using Compare = Contract::DepthCompare;
  Contract other = now.contract;
  other.depth_compare = other.depth_compare == Compare::less ? Compare::less_equal : Compare::less;
  faults.push_back(
      {fmt::format("Equal depths are decided as by depth-compare={}, which is not the contract's. "
                   "Change the comparison or the contract.",
                   value_of(other, "depth-compare")),
       other});
}

void propose_depth_precision(const CallSymptoms& now, CallFaults& faults) {
  constexpr int fewest_bits = 8;
  if (!now.all_break({CallRule::nearer})) return;
  for (int bits = now.contract.depth_bits.value_or(25) - 1; bits >= fewest_bits; --bits) {
    Contract coarser = now.contract;
    coarser.depth_bits = bits;
    faults.push_back(
        {fmt::format(
             "Depths are told apart to only about {} bits, though the contract has depth-bits={}. "
             "Look for a narrow type in the buffer or in the steps of z, or an epsilon in the "
             "comparison.",
             bits, value_of(now.contract, "depth-bits")),
         coarser});
  }
}

void propose_depth_constant(const CallSymptoms& now, CallFaults& faults) {
  if (!now.any_breaks(CallRule::same_constant)) return;
  Contract rounding = now.contract;
  rounding.constant_depth = Contract::ConstantDepth::varies;
  faults.push_back(
      {"A constant z comes out a rounding higher at some pixels and lower at others, so flat "
       "sprites "
       "fight. Weights need not add up to exactly 1: use z0 + w1 * (z1 - z0) + w2 * (z2 - z0).",
       rounding});
}

void propose_depth_ties(const CallSymptoms& now, CallFaults& faults) {
  if (!now.any_breaks(CallRule::redraw) ||
      !now.all_break({CallRule::redraw, CallRule::same_constant, CallRule::order}))
    return;
  const auto has_both_winners = [&](const JudgedCall& each) {
    const Failure& failure = each.failure;
    std::size_t pixels = 0;
    for (const Span& span : failure.actual.spans) pixels += span.end - span.begin;
    return failure.rule == CallRule::redraw && each.scene.triangles.size() == 2 &&
           failure.marks.size() < pixels;
  };
  if (std::ranges::none_of(now.wrong, has_both_winners)) return;
  faults.push_back(
      {"A triangle that is drawn again passes at some pixels and fails at others. Convert the "
       "depth to the buffer's format first, and then compare and store that same value.",
       {},
       [](const JudgedCall& each) { return each.failure.defect == Defect::miscolored; }});
}

void propose_depth_perspective(const CallSymptoms& now, CallFaults& faults) {
  CallModel model(now.contract);
  model.divides_depth_by_w = true;
  faults.push_back(
      {"z is interpolated with perspective, like a colour. It has been divided by w already, "
       "and is linear on the screen: use the plain weights.",
       model});
}

void propose_depth_prestep(const CallSymptoms& now, CallFaults& faults) {
  for (const CallModel& model : half_pixel_models(now.contract)) {
    const Point offset = model.attribute_offset;
    faults.push_back({fmt::format("Depth is taken ({}, {}) pixels from the sample. Evaluate z "
                                  "where coverage is decided.",
                                  offset.x, offset.y),
                      model});
  }
}

void propose_depth_vertex(const CallSymptoms& now, CallFaults& faults) {
  const auto level = [&](const char* which, PerCorner shares) {
    faults.push_back(
        {fmt::format("A whole triangle gets the depth of {}. Interpolate z at each pixel.", which),
         now.misreading_each([=](Triangle& t, const Case& /*scene*/) {
           const auto z = static_cast<float>(dot(shares, {t[0].z, t[1].z, t[2].z}));
           for (Vertex& v : t) v.z = z;
         })});
    faults.back().model->contract.constant_depth = Contract::ConstantDepth::varies;
  };
  level("its first vertex", {1, 0, 0});
  level("its last vertex", {0, 0, 1});
  level("its middle", {1 / 3.0, 1 / 3.0, 1 / 3.0});
  for (const int winding : {-1, 1}) {
    for (int i = 0; i < 3; ++i) {
      faults.push_back({fmt::format("In {} triangles two vertices get each other's z. Swap z "
                                    "wherever x and y are swapped.",
                                    winding > 0 ? "clockwise" : "anticlockwise"),
                        now.misreading_each([=, &now](Triangle& t, const Case& /*scene*/) {
                          if (set_up(t, now.contract).winding == winding)
                            std::swap(t[i].z, t[(i + 1) % 3].z);
                        })});
    }
  }
}

}  // namespace

Cause depth_clear_cause() { return call_cause("depth-clear", Feature::depth, propose_depth_clear); }

Cause depth_ignored_cause() {
  return call_cause("depth-ignored", Feature::depth, propose_depth_ignored);
}

Cause depth_reversed_cause() {
  return call_cause("depth-reversed", Feature::depth, propose_depth_reversed);
}

Cause depth_range_cause() { return call_cause("depth-range", Feature::depth, propose_depth_range); }

Cause depth_compare_cause() {
  return call_cause("depth-compare", Feature::depth, propose_depth_compare);
}

Cause depth_precision_cause() {
  return call_cause("depth-precision", Feature::depth, propose_depth_precision);
}

Cause depth_constant_cause() {
  return call_cause("depth-constant", Feature::depth, propose_depth_constant);
}

Cause depth_ties_cause() { return call_cause("depth-ties", Feature::depth, propose_depth_ties); }

Cause depth_perspective_cause() {
  return call_cause("depth-perspective", Feature::depth, propose_depth_perspective);
}

Cause depth_prestep_cause() {
  return call_cause("depth-prestep", Feature::depth, propose_depth_prestep);
}

Cause depth_vertex_cause() {
  return call_cause("depth-vertex", Feature::depth, propose_depth_vertex);
}

}  // namespace rastercheck::internal
