// The causes of a wrong cut at the view volume.
#include <fmt/format.h>
#include <algorithm>

#include "core/contract/settings.hpp"
#include "infer/diagnose/cause.hpp"
#include "pipeline/call/clip.hpp"

namespace rastercheck::internal {
namespace {

ClipZ range_of_z(const Case& scene) { return scene.state.clip_space.value_or(ClipZ::zero_to_one); }

/// Whether the scene is right once the subject has nothing left to cut.
bool is_right_uncut(const CallSymptoms& now, const Case& scene) {
  float largest = 0;
  for (const Vertex& v : scene.vertices) largest = std::max(largest, std::abs(v.w));
  // A little inside each plane, or rounding the new vertices would take some out again.
  return now.passes(cut_beforehand(scene, range_of_z(scene),
                                   {.reach = 1 - 0x1p-16, .depth_slack = -0x1p-20 * largest}));
}

constexpr double far_on_screen = 1024;  ///< Pixels.

/// Whether a vertex would land far from the canvas, or nowhere, if it were projected as it is.
bool has_small_w(const Case& scene) {
  return std::ranges::any_of(scene.vertices, [&](const Vertex& v) {
    const double reach = std::max(1.0 * std::abs(v.x) * scene.canvas.width,
                                  1.0 * std::abs(v.y) * scene.canvas.height);
    return std::max(reach / 2, 1.0) >= far_on_screen / 4 * std::abs(v.w);
  });
}

void propose_clip_dropped(const CallSymptoms& now, CallFaults& faults) {
  const auto offer = [&](const char* when, bool (*is_dropped)(const ClipTriangle&)) {
    faults.push_back({fmt::format("A triangle is dropped whole if {}. Cut it at the planes, and "
                                  "draw the part that is inside.",
                                  when),
                      now.misreading_each([=](Triangle& t, const Case& scene) {
                        if (is_dropped({t, range_of_z(scene)})) t.fill({0, 0, -2, 1});
                      })});
  };
  offer("a vertex is behind the eye or level with it",
        [](const ClipTriangle& t) { return std::ranges::min(t.w) <= 0; });
  offer("a vertex is behind the eye",
        [](const ClipTriangle& t) { return std::ranges::min(t.w) < 0; });
  offer("a vertex is before the near plane",
        [](const ClipTriangle& t) { return std::ranges::min(t.z) < 0; });
  offer("a vertex is beyond the far plane",
        [](const ClipTriangle& t) { return std::ranges::min(t.depth_planes({})[1]) < 0; });
  offer("a vertex is outside the near or the far plane", [](const ClipTriangle& t) {
    return std::ranges::min(t.z) < 0 || std::ranges::min(t.depth_planes({})[1]) < 0;
  });
  offer("each vertex is outside some plane, though not the same one", [](const ClipTriangle& t) {
    const std::vector<PerCorner> planes = t.planes({});
    return std::ranges::all_of(std::array{0, 1, 2}, [&](int i) {
      return std::ranges::any_of(planes, [&](const PerCorner& plane) { return plane[i] < 0; });
    });
  });
}

void propose_clip_plane(const CallSymptoms& now, CallFaults& faults) {
  Contract other = now.contract;
  other.clip_z = other.clip_z == ClipZ::zero_to_one ? ClipZ::minus_one_to_one : ClipZ::zero_to_one;
  faults.push_back(
      {fmt::format("The near plane is where clip-z={} has it, which is not the contract's. Declare "
                   "that, or move the plane.",
                   value_of(other, "clip-z")),
       now.misreading([range = other.clip_z](Case& scene) { scene.state.clip_space = range; })});
  CallModel model(now.contract);
  model.has_far_plane = false;
  faults.push_back(
      {"What lies beyond the far plane is drawn. Cut at z = w too, or discard each pixel whose "
       "depth is over 1.",
       model});
  model.has_near_plane = false;
  for (const bool has_far_plane : {true, false}) {
    model.has_far_plane = has_far_plane;
    faults.push_back(
        {fmt::format(
             "What lies before the near plane is drawn{}. Cut by z, and not only where w nears 0.",
             has_far_plane ? "" : ", and what lies beyond the far one"),
         model});
  }
}

void propose_clip_attributes(const CallSymptoms& now, CallFaults& faults) {
  if (!now.all_break({CallRule::fill, CallRule::nearer}) || !now.any_breaks(CallRule::fill) ||
      now.all_wrong(has_small_w))
    return;
  const bool only_texels =
      now.all_wrong([](const Case& scene) { return static_cast<bool>(scene.state.texture); });
  faults.push_back({fmt::format("The right pixels are covered, but {} wrong in triangles that are "
                                "cut, and right if they are cut "
                                "beforehand. Give each new vertex every attribute, mixed by the "
                                "same share as its position in clip space.",
                                only_texels ? "u and v are" : "their values are"),
                    {},
                    [&now](const JudgedCall& each) { return is_right_uncut(now, each.scene); }});
}

void propose_clip_seam(const CallSymptoms& now, CallFaults& faults) {
  // A rasterizer's own cracks come and go with any change, so a few cures would prove nothing.
  constexpr std::size_t enough = 12;
  if (!now.all_break({CallRule::seam}) || now.wrong.size() < enough) return;
  // Only a cut that follows the edge's direction is cured by giving both triangles the same one.
  const auto is_cured_by_direction = [&now](const JudgedCall& each) {
    if (now.contract.cull != Cull::none) return is_right_uncut(now, each.scene);
    Case turned = each.scene;
    Indices& corners = turned.triangles[each.failure.triangles.at(0)];
    std::swap(corners[1], corners[2]);
    return now.passes(turned);
  };
  faults.push_back(
      {"Two triangles cut their shared edge at slightly different points, since a + t * (b - a) "
       "rounds otherwise from "
       "its other end. Always cut from the vertex that is inside towards the one that is outside.",
       {},
       is_cured_by_direction});
}

/// How far from the canvas's corner the scene reaches once it is cut at the near and the far plane.
double projected_reach(const Case& scene) {
  double reach = 0;
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    const ClipTriangle triangle(scene.triangle(t), range_of_z(scene));
    for (const Point p : triangle.on_screen(triangle.cut({.reach = INFINITY}), scene.canvas))
      reach = std::max({reach, std::abs(p.x), std::abs(p.y)});
  }
  return reach;
}

void propose_clip_overflow(const CallSymptoms& now, CallFaults& faults) {
  double least = INFINITY;
  for (const JudgedCall& each : now.wrong) least = std::min(least, projected_reach(each.scene));
  if (least < far_on_screen) return;
  faults.push_back(
      {fmt::format(
           "It goes wrong only where a vertex projects to {:.2g} pixels or more, and is right if "
           "the sides are "
           "cut beforehand. Cut x and y at a guard band that the rasterizer's numbers can hold.",
           least),
       {},
       [&now](const JudgedCall& each) { return is_right_uncut(now, each.scene); }});
}

void propose_clip_projection(const CallSymptoms& now, CallFaults& faults) {
  const auto stays_far = [](const Case& scene) { return projected_reach(scene) >= far_on_screen; };
  if (!now.all_wrong(has_small_w) || now.all_wrong(stays_far)) return;
  faults.push_back(
      {"It goes wrong only where a vertex has a w at or near 0, even one that is cut away, and is "
       "right if the "
       "triangle is cut beforehand. Divide by w only after cutting, and set up from the vertices "
       "that are left.",
       {},
       [&now](const JudgedCall& each) { return is_right_uncut(now, each.scene); }});
}

/// The most that any clipper may get: at the borders, at a guard band or at neither, and with a
/// vertex that lies on a plane taken twice.
std::size_t most_corners(const Case& scene) {
  std::size_t most = 0;
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    const ClipTriangle triangle(scene.triangle(t), range_of_z(scene));
    for (const double reach : {1.0, 64.0, 4096.0, 1.0 * INFINITY})
      most = std::max(most, triangle.cut({reach, -0x1p-40, -0x1p-40}).size());
  }
  return most;
}

