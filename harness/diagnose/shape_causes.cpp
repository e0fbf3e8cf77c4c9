// Causes that depend on a triangle's size or shape.
#include <fmt/core.h>

#include <cmath>

#include "diagnose/causes.hpp"
#include "scene/scene.hpp"

namespace rastercheck {
namespace {

/// No rounding moves an edge this many pixels.
constexpr double gross = 2;

/// The least whole size in (good, bad] at which `fails`, if that is monotonic.
template <typename Fails>
int first_failing(int good, int bad, Fails fails) {
  while (bad - good > 1) {
    const int middle = (good + bad) / 2;
    (fails(middle) ? bad : good) = middle;
  }
  return bad;
}

/// The least leg at which some right triangle with a corner at the canvas goes grossly wrong.
std::optional<int> failing_leg(Clinic& clinic) {
  const int side = std::min(16, longest_side(clinic.contract));
  const auto fails = [&](int leg) {
    Scene scene{.canvas = {side, side}};
    for (const Pixel way : {Pixel{1, 1}, {-1, -1}}) {
      const double corner = way.x > 0 ? 0 : side;
      const Triangle t{vertex(corner, corner), vertex(corner + way.x * leg, corner),
                       vertex(corner, corner + way.y * leg)};
      scene.add(clinic.front_facing(t));
    }
    return largest_distance(clinic.slips(scene)) > gross;
  };
  // Wrapped values come right again at some sizes, so the steps are small.
  for (int good = side, leg = side; good < clinic.contract.range; good = leg) {
    leg = std::min(clinic.contract.range, good + good / 8);
    if (fails(leg)) return first_failing(good, leg, fails);
  }
  return std::nullopt;
}

std::string integer_width_hint(double size, const Contract& contract) {
  const int bits = contract.subpixel_bits.value_or(0);
  const double coordinate = std::log2(size) + bits;
  const auto near = [](double value, int width) {
    return value > width - 2.3 && value < width + 0.3;
  };
  for (const int width : {32, 16, 64}) {
    if (near(2 * coordinate, width)) {
      return fmt::format(
          "There a product of two coordinates with {} fractional bits outgrows {} bits; use a "
          "wider type.",
          bits, width);
    }
  }
  for (const int width : {16, 32}) {
    if (near(coordinate, width))
      return fmt::format(
          "There a coordinate with {} fractional bits outgrows {} bits; use a wider type.", bits,
          width);
  }
  return fmt::format(
      "There a product of two coordinates needs {:.0f} bits, and one coordinate {:.0f}.",
      std::ceil(2 * coordinate + 1), std::ceil(coordinate + 1));
}

double twice_area_of(const Witness& witness, const Contract& contract) {
  const auto [a, b, c] = place(witness.triangle, contract).corners;
  return std::abs(cross(a, b, c));
}

}  // namespace

Explanation explain_by_size(Clinic& clinic, const Slip& slip) {
  const double size = std::max(slip.extent(), reach_of(slip.triangle));
  if (size < 8 || slip.allowed) return std::nullopt;
  // The same kind of error must not be found on triangles much smaller than this one.
  for (const Placement placement : {Placement::on_canvas, Placement::off_canvas}) {
    const auto is_like_it = [&](const Slip& other) {
      return std::max(other.extent(), reach_of(other.triangle)) < std::min(size / 3, 24.0) &&
             4 * other.distance >= std::min(slip.distance, 1.0);
    };
    if (std::ranges::any_of(clinic.survey(placement), is_like_it)) return std::nullopt;
  }
  Contract near_this_size = clinic.contract;
  near_this_size.range = static_cast<int>(std::min(4 * size, 1.0 * clinic.contract.range));
  const Slips large = clinic.survey(meshes(near_this_size, {.placement = Placement::large}), 600);
  const Symptom shows = [&](const Witness& witness) { return clinic.slip_at(witness).has_value(); };
  if (slip.is_on_canvas() && slip.extent() < size / 3) {  // It may only be far from the origin.
    if (auto found = explain_by_position(clinic, slip, shows)) return found;
  }
  const double worst = std::max(slip.distance, largest_distance(large));
  if (worst <= gross / 2) return std::nullopt;
  if (const auto leg = failing_leg(clinic); leg && *leg <= 8 * size) {
    return Diagnosis{"overflow", fmt::format("Small triangles are right, and right triangles go "
                                             "grossly wrong from legs of {} pixels. {}",
                                             *leg, integer_width_hint(*leg, clinic.contract))};
  }
  if (worst <= gross) return std::nullopt;
  if (!slip.is_on_canvas() && slip.in_the_open() && !shows(*slip.in_the_open()))
    return std::nullopt;
  return Diagnosis{"overflow",
                   fmt::format("Small triangles near the origin are right, and results go grossly "
                               "wrong from a size of about {:.0f} pixels. {}",
                               size, integer_width_hint(size, clinic.contract))};
}

Explanation explain_by_smallness(Clinic& clinic, const Slip& slip) {
  if (!slip.nothing_drawn) return std::nullopt;
  // Triangles are lost whole or not at all, not just on ties, and only small or thin ones.
  const Slips& all = clinic.survey(Placement::on_canvas);
  const auto is_thin = [&](const Slip& other) {
    return other.nothing_drawn &&
           twice_area_of(other, clinic.contract) <= std::max(8.0, 2 * other.extent());
  };
  if (!is_thin(slip) || !std::ranges::all_of(all, is_thin) ||
      std::max(slip.distance, largest_distance(all)) == 0)
    return std::nullopt;
  double largest = twice_area_of(slip, clinic.contract);
  for (const Slip& other : all) largest = std::max(largest, twice_area_of(other, clinic.contract));
  return Diagnosis{
      "small-triangle-cull",
      fmt::format(
          "Small or thin triangles are dropped whole, up to an area of about {:.2g} square pixels, "
          "and no other pixel is wrong. Drop a triangle only if its area is exactly zero.",
          largest / 2)};
}

Explanation explain_by_equal_coordinates(Clinic& clinic, const Witness& witness,
                                         const Symptom& shows) {
  for (float Vertex::*coordinate : {&Vertex::y, &Vertex::x}) {
    for (int i = 0; i < 3; ++i) {
      if (witness.triangle[i].*coordinate != witness.triangle[(i + 1) % 3].*coordinate) continue;
      const auto parted = [&](float direction) {
        Witness other = witness;
        other.triangle[i].*coordinate +=
            direction * static_cast<float>(std::max(lattice_step(clinic.contract), 0x1p-8));
        return other;
      };
      if (shows(parted(1)) || shows(parted(-1))) continue;
      return Diagnosis{
          "equal-coordinates",
          fmt::format("It goes wrong only while two vertices have the same {}. Look at ties in the "
                      "vertex sort, and at division by a difference of zero.",
                      coordinate == &Vertex::x ? "x" : "y")};
    }
  }
  return std::nullopt;
}

}  // namespace rastercheck
