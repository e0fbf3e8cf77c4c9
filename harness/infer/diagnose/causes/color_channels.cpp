#include <fmt/format.h>
#include <fmt/ranges.h>
#include "infer/diagnose/cause.hpp"

namespace rastercheck::internal {
namespace {

/// A channel of the result takes `choice % 4` of the first corner, `choice / 4 % 4` of the second
/// and `choice / 16` of the third. After those come the constants 0 and 255.
constexpr int channel_choices = 66;

double channel_from(int choice, const DrawnTriangle& triangle, Pixel pixel) {
  if (choice >= 64) return 255.0 * (choice - 64);
  Triangle mixed = triangle.given;
  for (int i = 0; i < 3; ++i)
    mixed[i].color.r = channels(triangle.given[i].color)[choice >> (2 * i) & 3];
  return triangle.model.interpolate(mixed, edge_values(triangle.set_up, pixel, triangle.model))[0];
}

/// Corners may have been put in one winding before their channels were mixed.
int choice_for(int choice, const DrawnTriangle& triangle, int swapped_winding) {
  if (choice >= 64 || triangle.set_up.winding != swapped_winding) return choice;
  return (choice & 3) | (choice >> 4) << 2 | (choice >> 2 & 3) << 4;
}

/// For each channel and choice, at the first pixels of the wrong triangles.
std::array<std::array<double, channel_choices>, 4> errors_of_choices(const Symptoms& symptoms,
                                                                     int swapped_winding) {
  std::array<std::array<double, channel_choices>, 4> errors{};
  for (const Comparison& each :
       std::span(symptoms.wrong).first(std::min<std::size_t>(symptoms.wrong.size(), 40))) {
    const DrawnTriangle triangle{symptoms.predictor.model(), each.triangle(),
                                 each.experiment->canvas, each.set_up};
    const Span first = each.experiment->drawn.spans[0];
    for (int choice = 0; choice < channel_choices; ++choice) {
      const double value = channel_from(choice_for(choice, triangle, swapped_winding), triangle,
                                        {first.begin, first.y});
      for (int c = 0; c < 4; ++c)
        errors[c][choice] +=
            std::fmin(8, std::abs(value - channels(each.experiment->drawn.colors[0])[c]));
    }
  }
  return errors;
}

void propose_channels(const Symptoms& symptoms, std::vector<Fault>& faults) {
  if (symptoms.aspect != Aspect::color || symptoms.wrong.empty()) return;
  for (const int swapped_winding : {0, -1, 1}) {
    const auto errors = errors_of_choices(symptoms, swapped_winding);
    Channels best{};
    std::vector<const char*> wrong;
    for (int c = 0; c < 4; ++c) {
      best[c] = static_cast<int>(std::ranges::min_element(errors[c]) - errors[c].begin());
      if (errors[c][best[c]] + 8 > errors[c][21 * c] ||
          (c == 3 && symptoms.contract().alpha == Alpha::ignored))
        best[c] = 21 * c;
      if (best[c] != 21 * c) wrong.push_back(std::array{"red", "green", "blue", "alpha"}[c]);
    }
    if (wrong.empty()) continue;
    faults.push_back(
        {.text = fmt::format("The result's {} {} from another channel or a constant, at one corner "
                             "or at all. A pixel is r, g, b, a in memory.",
                             fmt::join(wrong, " and "), wrong.size() == 1 ? "comes" : "come"),
         .interpolate = [=](const DrawnTriangle& triangle, Pixel pixel, Shade& shade) {
           for (int c = 0; c < 4; ++c)
             shade[c] = best[c] == 21 * c
                            ? shade[c]
                            : channel_from(choice_for(best[c], triangle, swapped_winding), triangle,
                                           pixel);
         }});
  }
}

bool is_right_in_every_grey(const Symptoms& now, const Comparison& each) {
  const bool has_alpha = now.contract().alpha != Alpha::ignored;
  for (int c = 0; c < (has_alpha ? 4 : 3); ++c) {
    Triangle grey = each.triangle();
    for (Vertex& v : grey) {
      const int level = channels(v.color)[c];
      v.color = color_of({level, level, level, has_alpha ? level : 255});
    }
    if (!now.is_right(each.experiment->with(grey))) return false;
  }
  return true;
}

/// For a mixing that is none of those, such as one along edges alone.
std::optional<Trigger> find_mixed_channels(const Symptoms& symptoms) {
  if (symptoms.aspect != Aspect::color || !symptoms.are_gross()) return std::nullopt;
  return Trigger{
      "Each wrong triangle is right once all its channels are copies of any one of them. Somewhere "
      "one channel is used for another.",
      [](const Symptoms& /*now*/, const Comparison& /*each*/) { return true; },
      is_right_in_every_grey};
}

}  // namespace

Cause color_channels_cause() {
  return {.name = "color-channels", .propose = propose_channels, .trigger = find_mixed_channels};
}

}  // namespace rastercheck::internal
