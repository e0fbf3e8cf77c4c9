#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "core/scene_file.hpp"
#include "kit/error_of.hpp"
#include "subject/isolated.hpp"

namespace rastercheck::internal::isolation_test {

using testing::ElementsAre;
using testing::HasSubstr;

/// Draws the pixel of the first vertex, and misbehaves if that is in column 2.
template <auto misbehave>
SubjectSource dotter() {
  return subject_from("dotter", {[](rastercheck_canvas* canvas, const rastercheck_vertex* v) {
                        rastercheck_put(canvas, static_cast<int>(v->x), static_cast<int>(v->y),
                                        v->color);
                        if (v->x == 2) misbehave(canvas);
                      }});
}

/// One triangle for each column, in row 1 of a 4x3 canvas whose stride is 6.
Case dots(std::initializer_list<int> columns, Color color = white) {
  Case scene{.canvas = {4, 3}, .padding = 2};
  for (const int x : columns)
    scene.add({vertex(x, 1, color), vertex(0, 0, color), vertex(1, 0, color)});
  return scene;
}

/// Expects the fault, and that the subject then works again. Returns the scene that was blamed.
Case expect_fault(IsolatedSubject& subject, FaultKind kind, const std::string& message) {
  Case blamed;
  try {
    subject.draw(dots({0, 2, 3}), {});
    ADD_FAILURE() << "no fault";
  } catch (const SubjectFault& fault) {
    EXPECT_EQ(fault.kind, kind);
    EXPECT_THAT(fault.what(), HasSubstr(message));
    blamed = fault.scene;
  }
  EXPECT_THAT(subject.draw(dots({1}), {}).spans, ElementsAre(Span{1, 1, 2}));
  return blamed;
}

template <auto misbehave>
Case expect_fault(FaultKind kind, const std::string& message) {
  IsolatedSubject subject(dotter<misbehave>());
  return expect_fault(subject, kind, message);
}

template <int offset>
void write_at(rastercheck_canvas* canvas) {
  canvas->pixels[offset] = white;
}

void put_again(rastercheck_canvas* canvas) { rastercheck_put(canvas, 2, 1, white); }
void segfault(rastercheck_canvas* /*canvas*/) { std::raise(SIGSEGV); }
void leave(rastercheck_canvas* /*canvas*/) { _exit(0); }
void throw_up(rastercheck_canvas* /*canvas*/) { throw std::out_of_range("row 9"); }
void complain(rastercheck_canvas* /*canvas*/) {
  std::puts("bad edge");
  std::abort();
}
void sleep_for_ever(rastercheck_canvas* /*canvas*/) {
  while (true) pause();
}

TEST(Isolation, GivesALayerForEachTriangleOrOneForTheMesh) {
  IsolatedSubject subject(dotter<put_again>());
  const Fragments alone = subject.draw(dots({1, 2}), {});
  ASSERT_EQ(alone.size(), 2U);
  EXPECT_THAT(alone.spans, ElementsAre(Span{1, 1, 2}, Span{1, 2, 3}));
  EXPECT_THAT(alone.repeated, ElementsAre(Pixel{2, 1}));
  const Fragments mesh = subject.draw(dots({0, 1}), {.as_mesh = true, .colors = true});
  ASSERT_EQ(mesh.size(), 1U);
  EXPECT_THAT(mesh.spans, ElementsAre(Span{1, 0, 2}));
  EXPECT_THAT(mesh.colors, ElementsAre(white, white));
}

TEST(Isolation, SeesAPixelDrawnInTheColourOfTheBackground) {
  const auto show_background = [](rastercheck_canvas* canvas, const rastercheck_vertex* /*v*/) {
    canvas->pixels[0] = canvas->pixels[1];
    canvas->pixels[0].r ^= 1;
  };
  Color background =
      make_subject({show_background})->draw(dots({0}), {.colors = true}).colors.at(0);
  background.r ^= 1;
  IsolatedSubject subject(dotter<put_again>());
  const Fragments layers = subject.draw(dots({1, 3}, background), {.colors = true});
  EXPECT_THAT(layers.colors, ElementsAre(background, background));
  EXPECT_THAT(layers.repeated, testing::IsEmpty());
}

TEST(Isolation, ACrashIsBlamedOnItsTriangle) {
  const Case blamed = expect_fault<segfault>(FaultKind::crash, "was killed by signal 11");
  EXPECT_EQ(format_scene(blamed), format_scene(dots({2})));
}

TEST(Isolation, ACrashQuotesWhatTheSubjectPrinted) {
  expect_fault<complain>(FaultKind::crash, "after printing:\nbad edge");
}

TEST(Isolation, ExitingOrThrowingIsACrash) {
  expect_fault<leave>(FaultKind::crash, "exited with status 0");
  expect_fault<throw_up>(FaultKind::crash, "threw an exception: row 9");
}

TEST(Isolation, AHangIsBlamedOnItsTriangle) {
  IsolatedSubject subject(dotter<sleep_for_ever>());
  subject.timeouts().allowance = 0.3;
  const Case blamed = expect_fault(subject, FaultKind::hang, "did not return");
  EXPECT_EQ(format_scene(blamed), format_scene(dots({2})));
}

TEST(Isolation, FindsAWriteBeforeTheRows) {
  expect_fault<write_at<-1>>(FaultKind::stray_write, "pixels[-1] (row -1, column 5)");
  expect_fault<write_at<-600'000>>(FaultKind::stray_write, "(row -100000, column 0)");
}

TEST(Isolation, FindsAWriteBetweenTheRows) {
  expect_fault<write_at<4>>(FaultKind::stray_write, "pixels[4] (row 0, column 4)");
  expect_fault<write_at<17>>(FaultKind::stray_write, "pixels[17] (row 2, column 5)");
}

TEST(Isolation, FindsAWriteAfterTheRows) {
  expect_fault<write_at<18>>(FaultKind::stray_write, "pixels[18] (row 3, column 0)");
  expect_fault<write_at<6'000'000>>(FaultKind::stray_write, "(row 1000000, column 0)");
}

TEST(Isolation, CanvasesOfAnySizeStartBlank) {
  IsolatedSubject subject(dotter<put_again>());
  for (const Size size : {Size{300, 200}, {4, 2}, {1000, 1000}, {300, 200}}) {
    Case scene = dots({3});
    scene.canvas = size;
    EXPECT_THAT(subject.draw(scene, {}).spans, ElementsAre(Span{1, 3, 4}));
  }
}

TEST(Isolation, ASubjectThatCannotStartIsAnErrorNotAFinding) {
  IsolatedSubject dying({"dying", []() -> std::unique_ptr<Subject> { _exit(3); }});
  EXPECT_EQ(error_of([&] { dying.info(); }),
            "dying: before it could be given a triangle, it exited with status 3");
  IsolatedSubject empty(subject_from("empty", {}));
  EXPECT_THAT(error_of([&] { empty.info(); }), HasSubstr("needs a draw function"));
}

}  // namespace rastercheck::internal::isolation_test
