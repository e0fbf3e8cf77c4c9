// The shortcuts that real rasterizers take are no defects, and defects that resemble them still
// are.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "kit/command.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

Ran with_habit(const Workspace& here, std::string_view habit, std::string_view command) {
  return here.shell(
      fmt::format("rastercheck {} {} --cflags=-DHABIT={}", command,
                  shell_quote((source_folder() / "tests/subjects/everyday.c").string()), habit));
}

class LongEachHabit : public testing::TestWithParam<const char*> {};

TEST_P(LongEachHabit, RaisesNoFalseAlarm) {
  const Workspace here;
  const Ran ran = with_habit(here, GetParam(), "check --cases 600");
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
}

INSTANTIATE_TEST_SUITE_P(Habits, LongEachHabit,
                         testing::Values("PLAIN", "UNSNAPPED_WEIGHTS", "CLAMPED_WEIGHTS", "Y_UP",
                                         "Y_UP_FLOORED", "BLENDS", "HUNDREDTHS", "TWENTY_BITS",
                                         "TRUNCATED_ABOUT_SAMPLE", "ROUNDED_ABOUT_SAMPLE"),
                         [](const auto& test) { return std::string(test.param); });

TEST(Habits, OnlyAFlipInFloatsIsGivenSlack) {
  const Workspace here;
  EXPECT_THAT(with_habit(here, "Y_UP", "probe").out, testing::HasSubstr("snap-slack=0.03125"));
  EXPECT_THAT(with_habit(here, "PLAIN", "probe").out,
              testing::AllOf(testing::HasSubstr("subpixel-bits=8 rounding=nearest-even"),
                             testing::Not(testing::HasSubstr("snap-slack"))));
}

TEST(Habits, RoundingThatDiffersByAxisKeepsAllItsBits) {
  const Workspace here;
  EXPECT_THAT(with_habit(here, "Y_UP_FLOORED", "probe").out,
              testing::HasSubstr("subpixel-bits=8 rounding=any"));
}

TEST(Habits, SnappingWithNoNameGetsTheNarrowestContractThatHoldsIt) {
  const Workspace here;
  for (const auto& [habit, found] :
       {std::pair{"HUNDREDTHS", "subpixel-bits=2 rounding=any"},
        {"TWENTY_BITS", "subpixel-bits=16 rounding=any"},
        {"TRUNCATED_ABOUT_SAMPLE", "subpixel-bits=8 rounding=any"},
        {"ROUNDED_ABOUT_SAMPLE", "subpixel-bits=8 rounding=nearest "}}) {
    EXPECT_THAT(with_habit(here, habit, "probe").out, testing::HasSubstr(found));
  }
}

TEST(Habits, ACastAfterAddingAHalfFailsOnlyBelowZeroAndIsNamed) {
  const Workspace here;
  const Ran ran = with_habit(here, "CAST_AFTER_HALF", "check -p coverage,off-canvas --cases 300");
  EXPECT_EQ(here.result("coverage").at("status"), "pass");
  EXPECT_EQ(here.result("off-canvas").at("status"), "fail");
  EXPECT_THAT(ran.out, testing::HasSubstr("Negative coordinates are snapped"));
}

TEST(Habits, TheFillRulesBiasInTheColoursIsNoRoundingError) {
  const Workspace here;
  EXPECT_EQ(with_habit(here, "BIASED_WEIGHTS", "check -p shading").status, 1);
}

}  // namespace
}  // namespace rastercheck::internal
