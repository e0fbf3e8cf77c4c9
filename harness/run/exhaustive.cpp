#include "run/exhaustive.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "core/contract/conventions.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Two points, with each point of one row as the third.
Case lattice_case(const Lattice& lattice, std::uint64_t index) {
  const std::uint64_t columns = lattice.columns();
  const auto point = [&, step = 1.0 / lattice.steps_per_pixel](std::uint64_t number) {
    const std::uint64_t row = number / columns;
    return vertex(static_cast<double>(number % columns) * step, static_cast<double>(row) * step);
  };
  const std::uint64_t pair = index / lattice.rows();
  Case scene{.canvas = lattice.canvas, .family = "lattice"};
  scene.vertices.reserve(columns + 2);
  scene.triangles.reserve(columns);
  scene.vertices.push_back(point(pair / lattice.points()));
  scene.vertices.push_back(point(pair % lattice.points()));
  for (std::uint32_t column = 0; column < columns; ++column) {
    scene.vertices.push_back(point(index % lattice.rows() * columns + column));
    scene.triangles.push_back({0, 1, column + 2});
  }
  return scene;
}

}  // namespace

CaseSource every_triangle(const Lattice& lattice) {
  const std::uint64_t points = lattice.points();
  const auto [width, height] = lattice.canvas;
  if (points > Lattice::most_points) {
    throw Error(
        fmt::format("--exhaustive takes at most {} points, and this lattice has {}x{}; choose a "
                    "smaller canvas or a larger step",
                    Lattice::most_points, lattice.columns(), lattice.rows()));
  }
  return {
      .description = fmt::format(
          "Exhaustive: it checks every triangle on a lattice instead of a sample. These are the {} "
          "on "
          "the {}x{} points, {} pixel apart, of a {}x{} canvas.",
          counted(points * points * points, "ordered triple"), lattice.columns(), lattice.rows(),
          lattice.steps_per_pixel == 1 ? "1" : fmt::format("1/{}", lattice.steps_per_pixel), width,
          height),
      .cases =
          [lattice](const Property& /*property*/, const Contract& contract, auto... /*sampling*/) {
            const Size most = largest_canvas(contract);
            if (lattice.canvas.width > most.width || lattice.canvas.height > most.height)
              throw Error(
                  "the canvas of --exhaustive is beyond the contract's max-canvas or range");
            return Cases{lattice.points() * lattice.points() * lattice.rows(),
                         [lattice](std::uint64_t index) { return lattice_case(lattice, index); }};
          },
      .only_for = &single_triangle_property()};
}

}  // namespace rastercheck::internal
