#include <fmt/format.h>
#include <algorithm>

#include "core/shapes.hpp"
#include "generate/shapes/shapes.hpp"
#include "judge/properties/feature.hpp"
#include "judge/shapes/line_flaws.hpp"
#include "judge/shapes/line_traits.hpp"
#include "judge/shapes/shapes.hpp"

namespace rastercheck::internal {
namespace {

/// One line or strip of a scene, with the subject's picture of each segment alone.
class DrawnLines {
 public:
  DrawnLines(Subject& subject, const CallModel& model, const Case& scene, std::uint32_t index,
             const Fragments& alone)
      : model_(model),
        scene_(scene),
        index_(index),
        alone_(alone),
        is_strip_(scene.shapes[index].primitive == Primitive::line_strip) {
    if (is_strip_) {
      segments_ = subject.draw(segments_of(scene, index), {.colors = true});
    } else {
      segments_.append(alone[index]);
    }
    const Case understood = model.understood(slice(scene, index, index + 1));
    const Rect window = scene.state.scissor.value_or(whole_of(scene.canvas));
    for (std::size_t i = 1; i < understood.vertices.size(); ++i)
      lines_.emplace_back(understood.vertices[i - 1], understood.vertices[i], scene.canvas, window,
                          model);
  }

  [[nodiscard]] std::optional<Failure> failure() const {
    if (auto found = differs_from_segments()) return found;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (const auto flaw = flaw_of_line(lines_[i], segments_[i], scene_.canvas))
        return failure_for(*flaw, i);
    }
    const Contract& contract = model_.contract;
    const bool may_repeat = contract.line_end == LineEnd::closed ||
                            (contract.line_rule == LineRule::any && !contract.promises_open_lines);
    for (std::size_t i = 1; i < lines_.size(); ++i) {
      if (const auto flaw = flaw_of_joint(lines_[i - 1], segments_[i - 1], lines_[i], segments_[i],
                                          scene_.canvas, may_repeat))
        return failure_for(*flaw, i);
    }
    return find_wrong_writes(
        scene_, index_, model_, alone_,
        [&](Pixel pixel) {
          return drawn_by(pixel).size() > 1 || (drawn_by(pixel).empty() && is_strip_);
        },
        [&](Pixel pixel, Color color) { return allows_color(pixel, color); });
  }

 private:
  [[nodiscard]] std::vector<std::size_t> drawn_by(Pixel pixel) const {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      if (segments_[i].contains(pixel)) found.push_back(i);
    }
    return found;
  }

  [[nodiscard]] bool allows_color(Pixel pixel, Color color) const {
    // A flat strip may well have one colour for all its segments.
    if (is_strip_ && model_.contract.line_shading != Contract::LineShading::gouraud) return true;
    if (!is_strip_) return lines_[0].allows_color(pixel, color);
    const std::vector<std::size_t> drawers = drawn_by(pixel);
    return drawers.empty() || std::ranges::any_of(drawers, [&](std::size_t i) {
             return lines_[i].allows_color(pixel, color);
           });
  }

  [[nodiscard]] std::optional<Failure> differs_from_segments() const {
    const bool may_vary = model_.contract.line_crop == LineTrait::varies &&
                          std::ranges::any_of(lines_, &LineOracle::is_cropped);
    if (!is_strip_ || may_vary) return std::nullopt;
    const Fragments apart = joined(segments_);
    const Differences found = differences_of_shape(index_, apart[0], alone_[index_], {});
    if (found.empty()) return std::nullopt;
    return shape_failure(CallRule::joint, found,
                         fmt::format("{} {}, unlike its segments as separate lines.",
                                     title_of(scene_, index_), describe(found[0])),
                         scene_, model_, alone_);
  }

  [[nodiscard]] Failure failure_for(LineFlaw flaw, std::size_t segment) const {
    for (Difference& pixel : flaw.pixels) pixel.layer = index_;
    const std::string title =
        is_strip_ && flaw.rule != CallRule::joint
            ? fmt::format("Segment {} of {}", segment, name_of(scene_, index_))
            : title_of(scene_, index_);
    Failure failure = shape_failure(
        flaw.rule, flaw.pixels, fmt::format("{} {}.", title, flaw.phrase), scene_, model_, alone_);
    if (!lines_[segment].is_exact()) failure.expected_title = "one that is right";
    failure.part = static_cast<int>(segment);
    return failure;
  }

  const CallModel& model_;
  const Case& scene_;
  std::uint32_t index_;
  const Fragments& alone_;
  bool is_strip_;
  Fragments segments_;
  std::vector<LineOracle> lines_;
};

std::optional<Failure> find_wrong_line(Subject& subject, const CallModel& model, const Case& scene,
                                       const Fragments& alone) {
  for (const std::uint32_t index : shapes_with(scene, Feature::line)) {
    if (auto failure = DrawnLines(subject, model, scene, index, alone).failure()) return failure;
  }
  return std::nullopt;
}

Verdict judge_line(Subject& subject, const CallModel& model, const Case& scene) {
  const std::size_t count = shapes_with(scene, Feature::line).size();
  if (count == 0) return {};
  const Contract& contract = model.contract;
  const Case uncut = without_scissor(scene);
  const Fragments alone = subject.draw(uncut, {.colors = true});
  std::optional<Failure> failure = find_wrong_line(subject, model, uncut, alone);
  if (!failure && contract.promises_line_reversal)
    failure = find_change_when_reversed(subject, uncut, alone);
  if (!failure && contract.promises_line_crop)
    failure = find_change_when_cropped(subject, contract, uncut, alone);

  // A scissor may be given to the clipper even where the canvas is not.
  const bool crops_exactly = contract.promises_line_crop;
  if (!failure) failure = find_wrong_call(subject, contract, scene, alone, crops_exactly);
  if (!failure && scene.state.scissor && !contract.scissors_differ && !crops_exactly) {
    CallModel clipping = model;
    clipping.contract.line_crop = LineTrait::varies;
    failure = find_wrong_line(subject, clipping, scene, subject.draw(scene, {.colors = true}));
  }
  return {.triangles = count, .failure = std::move(failure)};
}

std::string line_limits(const Contract& contract) {
  return contract.line_rule == LineRule::any ? "to within a pixel, under line-rule=any" : "";
}

}  // namespace

Property line_property() {
  Property line = feature_property<Feature::line, line_scene, judge_line>(
      "lines and strips follow their rule, with no gap and one pixel for each step", 8000);
  line.limits = line_limits;
  return line;
}

}  // namespace rastercheck::internal
