// What the judges of polygons, lines, points and samples share.
//
// `alone` has a layer with colours for each shape, drawn in a call of its own without the scissor.
#pragma once

#include "judge/differences.hpp"
#include "pipeline/call/call_model.hpp"
#include "subject/subject.hpp"

namespace rastercheck::internal {

/// The shapes of the scene that a feature speaks for.
std::vector<std::uint32_t> shapes_with(const Case& scene, Feature feature);

Case without_scissor(Case scene);

/// "Line 0", to start a sentence.
std::string title_of(const Case& scene, std::size_t index);

/// A failure with the oracle's picture beside `drawn`. `differences` is not empty.
Failure shape_failure(CallRule rule, const Differences& differences, std::string message,
                      const Case& scene, const CallModel& model, const Fragments& drawn);

/// The differences of one layer from `expected`, which has only that one.
Differences differences_of_shape(std::size_t index, const Layer& expected, const Layer& drawn,
                                 const Excuse& excuse);

/// The pixels of one layer that are written twice and may not be, or else have a wrong colour.
std::optional<Failure> find_wrong_writes(const Case& scene, std::size_t index,
                                         const CallModel& model, const Fragments& alone,
                                         const std::function<bool(Pixel)>& may_repeat,
                                         const std::function<bool(Pixel, Color)>& allows_color);

/// A convex shape as it lies among its neighbours.
struct Tile {
  std::uint32_t index;
  std::vector<Point> outline;  ///< Clockwise.
  double margin;
};

/// A hole or a double draw between tiles that share whole sides, away from the sides that they do
/// not. `offset` is that of the samples.
std::optional<Failure> find_open_seam(const Case& scene, const CallModel& model,
                                      std::span<const Tile> tiles, Point offset,
                                      const Fragments& alone);

/// A pixel in which the scene, drawn in as few calls as can be, differs from its shapes alone.
/// Under a scissor only those outside it count, unless `crops_exactly`.
std::optional<Failure> find_wrong_call(Subject& subject, const Contract& contract,
                                       const Case& scene, const Fragments& alone,
                                       bool crops_exactly = true);

/// Judges a scene that is not of whole triangles by each feature that it has.
Verdict judge_shapes(Subject& subject, const Contract& contract, const Case& scene);

}  // namespace rastercheck::internal
