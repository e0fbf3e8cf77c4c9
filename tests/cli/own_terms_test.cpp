// Subjects with their own pixels, canvas and input, and with limits that they declare.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "kit/command.hpp"
#include "support/text.hpp"

namespace rastercheck::internal::own_terms_test {

using testing::HasSubstr;

struct Row {
  const char* name;
  const char* habits;
  const char* terms;
  const char* fails = "";  ///< A property; none if the subject is right on these terms.
  const char* says = "";   ///< In its finding.
};

std::string command(const char* verb, std::string_view habits, std::string_view terms) {
  return fmt::format("HABITS=' {} ' rastercheck {} {} --set '{} '", habits, verb,
                     shell_quote(RASTERCHECK_OWN_TERMS), terms);
}

const auto by_name = [](const auto& test) { return std::string(test.param.name); };

class LongOwnTerms : public testing::TestWithParam<Row> {};

TEST_P(LongOwnTerms, ARightSubjectPassesAndIsJudgedExactly) {
  const Workspace here;
  const Row& row = GetParam();
  const Ran ran = here.shell(command("check", row.habits, row.terms) + " --cases 400 --jobs 1");
  ASSERT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_THAT(ran.out, HasSubstr("fill-rule=top-left subpixel-bits=8 "));
  EXPECT_THAT(ran.out, testing::Not(HasSubstr("vertex-error")));
  for (const char* name : {"watertight", "coverage", "translation", "range", "safety"})
    EXPECT_GE(here.result(name).at("cases"), 150) << name;
  EXPECT_GT(here.result("coverage").at("ties"), 500);
}

INSTANTIATE_TEST_SUITE_P(
    Each, LongOwnTerms,
    testing::Values(Row{"bgra8", "", "pixel-format=bgra8"}, Row{"rgb8", "", "pixel-format=rgb8"},
                    Row{"rgb565", "", "pixel-format=rgb565"},
                    Row{"rgb555", "packed", "pixel-format=rgb555 stride=width"},
                    Row{"gray8", "", "pixel-format=gray8"}, Row{"mono", "", "pixel-format=mono"},
                    Row{"fixed", "fixed y_up", "canvas=84x48 pixel-format=mono"},
                    Row{"narrow", "", "max-canvas=320x24"}, Row{"clip", "clip", "input=clip"},
                    Row{"clip_up", "clip y_up z_from_zero", "input=clip clip-z=zero-to-one"},
                    Row{"clip_fixed", "clip fixed", "input=clip canvas=84x48"},
                    Row{"lines", "lines", "zero-area=line"},
                    Row{"min_area", "min_area", "min-area=0.5"},
                    Row{"max_triangle", "max_triangle", "max-triangle=100x50"},
                    Row{"least_max_triangle", "", "max-triangle=8x8"},
                    Row{"drops", "drops", "off-canvas=dropped"},
                    Row{"unclamped", "unclamped", "off-canvas=forbidden"},
                    Row{"unclamped_fixed", "unclamped fixed", "off-canvas=forbidden canvas=84x48"},
                    Row{"runs", "runs", "perspective-step=16"}),
    by_name);

class BrokenTerms : public testing::TestWithParam<Row> {};

TEST_P(BrokenTerms, FailWithASmallSceneThatReplays) {
  const Workspace here;
  const Row& row = GetParam();
  const Ran ran = here.shell(command("check", row.habits, row.terms) +
                             " --jobs 1 --without-diagnosis -p " + row.fails);
  ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
  const auto failure = here.result(row.fails).at("failure");
  EXPECT_LE(failure.at("triangles"), 2);
  EXPECT_THAT(failure.at("message").get<std::string>(), HasSubstr(row.says));
  const Ran again = here.shell(fmt::format("{} -p {} rastercheck-out/{}",
                                           command("replay", row.habits, row.terms), row.fails,
                                           failure.at("scene").get<std::string>()));
  EXPECT_EQ(again.status, 1) << again.out << again.err;
}

INSTANTIATE_TEST_SUITE_P(
    LongEach, BrokenTerms,
    testing::Values(Row{"bgra8", "swapped", "pixel-format=bgra8", "shading"},
                    Row{"rgb8", "past_row", "pixel-format=rgb8", "safety", "memory["},
                    Row{"rgb565", "swapped", "pixel-format=rgb565", "shading"},
                    Row{"rgb555", "packed", "pixel-format=rgb555", "safety", "memory["},
                    Row{"gray8", "inclusive", "pixel-format=gray8", "no-double-draw", "both draw"},
                    Row{"mono", "past_row", "pixel-format=mono", "safety", "memory["},
                    Row{"fixed", "fixed last_column", "canvas=84x48", "coverage", "misses (83,"},
                    Row{"clip", "clip no_divide", "input=clip shading=perspective", "range"},
                    Row{"clip_z", "clip z_from_zero", "input=clip", "safety", "signal"},
                    Row{"long_lines", "lines long_lines", "zero-area=line", "degenerate"},
                    Row{"min_area", "min_area", "min-area=0.25", "coverage", "misses"},
                    Row{"max_triangle", "max_triangle", "max-triangle=100x60", "range", "misses"},
                    Row{"half_dropped", "half_dropped", "off-canvas=dropped", "off-canvas",
                        "misses"},
                    Row{"unclamped", "unclamped", "off-canvas=dropped", "safety", "outside the"},
                    Row{"runs", "runs", "perspective-step=4", "shading"}),
    by_name);

TEST(LongDesigns, AFindingNamesTheDeclarationThatAcceptsIt) {
  for (const Row& row : {Row{"", "lines", "", "degenerate", "zero-area=line"},
                         Row{"", "min_area", "", "coverage", "min-area=0.5"},
                         Row{"", "drops", "", "off-canvas", "off-canvas=dropped"},
                         Row{"", "runs", "", "shading", "perspective-step=16"}}) {
    const Workspace here;
    const Ran ran = here.shell(command("check", row.habits, "") + " --jobs 1 -p " + row.fails);
    ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
    EXPECT_EQ(here.result(row.fails).at("failure").value("accepted_by", ""), row.says);
  }
}

TEST(LongDesigns, AnotherDefectIsDiagnosedUnderEach) {
  for (const char* terms :
       {"min-area=0.5", "off-canvas=forbidden", "max-triangle=9x9 canvas=84x48"}) {
    const Workspace here;
    const Ran ran =
        here.shell(command("check", "inclusive", terms) + " --jobs 1 -p no-double-draw");
    ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
    EXPECT_EQ(here.result("no-double-draw").at("failure").at("cause"), "inclusive-edges") << terms;
  }
}

TEST(LongDesigns, AViewportIsDiagnosedOnTheCanvasThatWasGiven) {
  const Workspace here;
  const Ran ran =
      here.shell(command("check", "clip short_viewport", "input=clip") + " --jobs 1 -p coverage");
  ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
  EXPECT_EQ(here.result("coverage").at("failure").at("cause"), "scaled-viewport");
}

TEST(OwnTerms, ASceneThatTheyExcludeIsRefused) {
  const Workspace here;
  write_file(here / "a.scene", "canvas 90 8\ntriangle (-1, 0) (80, 0) (0, 8)");
  for (const auto& [terms, message] : {std::pair{"canvas=84x48", "fixed one"},
                                       {"max-canvas=100x8 max-triangle=80x8", "max-triangle"},
                                       {"off-canvas=forbidden", "leaves the canvas"}}) {
    const Ran ran = here.shell(command("replay", "", terms) + " a.scene");
    EXPECT_EQ(ran.status, 2) << terms;
    EXPECT_THAT(ran.err, HasSubstr(message));
  }
}

TEST(OwnTerms, PutStoresEveryFormatAsTheHarnessReadsIt) {
  const Workspace here;
  write_file(here / "a.scene",
             "canvas 11 3\ntriangle (0, 0) (11, 0) rgb(9,200,90) (11, 3) rgb(0,0,0)");
  ASSERT_EQ(here.shell("rastercheck new mine.c && cc -shared -fPIC -I\"$(dirname \"$(command -v "
                       "rastercheck)\")/../include\" mine.c -o mine.so -lm")
                .status,
            0);
  for (const char* format : {"bgra8", "rgb8", "rgb565", "rgb555", "gray8", "mono"}) {
    const Ran ran =
        here.shell(fmt::format("rastercheck replay ./mine.so a.scene -p "
                               "coverage,no-double-draw,safety,shading --set pixel-format={}{}",
                               format, format == std::string("mono") ? " --set shading=none" : ""));
    EXPECT_EQ(ran.status, 0) << format << ran.out << ran.err;
  }
}

}  // namespace rastercheck::internal::own_terms_test
