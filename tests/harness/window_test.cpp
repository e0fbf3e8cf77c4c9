// On a large canvas only the surroundings of each triangle are read. Nothing may escape that.
#include <gmock/gmock.h>

#include "kit/for_all.hpp"
#include "subject/subject.hpp"

namespace rastercheck::internal::window_test {

constexpr Size canvas{160, 120};

Case triangles_at(const std::vector<Pixel>& places) {
  Case scene{.canvas = canvas, .padding = 8};
  for (const auto [x, y] : places) scene.add({vertex(x, y), vertex(x + 3, y), vertex(x, y + 3)});
  return scene;
}

std::unique_ptr<Subject> subject_that(const std::function<void(rastercheck_canvas*, Pixel)>& draws,
                                      const std::string& settings = "") {
  static std::function<void(rastercheck_canvas*, Pixel)> latest;
  latest = draws;
  return make_subject({[](rastercheck_canvas* on, const rastercheck_vertex* v) {
                        latest(on, {static_cast<int>(v->x), static_cast<int>(v->y)});
                      }},
                      settings);
}

TEST(Windows, GiveEveryPixelToTheCallThatDrewItWhereverItIs) {
  EXPECT_TRUE(for_all(300, [] {
    std::vector<Pixel> places(any_between(2, 6));
    for (Pixel& place : places) place = {any_between(0, 7) * 20, any_between(0, 2) * 50};
    // One triangle also writes where another one draws, or where none does.
    const Pixel culprit = places[any_between(0, static_cast<int>(places.size()) - 1)];
    const Pixel stray = any_of({places.front(), places.back(), Pixel{159, 119}, Pixel{75, 25}});
    const auto subject = subject_that(
        [&](rastercheck_canvas* on, Pixel at) {
          rastercheck_put(on, at.x, at.y, white);
          if (at == culprit && at != stray) rastercheck_put(on, stray.x, stray.y, white);
        },
        any_of({"", "pixel-format=rgb8", "pixel-format=mono"}));
    const Fragments drawn = subject->draw(triangles_at(places), {});
    RC_ASSERT(drawn.size() == places.size());
    RC_ASSERT(drawn.repeated.empty());
    for (std::size_t i = 0; i < places.size(); ++i) {
      RC_ASSERT(drawn[i].contains(places[i]));
      RC_ASSERT(drawn[i].spans.size() == (places[i] == culprit && culprit != stray ? 2U : 1U));
    }
  }));
}

TEST(Windows, KeepAStrayPixelThatDoesNotComeAgain) {
  int calls = 0;
  const auto subject = subject_that([&](rastercheck_canvas* on, Pixel /*at*/) {
    if (++calls == 1) rastercheck_put(on, 150, 100, white);
  });
  EXPECT_TRUE(joined(subject->draw(triangles_at({{0, 0}, {9, 9}}), {}))[0].contains({150, 100}));
}

TEST(Windows, FindAWriteBetweenTheRows) {
  const auto subject = subject_that([](rastercheck_canvas* on, Pixel /*at*/) {
    on->pixels[90 * on->stride + on->width] = white;
  });
  EXPECT_THROW(subject->draw(triangles_at({{0, 0}, {9, 9}}), {}), SubjectFault);
}

TEST(Windows, CallEachTriangleOnceWhenTheWayOfTheRowsIsKnown) {
  for (const bool flips : {false, true}) {
    int calls = 0;
    const auto subject = subject_that([&](rastercheck_canvas* on, Pixel at) {
      ++calls;
      rastercheck_put(on, at.x, flips ? on->height - 1 - at.y : at.y, white);
    });
    const Case scene = triangles_at({{0, 0}, {9, 9}, {50, 20}});
    subject->draw(scene, {});
    calls = 0;
    EXPECT_EQ(subject->draw(scene, {}).spans.size(), 3);
    EXPECT_EQ(calls, 3) << flips;
  }
}

}  // namespace rastercheck::internal::window_test
