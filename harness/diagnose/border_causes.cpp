// Causes that need a triangle at or beyond the border of the canvas.
#include <fmt/core.h>
#include <rapidcheck/Random.h>

#include <cmath>

#include "diagnose/causes.hpp"
#include "scene/layers.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// Whether the oracle, given each vertex as `move` leaves it, draws what the subject does on the
/// triangle of every slip.
template <typename Move>
bool moved_vertices_explain(Clinic& clinic, const Slips& slips, Move move) {
  constexpr std::size_t most = 100;
  for (std::size_t i = 0; i < slips.size(); i += 1 + slips.size() / most) {
    Scene scene = slips[i].scene();
    for (Vertex& v : scene.vertices) {
      v = vertex(move(v.x), move(v.y));
    }
    if (cover(scene, clinic.contract)[0].contains(slips[i].pixel) !=
        (slips[i].defect == Defect::extra))
      return false;
  }
  return !slips.empty();
}

bool a_cast_explains(Clinic& clinic, const Slips& slips) {
  const double step = lattice_step(clinic.contract);
  const auto explains = [&](double unit, double offset) {
    return unit > 0 && moved_vertices_explain(clinic, slips, [&](double value) {
             return value < 0 ? std::trunc(value / unit + offset) * unit : value;
           });
  };
  return explains(step, 0.5) || explains(step, 0) || explains(1, 0);
}

/// Whether some triangle that leaves the canvas gains pixels on it, once the canvas has `before`
/// more columns at its left, and `after` more columns and rows at its far sides.
bool more_room_changes_pixels(Clinic& clinic, int before, int after) {
  const auto cases = meshes(clinic.contract, {.placement = Placement::off_canvas});
  bool differs = false;
  for (std::uint64_t i = 0; i < 200 && !differs; ++i) {
    Scene scene = cases(rc::Random(i), rc::kNominalSize).value();
    const Size small = scene.canvas;
    const auto cut = clinic.draw(scene);
    scene.canvas = {before + small.width + after, small.height + after};
    for (Vertex& v : scene.vertices) v.x += static_cast<float>(before);
    const auto roomy = clinic.draw(scene);
    if (!cut || !roomy) continue;
    const Layers whole = crop(*roomy, {before, 0}, small);
    for (std::size_t t = 0; t < cut->size(); ++t) {
      for_each_only_in(whole[t].spans, (*cut)[t].spans, [&](Pixel /*pixel*/) {
        differs = true;
        return false;
      });
    }
  }
  return differs;
}

}  // namespace

Explanation explain_by_cast(Clinic& clinic, const Witness& witness) {
  const auto is_negative = [](const Vertex& v) { return v.x < 0 || v.y < 0; };
  if (std::ranges::none_of(witness.triangle, is_negative) ||
      !a_cast_explains(clinic, clinic.survey(Placement::off_canvas)))
    return std::nullopt;
  return Diagnosis{"negative-truncation",
                   "Negative coordinates are snapped toward zero, which moves edges and colours. "
                   "Use floor or lrint in place of a cast."};
}

Explanation explain_by_clamping(Clinic& clinic, const Slip& slip) {
  if (slip.allowed || slip.is_on_canvas()) return std::nullopt;
  std::optional<Slips> large;
  for (int band = 256; band < reach_of(slip.triangle); band *= 2) {
    const auto clamp = [&](double value) { return std::clamp<double>(value, -band, band); };
    if (!moved_vertices_explain(clinic, {slip}, clamp)) continue;
    if (!large)
      large = clinic.survey(meshes(clinic.contract, {.placement = Placement::large}), 200);
    if (large->size() < 20 || !moved_vertices_explain(clinic, *large, clamp)) continue;
    return Diagnosis{
        "clipping",
        fmt::format("Coordinates are clamped to about {} from the origin, which turns the edges. "
                    "Clip the triangle there instead, or declare that range.",
                    band)};
  }
  return std::nullopt;
}

