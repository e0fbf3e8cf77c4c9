// The causes of a wrong scissor.
#include <fmt/format.h>
#include <utility>

#include "core/contract/terms.hpp"
#include "infer/diagnose/cause.hpp"

namespace rastercheck::internal {
namespace {

/// `misread` gets the rectangle and the canvas that the subject is given.
void offer_rectangle(const CallSymptoms& now, CallFaults& faults, std::string text,
                     const std::function<Rect(Rect, Size)>& misread) {
  faults.push_back({std::move(text), now.misreading([=, &now](Case& scene) {
                      if (auto& rect = scene.state.scissor)
                        rect = within_canvas(misread(*rect, given_canvas(scene, now.contract)),
                                             scene.canvas);
                    })});
}

void propose_scissor_ignored(const CallSymptoms& now, CallFaults& faults) {
  offer_rectangle(now, faults,
                  "The scissor has no effect. Cut each triangle's bounding box down to it.",
                  [](Rect /*rect*/, Size canvas) { return whole_of(canvas); });
  const char* text = "An empty scissor is taken for none. It must let nothing through.";
  offer_rectangle(now, faults, text, [](Rect r, Size canvas) {
    return r.width * r.height == 0 ? whole_of(canvas) : r;
  });
  offer_rectangle(now, faults, text, [](Rect r, Size canvas) {
    return r.width + r.height == 0 ? whole_of(canvas) : r;
  });
  offer_rectangle(now, faults, text,
                  [](Rect r, Size canvas) { return r.width == 0 ? whole_of(canvas) : r; });
}

void propose_scissor_samples(const CallSymptoms& now, CallFaults& faults) {
  const auto is_right_with_one_sample = [&](Case scene) {
    return std::exchange(scene.state.samples, 1) > 1 && !now.judged(scene, now.contract).failure;
  };
  offer_if(now.all_wrong(is_right_with_one_sample), faults,
           "Only multisampled calls go wrong, and each is right with one sample. The scissor keeps "
           "or drops whole pixels, with all their samples.");
}

void propose_scissor_flipped(const CallSymptoms& now, CallFaults& faults) {
  offer_rectangle(now, faults,
                  "The scissor's y is counted from the other end of the canvas. Convert it with "
                  "height - y - the scissor's height.",
                  [](Rect r, Size canvas) {
                    return Rect{r.x, canvas.height - r.y - r.height, r.width, r.height};
                  });
}

void propose_scissor_bounds(const CallSymptoms& now, CallFaults& faults) {
  for (const int by : {1, -1}) {
    for (const Pixel axes : {Pixel{1, 1}, {1, 0}, {0, 1}}) {
      const Pixel more{by * axes.x, by * axes.y};
      const auto text = [&](const char* end) {
        return fmt::format(
            "The scissor {} in {}. It holds x from its own x up to but not including x + width, "
            "and likewise y.",
            end,
            axes.y == 0   ? "x"
            : axes.x == 0 ? "y"
                          : "x and y");
      };
      offer_rectangle(now, faults, text(by > 0 ? "ends a pixel late" : "ends a pixel early"),
                      [=](Rect r, Size /*canvas*/) {
                        return Rect{r.x, r.y, r.width + more.x, r.height + more.y};
                      });
      offer_rectangle(
          now, faults, text(by > 0 ? "starts a pixel early" : "starts a pixel late"),
          [=](Rect r, Size /*canvas*/) {
            return Rect{r.x - more.x, r.y - more.y, r.width + more.x, r.height + more.y};
          });
    }
  }
}

/// Each end of the range is moved to a multiple of the block: down, not at all, or up.
std::pair<int, int> aligned_range(int start, int length, int block, Pixel ways) {
  const auto aligned = [&](int at, int way) {
    return way == 0 ? at : (at + (way > 0 ? block - 1 : 0)) / block * block;
  };
  const int first = aligned(start, ways.x);
  return {first, aligned(start + length, ways.y) - first};
}

void propose_scissor_blocks(const CallSymptoms& now, CallFaults& faults) {
  for (const Size block :
       {Size{2, 2}, {4, 4}, {8, 8}, {16, 16}, {32, 32}, {2, 1}, {4, 1}, {8, 1}}) {
    for (const Pixel ways : {Pixel{-1, 1}, {-1, 0}, {0, 1}, {1, 1}, {-1, -1}, {1, -1}}) {
      for (const bool heeds_empty : {true, false}) {
        offer_rectangle(
            now, faults,
            fmt::format("The scissor is applied to whole blocks of {}x{} pixels. Mask each pixel "
                        "of a block that its border crosses.",
                        block.width, block.height),
            [=](Rect r, Size /*canvas*/) {
              const auto [x, width] = aligned_range(r.x, r.width, block.width, ways);
              const auto [y, height] = aligned_range(r.y, r.height, block.height, ways);
              return heeds_empty && r.width * r.height == 0 ? r : Rect{x, y, width, height};
            });
      }
    }
  }
}

void propose_scissor_origin(const CallSymptoms& now, CallFaults& faults) {
  offer_rectangle(now, faults,
                  "The scissor's width and height are taken for its far corner. Add its x and y to "
                  "them, or subtract those from the pixel's.",
                  [](Rect r, Size /*canvas*/) {
                    return Rect{r.x, r.y, r.width - r.x, r.height - r.y};
                  });
  offer_rectangle(now, faults,
                  "The scissor starts at (0,0) whatever its x and y. Subtract those from the "
                  "pixel's before comparing with its size.",
                  [](Rect r, Size /*canvas*/) {
                    return Rect{0, 0, r.width, r.height};
                  });
  offer_rectangle(now, faults,
                  "Only the scissor's far sides cut. Start the bounding box at its x and y too.",
                  [](Rect r, Size /*canvas*/) {
                    return Rect{0, 0, r.x + r.width, r.y + r.height};
                  });
}

void propose_scissor_prestep(const CallSymptoms& now, CallFaults& faults) {
  faults.push_back(
      {"The right pixels are drawn, but their values change where the scissor cuts off the start "
       "of a triangle. Step "
       "colour, depth, u and v over the rows and columns that are skipped.",
       {},
       [&now](const JudgedCall& each) {
         Case from_the_corner = each.scene;
         const Rect r = each.scene.state.scissor.value_or(Rect{});
         from_the_corner.state.scissor = {0, 0, r.x + r.width, r.y + r.height};
         const bool is_about_values =
             each.failure.defect == Defect::miscolored || each.scene.state.depth_test;
         return is_about_values && now.passes(from_the_corner);
       }});
}

}  // namespace

Cause scissor_ignored_cause() {
  return call_cause("scissor-ignored", Feature::scissor, propose_scissor_ignored);
}

Cause scissor_samples_cause() {
  return call_cause("scissor-samples", Feature::scissor, propose_scissor_samples);
}

Cause scissor_flipped_cause() {
  return call_cause("scissor-flipped", Feature::scissor, propose_scissor_flipped);
}

Cause scissor_bounds_cause() {
  return call_cause("scissor-bounds", Feature::scissor, propose_scissor_bounds);
}

Cause scissor_blocks_cause() {
  return call_cause("scissor-blocks", Feature::scissor, propose_scissor_blocks);
}

Cause scissor_origin_cause() {
  return call_cause("scissor-origin", Feature::scissor, propose_scissor_origin);
}

Cause scissor_prestep_cause() {
  return call_cause("scissor-prestep", Feature::scissor, propose_scissor_prestep);
}

}  // namespace rastercheck::internal
