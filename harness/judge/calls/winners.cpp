#include <fmt/format.h>
#include <algorithm>
#include <numeric>

#include "judge/assumptions.hpp"
#include "judge/calls/calls.hpp"
#include "judge/differences.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/tolerance.hpp"

namespace rastercheck::internal {
namespace {

/// What one triangle gives one pixel when it is drawn alone.
struct Contender {
  std::uint32_t triangle = 0;
  Color color{};
};

/// The subject's own fragments, sorted by pixel.
class ContendersByPixel {
 public:
  ContendersByPixel(const Fragments& alone, Size canvas)
      : canvas_(canvas), ends_(canvas.area() + 1) {
    for (const Span& span : alone.spans) {
      for (int x = span.begin; x < span.end; ++x) ++ends_[canvas.index({x, span.y})];
    }
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    all_.resize(ends_.back());
    for (auto t = static_cast<std::uint32_t>(alone.size()); t-- > 0;) {
      for_each_pixel(alone[t], [&](Pixel pixel, Color color) {
        all_[--ends_[canvas.index(pixel)]] = {t, color};
      });
    }
  }

  /// In the order of the triangles.
  std::span<const Contender> operator[](Pixel pixel) const {
    const std::size_t at = canvas_.index(pixel);
    return {all_.data() + ends_[at], ends_[at + 1] - ends_[at]};
  }

 private:
  Size canvas_;
  std::vector<std::size_t> ends_;
  std::vector<Contender> all_;
};

using Picture = std::vector<std::optional<Color>>;

Picture picture_of_call(Subject& subject, const Case& scene) {
  Picture picture(scene.canvas.area());
  const Fragments drawn = subject.draw(scene, {.as_mesh = true, .colors = true});
  for_each_pixel(drawn[0],
                 [&](Pixel pixel, Color color) { picture[scene.canvas.index(pixel)] = color; });
  return picture;
}

struct WrongWinner {
  Pixel pixel;
  Defect defect = Defect::miscolored;
  CallRule rule = CallRule::together;
  std::vector<std::uint32_t> triangles{};  ///< The one that is due, and then the one that is shown.
};

class WinnerJudge {
 public:
  WinnerJudge(const CallOracle& oracle, const Fragments& alone)
      : oracle_(oracle), alone_(alone), contenders_(alone, oracle.scene().canvas) {}

  [[nodiscard]] std::optional<WrongWinner> judge(Pixel pixel, std::optional<Color> shown) const {
    const std::span<const Contender> here = contenders_[pixel];
    if (!shown) {
      const auto due =
          std::ranges::find_if(here, [&](Contender c) { return is_certain(c.triangle, pixel); });
      if (due == here.end()) return std::nullopt;
      return WrongWinner{pixel, Defect::missing, CallRule::together, {due->triangle}};
    }
    WrongWinner wrong{pixel, here.empty() ? Defect::extra : Defect::miscolored};
    for (const Contender& each : here) {
      if (!is_alike(each.color, *shown)) continue;
      const auto [other, rule] = hider_of(each.triangle, pixel);
      if (rule == CallRule::none) return std::nullopt;
      wrong = {pixel, Defect::miscolored, rule, {other, each.triangle}};
    }
    // Another path may take the other texel at a border, or the other side of an edge in doubt.
    for (std::uint32_t t = 0; t < alone_.size(); ++t) {
      const bool may_show = alone_[t].contains(pixel)
                                ? static_cast<bool>(oracle_.scene().state.texture)
                                : is_in_doubt(t, pixel);
      if (may_show && hider_of(t, pixel).second == CallRule::none &&
          oracle_.allows_fill(t, pixel, *shown))
        return std::nullopt;
    }
    return wrong;
  }

  /// Only a tie may change with the order, and only as the comparison says.
  [[nodiscard]] std::optional<WrongWinner> judge_order(Pixel pixel, std::optional<Color> forwards,
                                                       std::optional<Color> backwards) const {
    if (forwards.has_value() != backwards.has_value())
      return WrongWinner{pixel, Defect::miscolored, CallRule::order};
    // A texel does not tell for certain which triangle took it.
    if (oracle_.scene().state.texture) return std::nullopt;
    const auto first = winner_of(pixel, forwards);
    const auto second = winner_of(pixel, backwards);
    const bool earlier_wins = oracle_.contract().depth_compare == Contract::DepthCompare::less;
    if (!first || !second || *first == *second || (*first < *second) == earlier_wins)
      return std::nullopt;
    return WrongWinner{pixel, Defect::miscolored, CallRule::order, {*second, *first}};
  }

  /// A layer for each triangle if the colours tell which drew each pixel, or else one for all.
  [[nodiscard]] Fragments layers_of(const Picture& picture) const {
    const Size canvas = oracle_.scene().canvas;
    Fragments whole;
    std::vector<Fragments> parts(alone_.size());
    bool is_told = true;
    for (int y = 0; y < canvas.height; ++y) {
      for (int x = 0; x < canvas.width; ++x) {
        const std::optional<Color> color = picture[canvas.index({x, y})];
        if (!color) continue;
        whole.add({x, y}, *color);
        const auto winner = winner_of({x, y}, color);
        if (winner) parts[*winner].add({x, y}, *color);
        is_told = is_told && winner;
      }
    }
    whole.close_layer();
    Fragments layers;
    for (const Fragments& part : parts) layers.append({part.spans, part.colors});
    return is_told ? layers : whole;
  }

 private:
  [[nodiscard]] bool is_alike(Color a, Color b) const {
    return a == b || color_distance(a, b, own_colors_) <= own_colors_.color_tolerance;
  }