Explanation explain_by_canvas_side(Clinic& clinic, const Slip& slip) {
  struct Side {
    const char* name;
    bool is_first;
    bool (*holds)(const Slip&);
  };
  constexpr std::array<Side, 5> sides{{
      {"first column", true, [](const Slip& s) { return s.pixel.x == 0; }},
      {"first row", true, [](const Slip& s) { return s.pixel.y == 0; }},
      {"first row and column", true,
       [](const Slip& s) { return s.pixel.x == 0 || s.pixel.y == 0; }},
      {"last column", false, [](const Slip& s) { return s.pixel.x == s.canvas.width - 1; }},
      {"last row", false, [](const Slip& s) { return s.pixel.y == s.canvas.height - 1; }},
  }};
  const Slips& all = clinic.survey(Placement::on_canvas);
  if (slip.allowed || all.size() < 20 || largest_distance(all) < 0.125) return std::nullopt;
  const auto* side = std::ranges::find_if(
      sides, [&](const Side& each) { return std::ranges::all_of(all, each.holds); });
  if (side == sides.end()) return std::nullopt;
  if (side->is_first && std::ranges::count(all, Defect::missing, &Slip::defect) == 0) {
    return Diagnosis{"negative-truncation",
                     fmt::format("Only the {} of the canvas goes wrong, by drawing what ends just "
                                 "before it. A cast or a "
                                 "division rounds a value between -1 and 0 up to 0; use floor.",
                                 side->name)};
  }
  return Diagnosis{
      "bounding-box",
      fmt::format(
          "Only the {} of the canvas goes wrong. The box is clamped to the canvas one pixel off.",
          side->name)};
}

Explanation explain_by_crop(Clinic& clinic, const Witness& witness) {
  const auto open = witness.in_the_open();
  if (!open || largest_distance(clinic.survey(Placement::on_canvas)) < 0.25) return std::nullopt;
  const auto draws = [&](const Witness& other) {
    const auto drawn = clinic.draw(other.scene());
    return drawn && (*drawn)[0].contains(other.pixel);
  };
  const auto grown = [](const Witness& other, Pixel shift, int by) {
    return other.moved(shift, {other.canvas.width + by, other.canvas.height + by});
  };
  const bool when_whole = draws(*open);
  if (draws(witness) == when_whole) return std::nullopt;
  for (const int by : {1, 7, 64}) {
    if (draws(grown(*open, {by, by}, by)) != when_whole) return std::nullopt;
  }
  // A canvas that grows right and down changes no coordinate, so only clipping can tell.
  if (more_room_changes_pixels(clinic, 0, 64)) {
    return Diagnosis{"clipping",
                     "The same triangle gets other pixels when the canvas cuts it. Clamp the "
                     "pixels that are visited, and leave the ends of the edges as they are."};
  }
  // A multiple of any likely tile size changes little but the sign of x.
  if (!more_room_changes_pixels(clinic, 256, 0)) return std::nullopt;
  return Diagnosis{"negative-truncation",
                   "The same triangle gets other pixels where a coordinate is negative. A cast or "
                   "a rounding is symmetric about zero; use floor."};
}

Explanation explain_by_border(Clinic& clinic, const Slip& slip) {
  // Rounding differs from place to place, so a slip may vanish on the canvas by mere luck.
  const Slips& inside = clinic.survey(Placement::on_canvas);
  const double noise =
      inside.empty() ? -1
                     : std::max(2 * largest_distance(inside), 0x1p-20 * reach_of(slip.triangle));
  if (slip.allowed || slip.distance <= noise) return std::nullopt;

  Slips outside = clinic.survey(Placement::off_canvas);
  std::erase_if(outside, [&](const Slip& other) { return other.distance <= noise; });
  if (outside.size() < 20 && slip.distance <= 0x1p-20 * reach_of(slip.triangle))
    return std::nullopt;
  const auto is_just_before_the_canvas = [](const Slip& other) {
    return (other.pixel.x == 0 || other.pixel.y == 0) && other.defect == Defect::extra &&
           other.distance <= 1.5;
  };
  if (a_cast_explains(clinic, outside) ||
      (outside.size() >= 20 && std::ranges::all_of(outside, is_just_before_the_canvas))) {
    return Diagnosis{"negative-truncation",
                     "It is right on the canvas and past the right and bottom borders, but "
                     "slightly off where a coordinate is negative. A cast or a division rounds "
                     "toward zero; use floor or an arithmetic shift."};
  }
  if (!slip.in_the_open() && outside.empty()) return std::nullopt;
  return Diagnosis{
      "clipping",
      "Triangles are right while they lie wholly on the canvas, and go wrong when they leave it. "
      "Clamp the pixels that are visited, and leave the vertices and edge values as they are."};
}

}  // namespace rastercheck