void propose_clip_pieces(const CallSymptoms& now, CallFaults& faults) {
  const auto is_partly_drawn = [](const JudgedCall& each) {
    return projected_reach(each.scene) < far_on_screen &&
           !each.failure.actual[each.failure.triangles.at(0)].spans.empty();
  };
  if (!now.all_break({CallRule::coverage}) || std::ranges::none_of(now.wrong, is_partly_drawn))
    return;
  faults.push_back(
      {"Part of a triangle is lost only where the cut leaves a polygon of four corners or more, "
       "and its pieces are "
       "right if they are cut beforehand. Draw the whole fan, and make room for the nine corners "
       "that six planes can give.",
       {},
       [&now](const JudgedCall& each) {
         return each.failure.defect == Defect::missing && most_corners(each.scene) > 3 &&
                is_right_uncut(now, each.scene);
       }});
}

}  // namespace

Cause clip_dropped_cause() {
  return call_cause("clip-dropped", Feature::near_clip, propose_clip_dropped);
}

Cause clip_plane_cause() {
  return call_cause("clip-plane", Feature::near_clip, propose_clip_plane);
}

Cause clip_attributes_cause() {
  return call_cause("clip-attributes", Feature::near_clip, propose_clip_attributes);
}

Cause clip_seam_cause() { return call_cause("clip-seam", Feature::near_clip, propose_clip_seam); }

Cause clip_overflow_cause() {
  return call_cause("clip-overflow", Feature::near_clip, propose_clip_overflow);
}

Cause clip_projection_cause() {
  return call_cause("clip-projection", Feature::near_clip, propose_clip_projection);
}

Cause clip_pieces_cause() {
  return call_cause("clip-pieces", Feature::near_clip, propose_clip_pieces);
}

}  // namespace rastercheck::internal