  [[nodiscard]] bool is_in_doubt(std::uint32_t index, Pixel pixel) const {
    const TolerantTriangle& triangle = oracle_.triangle(index);
    return !triangle.clip && may_differ(triangle.given, own_edges_, oracle_.scene().canvas, pixel);
  }

  [[nodiscard]] bool is_certain(std::uint32_t index, Pixel pixel) const {
    return oracle_.must_show(index, pixel) && !is_in_doubt(index, pixel);
  }

  [[nodiscard]] std::pair<std::uint32_t, CallRule> hider_of(std::uint32_t index,
                                                            Pixel pixel) const {
    constexpr std::array rules{CallRule::none, CallRule::nearer, CallRule::redraw,
                               CallRule::same_constant};
    for (const Contender& other : contenders_[pixel]) {
      const DepthRule rule = oracle_.hides(other.triangle, index, pixel);
      if (rule == DepthRule::none || !is_certain(other.triangle, pixel)) continue;
      return {other.triangle, oracle_.scene().state.depth_test ? rules[static_cast<int>(rule)]
                                                               : CallRule::together};
    }
    return {0, CallRule::none};
  }

  /// The only triangle that has this colour there.
  [[nodiscard]] std::optional<std::uint32_t> winner_of(Pixel pixel,
                                                       std::optional<Color> color) const {
    std::optional<std::uint32_t> found;
    for (const Contender& each : contenders_[pixel]) {
      if (!color || !is_alike(each.color, *color)) continue;
      if (found) return std::nullopt;
      found = each.triangle;
    }
    return found;
  }

  const CallOracle& oracle_;
  const Fragments& alone_;
  ContendersByPixel contenders_;
  Contract own_colors_ = for_own_colors(oracle_.contract());
  Contract own_edges_ = without_fixed_choices(oracle_.contract());
};

std::string describe_winner(const WrongWinner& wrong, const CallOracle& oracle,
                            std::optional<Color> shown) {
  const std::string pixel = format_pixel(wrong.pixel);
  const char* call = oracle.scene().state.depth_test ? "Under the depth test" : "In one call";
  const auto depth = [&](std::size_t which) {
    return static_cast<float>(
        oracle.triangle(wrong.triangles[which]).surface.depth(oracle.sample(wrong.pixel)));
  };
  if (wrong.rule == CallRule::order)
    return fmt::format(
        "Drawn again with its triangles in the opposite order, the call changes {} in a way that "
        "no tie explains.",
        pixel);
  if (wrong.defect == Defect::missing)
    return fmt::format("{} {} is not drawn, although triangle {} alone draws it.", call, pixel,
                       wrong.triangles[0]);
  if (wrong.defect == Defect::extra)
    return fmt::format("{} {} is drawn, although no triangle alone draws it.", call, pixel);
  if (wrong.triangles.empty()) {
    return fmt::format("{} {} gets {}, which no triangle alone gives it.", call, pixel,
                       format_color(shown.value_or(Color{})));
  }
  const std::string start = fmt::format("{} shows triangle {} instead of {}", pixel,
                                        wrong.triangles[1], wrong.triangles[0]);
  if (wrong.rule == CallRule::together) return start + ", which comes later in the call.";
  if (wrong.rule == CallRule::nearer)
    return fmt::format("{}, which is nearer: their depths there are {} and {}.", start, depth(1),
                       depth(0));
  return fmt::format("{}. {}, and under depth-compare={}.", start,
                     wrong.rule == CallRule::redraw
                         ? "They have the same vertices"
                         : fmt::format("Both have the constant depth {}", depth(0)),
                     oracle.contract().depth_compare == Contract::DepthCompare::less
                         ? "less the earlier stays"
                         : "less-equal the later wins");
}

template <typename Judge>
std::vector<WrongWinner> wrong_winners(Size canvas, Judge judge) {
  std::vector<WrongWinner> found;
  for (int y = 0; y < canvas.height; ++y) {
    for (int x = 0; x < canvas.width && found.size() < max_marks; ++x) {
      if (auto wrong = judge(Pixel{x, y}, canvas.index({x, y}))) found.push_back(std::move(*wrong));
    }
  }
  return found;
}

}  // namespace

std::optional<Failure> find_wrong_winner(Subject& subject, const Case& scene,
                                         const CallOracle& oracle, const Fragments& alone) {
  const WinnerJudge judge(oracle, alone);
  const Picture shown = picture_of_call(subject, scene);
  std::vector<WrongWinner> found = wrong_winners(
      scene.canvas, [&](Pixel pixel, std::size_t at) { return judge.judge(pixel, shown[at]); });
  Picture backwards;
  if (found.empty() && oracle.scene().state.depth_test) {
    Case reversed = scene;
    std::ranges::reverse(reversed.triangles);
    backwards = picture_of_call(subject, reversed);
    found = wrong_winners(scene.canvas, [&](Pixel pixel, std::size_t at) {
      return shown[at] == backwards[at] ? std::nullopt
                                        : judge.judge_order(pixel, shown[at], backwards[at]);
    });
  }
  if (found.empty()) return std::nullopt;

  const WrongWinner& first = found[0];
  Failure failure{.defect = first.defect,
                  .message = describe_winner(first, oracle, shown[scene.canvas.index(first.pixel)]),
                  .triangles = first.triangles,
                  .expected = backwards.empty() ? tested(alone, oracle.scene(), oracle.contract())
                                                : judge.layers_of(backwards),
                  .actual = judge.layers_of(shown),
                  .expected_title = backwards.empty() ? "expected" : "opposite order",
                  .needs_mesh_call = true,
                  .rule = first.rule};
  std::ranges::sort(failure.triangles);
  for (const WrongWinner& each : found) failure.marks.push_back({each.pixel, each.defect});
  return failure;
}

}  // namespace rastercheck::internal
