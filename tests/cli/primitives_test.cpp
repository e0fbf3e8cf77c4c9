// Polygons, lines, points and samples, through the command.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "kit/command.hpp"
#include "kit/paths.hpp"
#include "kit/probed.hpp"

namespace rastercheck::internal::primitives_test {

using testing::HasSubstr;

const std::string quick =
    "rastercheck check --jobs 1 --cases 400 -p golden,polygon,line,point,multisample ";

TEST(LongPrimitives, CorrectLinesAndPointsPassWithOnlyTheirFeaturesDeclared) {
  for (const auto& [name, probed] :
       {std::pair{"shapes", "line-rule=bresenham bresenham-ties=late line-reversal=varies"},
        {"shapes-early-ties", "bresenham-ties=early"},
        {"shapes-sorted-ends", "line-reversal=same"},
        {"shapes-open-ends", "line-end=open"},
        {"shapes-clips-its-lines", "line-crop=varies"},
        {"shapes-dda", "line-rule=bresenham"},
        {"shapes-dda-in-16-16", "line-rule=bresenham"},
        {"shapes-dda-from-exact-ends", "line-rule=any"},
        {"shapes-diamond", "line-rule=diamond-exit"},
        {"shapes-discs", "point-shape=disc"}}) {
    const Workspace here;
    const Ran ran = here.shell(quick + mutant(name));
    ASSERT_THAT(ran.out, HasSubstr("5 passed, 0 failed, 0 skipped")) << ran.err;
    expect_probed(here, probed);
  }
}

TEST(LongPrimitives, CorrectRasterizersOfOtherConventionsPass) {
  for (const auto& [habits, set, probed] : std::vector<std::array<std::string, 3>>{
           {"upside-down", "canvas=100x60", "y-axis=up line-rounding=floor"},
           {"whole-centers,rounds-ends", "pixel-format=rgb565", "line-shading=flat-first"}}) {
    const Workspace here;
    const Ran ran = here.shell(
        fmt::format("HABITS={} {} --set {} {}", habits, quick, set, test_subject("primitives.c")));
    ASSERT_THAT(ran.out, HasSubstr("5 passed, 0 failed, 0 skipped")) << ran.err;
    expect_probed(here, probed);
  }
}

TEST(LongPrimitives, ATraitOfLinesFailsOnlyWhereItIsPromised) {
  const Workspace here;
  const std::string check = "rastercheck check --jobs 1 --cases 400 -p line ";
  for (const auto& [name, promise] :
       {std::pair{"shapes", "line-reversal=same"}, {"shapes-clips-its-lines", "line-crop=same"}}) {
    EXPECT_EQ(here.shell(check + mutant(name)).status, 0) << name;
    EXPECT_EQ(here.shell(check + mutant(name) + " --set " + promise).status, 1) << name;
  }
}

TEST(LongPrimitives, ADefectFailsOnlyItsOwnPropertyAndItsSceneReplays) {
  for (const auto& [name, property, cause] : std::vector<std::array<std::string, 3>>{
           {"polygon-of-eight-corners", "polygon", "polygon-corners"},
           {"strip-skips-joints", "line", "line-joint"},
           {"point-size-truncated", "point", "point-size"},
           {"sample-bits-reversed", "multisample", "sample-pattern"}}) {
    const Workspace here;
    const Ran ran = here.shell(
        "rastercheck check --jobs 1 --cases 200 -p polygon,line,point,multisample " + mutant(name));
    ASSERT_THAT(ran.out, HasSubstr("3 passed, 1 failed")) << ran.err;
    const auto failure = here.result(property).at("failure");
    EXPECT_EQ(failure.at("cause"), cause);
    EXPECT_EQ(failure.at("triangles"), 1);
    EXPECT_EQ(here.shell(failure.at("replay").get<std::string>()).status, 1) << name;

    // The console's own description of the scene is a scene too.
    const std::size_t heading = ran.out.rfind('\n', ran.out.find(" canvas, "));
    write_file(here / "pasted.scene",
               ran.out.substr(heading, ran.out.find("\n\n", heading) - heading));
    const std::string replay = "rastercheck replay -p " + property + " ";
    EXPECT_EQ(here.shell(replay + mutant(name) + " pasted.scene").status, 1) << ran.out;
    EXPECT_EQ(here.shell(replay + mutant("shapes") + " pasted.scene").status, 0) << ran.out;
  }
}

TEST(LongPrimitives, DiffNamesTheConventionInWhichTwoLinesDiffer) {
  const Workspace here;
  const std::string diff = "rastercheck diff --jobs 1 --cases 1500 " + mutant("shapes") + " ";
  EXPECT_EQ(here.shell(diff + mutant("shapes")).status, 0);
  ASSERT_EQ(here.shell(diff + mutant("shapes-early-ties")).status, 1);
  EXPECT_THAT(here.result("agreement")["failure"]["diagnosis"].get<std::string>(),
              HasSubstr("bresenham-ties is late and early"));
}

}  // namespace rastercheck::internal::primitives_test
