#include "mesh/views.hpp"

#include <fmt/format.h>

#include <cmath>

#include "generate/variation.hpp"
#include "mesh/patches.hpp"
#include "mesh/project.hpp"
#include "pipeline/limits.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr int largest_patch = 511;
constexpr double mean_patch = 96;  ///< Of Random::spread from 2 up to that.
constexpr int cases_per_whole_view = 16;

/// A quarter of the views are along an axis or a diagonal, where edges line up and faces coincide.
/// There is no sine or cosine, whose last digit would depend on the library.
Rotation random_rotation(Random& random) {
  const bool aligned = random.one_in(4);
  const auto part = [&] {
    return aligned ? random.pick({-1.0, 0.0, 0.0, 1.0}) : random.uniform(-1, 1);
  };
  while (true) {
    const double w = part();
    const Vector3 v{part(), part(), part()};
    const double norm = w * w + dot(v, v);
    if (norm < 0.01 || (!aligned && norm > 1)) continue;  // A ball favours no direction.
    Rotation rotation = rotation_by_quaternion(w, v);
    if (random.one_in(2)) rotation.x = -1 * rotation.x;  // A mirror swaps front and back.
    return rotation;
  }
}

/// Triangles come out from under a pixel to tens of pixels across. Each is drawn on a canvas of its
/// own, so many triangles get a smaller one.
Size canvas_for(Random& random, std::size_t triangles, const Framing& framing,
                const Contract& contract) {
  constexpr double most_pixels = 1 << 24;
  const double across = std::sqrt(static_cast<double>(triangles));
  const double wanted = framing.collapsed ? across / 2 : across * random.spread(2, 63) / 2;
  const double affordable = std::max(32.0, std::sqrt(most_pixels) / across);
  const int side = static_cast<int>(std::clamp(wanted, 4.0, affordable));
  const auto near_side = [&] {
    return std::min(random.between(side * 3 / 4, side * 5 / 4), longest_side(contract));
  };
  return {near_side(), near_side()};
}

/// Where the model goes: within the canvas, across its borders, or far beyond them.
Fit random_fit(Random& random, std::span<const Vector3> points, Size canvas, Placement placement,
               double range) {
  const Point whole{1.0 * canvas.width, 1.0 * canvas.height};
  Point extent = random.uniform(0.7, 1) * whole;
  Point play = 0.5 * (whole - extent);
  if (placement != Placement::on_canvas) {
    extent = random.uniform(1, 3) * whole;
    if (placement == Placement::large) {
      const double side = random.spread(1, static_cast<int>(range)) + whole.x;
      extent = {side, side};
    }
    play = 0.25 * extent;
  }
  const Point offset{random.uniform(-play.x, play.x), random.uniform(-play.y, play.y)};
  return {points, 0.5 * whole + offset, extent};
}

Case random_view(const Patches& patches, const Framing& framing, Random& random,
                 const Contract& contract, int size) {
  const std::size_t total = patches.model().triangles.size();
  const bool whole = random.one_in(total <= largest_patch ? 2 : cases_per_whole_view);
  const std::size_t count =
      whole ? total : random.spread(2, largest_patch * size / rc::kNominalSize);
  Mesh piece = patches.around(random.between(0, static_cast<int>(total) - 1),
                              std::min(count, framing.most_triangles));
  std::ranges::transform(piece.positions, piece.positions.begin(), random_rotation(random));

  Case scene{.canvas = canvas_for(random, piece.triangles.size(), framing, contract),
             .triangles = std::move(piece.triangles)};
  scene.family = scene.triangles.size() == total ? "whole-model" : "model-patch";
  const Fit fit =
      random_fit(random, piece.positions, scene.canvas, framing.placement, contract.range);

  // Samples fall exactly on edges only if the vertices are on a coarse lattice.
  constexpr double unrounded = 0x1p-24;
  double step = random.pick({1.0, 0.5, 0.5, 0.25, 0x1p-4, 0x1p-8, unrounded, unrounded});
  if (framing.collapsed) step = 1;
  const auto settle = [&](double value) {
    return std::clamp<double>(std::round(value / step) * step, -contract.range, contract.range) +
           0.0;
  };
  for (const Vector3& position : piece.positions) {
    const Point p = fit(position);
    scene.vertices.push_back(vertex(settle(p.x), settle(p.y)));
  }
  scene.shift = {random.between(0, 9), random.between(1, 9)};
  if (random.one_in(4)) scene.padding = random.between(1, 8);
  color_vertices(scene, random, contract, random.one_in(4) ? Coloring::flat : Coloring::full);
  return within_contract(std::move(scene), contract);
}

/// As many views as hold about the triangles of the property's generated cases.
std::uint64_t usual_views(std::uint64_t usual_cases, std::size_t triangles,
                          const Framing& framing) {
  constexpr double triangles_per_generated_case = 8;
  constexpr std::uint64_t fewest = 32;
  const auto most = static_cast<double>(std::min(triangles, framing.most_triangles));
  const double mean = std::min(most, mean_patch + most / cases_per_whole_view);
  const double share = std::min(1.0, triangles_per_generated_case / mean);
  return std::max(std::min(fewest, usual_cases),
                  static_cast<std::uint64_t>(static_cast<double>(usual_cases) * share));
}

}  // namespace

CaseSource views_of(Mesh model, std::string_view name) {
  const std::size_t total = model.triangles.size();
  const bool fits = total <= Framing{}.most_triangles;
  return {fmt::format("The cases are views of {} ({}), {}.", printable(name),
                      counted(total, "triangle"),
                      fits ? "whole and in patches" : "in random patches; --time tries more of it"),
          [total, patches = std::make_shared<const Patches>(std::move(model))](
              const Property& property, const Contract& contract, std::uint64_t seed,
              std::optional<std::uint64_t> count, std::uint64_t usual) {
            const Framing framing = property.framing;
            const auto view = [=](Random& random, const Contract& promised, int size) {
              return random_view(*patches, framing, random, promised, size);
            };
            return seeded_cases(scene_generator(contract, view), seed, property.name,
                                count.value_or(usual_views(usual, total, framing)));
          }};
}

}  // namespace rastercheck::internal
