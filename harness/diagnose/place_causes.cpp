// Causes that depend on where a triangle is: on the canvas, in a tile, or around the pixel.
#include <fmt/core.h>

#include "diagnose/causes.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// The least power of two after which a pattern repeats, unless it is constant or does not.
std::optional<int> period_of(const std::vector<bool>& pattern) {
  for (std::size_t period = 1; 2 * period <= pattern.size(); period *= 2) {
    if (!std::equal(pattern.begin() + static_cast<std::ptrdiff_t>(period), pattern.end(),
                    pattern.begin()))
      continue;
    return period == 1 ? std::nullopt : std::optional<int>(period);
  }
  return std::nullopt;
}

struct Axis {
  const char* name;
  const char* side;
  Pixel step;

  [[nodiscard]] Size grown(Size size, int by) const {
    return {size.width + by * step.x, size.height + by * step.y};
  }
  [[nodiscard]] int of(Pixel p) const { return p.x * step.x + p.y * step.y; }
};

Explanation explain_along(const Axis& axis, const Witness& witness, const Symptom& shows,
                          int length) {
  const auto pattern = [&](auto vary) {
    std::vector<bool> result(length);
    for (int i = 0; i < length; ++i) result[i] = shows(vary(i));
    return result;
  };
  const auto by_position = pattern([&](int i) {
    return witness.moved({i * axis.step.x, i * axis.step.y}, axis.grown(witness.canvas, length));
  });
  if (const auto period = period_of(by_position)) {
    return Diagnosis{
        "tile-seam",
        fmt::format(
            "Moved along {}, the same triangle goes wrong again every {} pixels and is right in "
            "between. Look at the borders of tiles, blocks or vectors of that size.",
            axis.name, *period)};
  }
  const auto at_far_side = pattern([&](int i) {
    return witness.moved({i * axis.step.x, i * axis.step.y}, axis.grown(witness.canvas, i));
  });
  if (std::ranges::count(by_position, true) > 1) return std::nullopt;
  if (const auto period = period_of(at_far_side)) {
    return Diagnosis{
        "tile-seam",
        fmt::format("It goes wrong at the far side of the canvas, unless the {} has the right "
                    "remainder by {}. The last, partial tile or vector is mishandled.",
                    axis.side, *period)};
  }
  const bool only_first = by_position[0] && axis.of(witness.pixel) == 0;
  const bool only_last =
      !by_position[0] && std::ranges::count(at_far_side, false) == 0 &&
      axis.of(witness.pixel) == axis.of({witness.canvas.width, witness.canvas.height}) - 1;
  if (!only_first && !only_last) return std::nullopt;
  return Diagnosis{"bounding-box",
                   fmt::format("Only the {} {} of the canvas goes wrong. The box is clamped to the "
                               "canvas one pixel off.",
                               only_first ? "first" : "last", axis.step.x != 0 ? "column" : "row")};
}

/// Whether the pixel is in the outermost row or column of samples within the triangle's bounding
/// box, or next to that outside it.
bool is_at_box_side(const Slip& slip, const Contract& contract) {
  const auto [a, b, c] = place(slip.triangle, contract).corners;
  const Point sample = sample_of(slip.pixel, contract);
  return std::min({std::abs(sample.x - std::min({a.x, b.x, c.x})),
                   std::abs(sample.x - std::max({a.x, b.x, c.x})),
                   std::abs(sample.y - std::min({a.y, b.y, c.y})),
                   std::abs(sample.y - std::max({a.y, b.y, c.y}))}) <= 1;
}

bool has_negative_vertex(const Witness& witness) {
  return std::ranges::any_of(witness.triangle, [](const Vertex& v) { return v.x < 0 || v.y < 0; });
}

}  // namespace

Explanation explain_by_position(Clinic& clinic, const Witness& witness, const Symptom& shows) {
  const int furthest = std::max(witness.pixel.x, witness.pixel.y);
  const int length = furthest < 60 ? 128 : 512;
  const int side = std::max(witness.canvas.width, witness.canvas.height);
  if (side + length > longest_side(clinic.contract) || witness.canvas.area() > 1 << 16)
    return std::nullopt;
  for (const Axis& axis : {Axis{"x", "width", {1, 0}}, Axis{"y", "height", {0, 1}}}) {
    if (auto found = explain_along(axis, witness, shows, length)) return found;
  }
  return std::nullopt;
}

Explanation explain_by_border(Clinic& clinic, const Slip& slip) {
  // Rounding differs from place to place, so a slip may vanish on the canvas by mere luck.
  const Slips& inside = clinic.survey(Placement::on_canvas);
  if (slip.allowed || (!inside.empty() && slip.distance <= 2 * largest_distance(inside)))
    return std::nullopt;

  const Slips& outside = clinic.survey(Placement::off_canvas);
  const bool only_negative =
      has_negative_vertex(slip) && std::ranges::all_of(outside, [&](const Slip& other) {
        return has_negative_vertex(other) ||
               (!inside.empty() && other.distance <= 2 * largest_distance(inside));
      });
  // A cast moves a coordinate by less than a pixel, though a whole triangle may be lost by it.
  if (only_negative && std::max(slip.distance, largest_distance(outside)) <= 1.5) {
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

Explanation explain_by_box(Clinic& clinic, const Slip& slip) {
  const Contract& contract = clinic.contract;
  if (!is_at_box_side(slip, contract)) return std::nullopt;
  // Any pixel of a small triangle is at the side of its box, so only large ones are evidence.
  int evidence = 0;
  for (const Slip& other : clinic.survey(Placement::on_canvas)) {
    if (!is_at_box_side(other, contract)) return std::nullopt;
    if (!other.nothing_drawn && other.extent() >= 4 && other.distance > 0) ++evidence;
  }
  if (evidence < 3) return std::nullopt;
  return Diagnosis{
      "bounding-box",
      "Every wrong pixel, in this and many other triangles, is in the outermost row or column of "
      "the triangle's bounding box. A bound is rounded the wrong way, or a loop ends one off."};
}

}  // namespace rastercheck
