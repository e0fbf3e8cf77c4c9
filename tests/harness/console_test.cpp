#include "report/console/console.hpp"

#include <gmock/gmock.h>

#include <sstream>

#include "kit/sample_results.hpp"
#include "report/console/progress.hpp"
#include "report/console/table.hpp"
#include "report/console/terminal.hpp"
#include "report/groups.hpp"

namespace rastercheck::internal {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

TEST(Console, DrawsExpectedBesideActual) {
  EXPECT_EQ(format_finding(sample_finding(), {}), R"(Pixel (1,1) is drawn by no triangle.
Samples on an edge are left out.

     expected    actual
     0 1 2       0 1 2
  0  0 0 1       0 0 1
  1  0 1 1       0 o 1
  2  1 1 1       1 1 1

  o missing   0-9 drawn by that triangle   samples at (x+0.5, y+0.5)
  3x3 canvas, 2 triangles
  triangle 0: (0, 0) (3, 0) (0, 3)
  triangle 1: (3, 0) (3, 3) (0, 3)
)");
}

TEST(Console, NumbersAWindowInCanvasCoordinates) {
  Finding finding = sample_finding();
  finding.window = {{1, 1}, {2, 1}};
  EXPECT_THAT(format_finding(finding, {}),
              AllOf(HasSubstr("     1 2         1 2\n  1  1 1         o 1\n"),
                    HasSubstr("showing 2x1 pixels from (1,1)")));
}

TEST(Console, ListsColorsAndPrefersTheTrianglesAtFault) {
  constexpr Color red{255, 0, 0, 255};
  Finding finding = sample_finding();
  finding.scene.vertices[0] = vertex(0, 0, red, 2);
  for (int i = 0; i < 20; ++i) {
    finding.scene.add({vertex(0, 0, red), vertex(1, 0, red), vertex(0, 1, red)});
  }
  finding.failure.triangles = {17};
  EXPECT_THAT(format_finding(finding, {}),
              AllOf(HasSubstr("triangle 0: (0, 0) rgba(255,0,0,255) w=2 (3, 0) rgba(255,255,"),
                    EndsWith("17: (0, 0) (1, 0) (0, 1) all rgba(255,0,0,255)\n  and 12 more\n")));
}

TEST(Console, ShowsNoActualPictureOfACrash) {
  Finding finding = sample_finding();
  finding.failure.actual = {};
  finding.failure.marks.clear();
  EXPECT_THAT(format_finding(finding, {}),
              AllOf(HasSubstr("1  0 1 1\n"), Not(HasSubstr("actual"))));
}

TEST(Console, GivesTheContractRemarksFilesAndSummary) {
  EXPECT_THAT(
      format_results(sample_results(), "my out", {}),
      AllOf(
          HasSubstr("mine.c: fails watertight\n  A first attempt.\n  set:      fill-rule=top-left\n"
                    "  probed:   subpixel-bits=4\n"),
          HasSubstr("It is slow."), HasSubstr("skip        0          0  it has no colour"),
          HasSubstr("rastercheck replay mine.c 'my out/mine.c/watertight.scene'\n"),
          HasSubstr("my out/mine.c/watertight.png\n"), Not(HasSubstr("\x1b")),
          EndsWith("1 passed, 1 failed, 1 skipped (1208 cases, 34040 triangles, seed 1)\n")));
}

TEST(Console, ShowsARemarkOnceIfEverySubjectHasIt) {
  Results results = sample_results();
  results.subjects.push_back(results.subjects.front());
  results.subjects.back().name = "other.c";
  results.subjects.back().properties.push_back({.name = "batch", .reason = "no mesh call"});
  EXPECT_THAT(format_results(results, "out", {}),
              HasSubstr("Every subject\n  shading skipped: it has no colour\n\n"
                        "other.c\n  batch skipped: no mesh call\n\n"));
}

TEST(Console, CountsFamiliesAndTiesOnlyIfVerbose) {
  EXPECT_THAT(
      format_results(sample_results(), "out", {.verbose = true}),
      HasSubstr("coverage: 1200 cases, 34000 triangles, 56 exact ties judged\n    fan=1200"));
  EXPECT_THAT(format_results(sample_results(), "out", {}), Not(HasSubstr("exact ties")));
}

TEST(Console, SaysThatARunIsIncomplete) {
  Results results;
  results.complete = false;
  EXPECT_THAT(format_results(results, "out", {}), HasSubstr("incomplete"));
}

TEST(Console, LetsNoEscapeSequenceThroughFromASubject) {
  Results results = sample_results();
  SubjectResult& subject = results.subjects[0];
  subject.name = subject.description = subject.notes[0] = "\x1b[2J\xff";
  subject.properties[0].finding->failure.message = subject.name;
  subject.properties[0].replay = subject.name;
  EXPECT_EQ(format_results(results, "out", {}).find_first_of("\x1b\xff"), std::string::npos);
  EXPECT_THAT(format_results(results, "out", {.color = true}), HasSubstr("\x1b[31mFAIL\x1b[0m"));
}

TEST(Table, HasARowForEachProperty) {
  Results results = sample_results();
  results.subjects.push_back({.name = "né", .properties = {passed_property("coverage")}});
  results.subjects.push_back({.name = "c", .properties = {passed_property("shading")}});
  EXPECT_EQ(format_table(results, false),
            "property    mine.c  né    c\n"
            "watertight  FAIL    -     -\n"
            "coverage    pass    pass  -\n"
            "shading     skip    -     pass\n");
}

TEST(Table, FitsSixteenLongNamesByNumberingThem) {
  Results results;
  for (char letter = 'a'; letter < 'a' + 16; ++letter) {
    results.subjects.push_back(
        {.name = std::string(60, letter), .properties = {passed_property("no-double-draw")}});
    std::istringstream lines(format_table(results, false));
    EXPECT_THAT(lines.str(), HasSubstr(std::string(60, letter)));
    for (std::string line; std::getline(lines, line);) EXPECT_LE(line.size(), report_columns);
  }
}

TEST(Groups, ShowOneCauseOnceWithItsSmallestScene) {
  Finding smaller = sample_finding();
  smaller.scene.triangles.pop_back();
  Finding unknown = sample_finding();
  unknown.diagnosis = {};
  Results results = sample_results();
  results.subjects[0].properties = {failed_property("a"), failed_property("b", unknown),
                                    failed_property("c"), failed_property("d", smaller),
                                    failed_property("e", unknown)};
  std::string shown;
  for (const FindingGroup& group : group_findings(results.subjects[0])) shown += group.shown->name;
  EXPECT_EQ(shown, "dbe");
  EXPECT_THAT(format_results(results, "out", {}),
              AllOf(HasSubstr("also fails a, c."), Not(HasSubstr("FAIL mine.c: a"))));
}

TEST(Wrapping, KeepsEveryWord) {
  const std::string word(60, 'x');
  const std::string long_word(150, 'y');
  EXPECT_EQ(wrapped("a: ", word + " " + word + "\n" + long_word + " z"),
            "a: " + word + "\n   " + word + "\n   " + long_word + "\n   z\n");
}

TEST(ProgressLine, GivesTheTimeLeftOnlyOnceTheRunIsLong) {
  EXPECT_EQ(format_progress({"mine.c", "golden", 1500, 0.25, 1}, 80),
            "mine.c: golden  25%  cases: 1,500");
  EXPECT_THAT(format_progress({"mine.c", "golden", 1500, 0.25, 10}, 80),
              EndsWith("about 30 s left"));
  EXPECT_EQ(format_progress({"mine.c", "probing", 0, 0, 10}, 80), "mine.c: probing  0%");
  EXPECT_EQ(format_progress({"a/long/path/mine.c", "probing", 0, 0, 0}, 19), "mine.c: probing  0%");
}

TEST(ProgressLine, IsSilentWithoutATerminal) {
  testing::internal::CaptureStderr();
  show_progress({"mine.c", "golden", 1, 0.5, 1});
  const Activity activity("reading");
  show_activity(&activity, true);
  show_activity(nullptr, false);
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

}  // namespace
}  // namespace rastercheck::internal
