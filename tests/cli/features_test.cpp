// The features of a draw call, through the command.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/png.hpp"
#include "kit/command.hpp"
#include "kit/paths.hpp"
#include "kit/probed.hpp"
#include "support/os/process.hpp"
#include "support/text.hpp"

namespace rastercheck::internal::features_test {

using testing::HasSubstr;
using testing::Not;

const std::string quick = "rastercheck check --jobs 1 --cases 400 -p golden,depth,texture,scissor ";

TEST(LongFeatures, CorrectPipelinesPassWithOnlyTheirFeaturesAndInputDeclared) {
  for (const auto& [name, probed] :
       {std::pair{"call", "depth-bits=24 depth-compare=less texture-wrap=repeat"},
        {"call-sixteen-bits", "depth-bits=16"},
        {"call-float-depth", "depth-bits=float"},
        {"call-less-equal", "depth-compare=less-equal"},
        {"call-clamp", "texture-wrap=clamp"},
        {"call-mirror", "texture-wrap=mirror"},
        {"call-zero-to-one", "depth-bits=24"},
        {"call-cuts-at-the-borders", "clip-tolerance=0.005859375"}}) {
    const Workspace here;
    const Ran ran = here.shell(quick + "-p near-clip " + mutant(name));
    ASSERT_THAT(ran.out, HasSubstr("5 passed, 0 failed, 0 skipped")) << ran.err;
    expect_probed(here, probed);
  }
}

TEST(LongFeatures, CorrectRasterizersOfOtherConventionsPass) {
  for (const auto& [habits, set, probed] : std::vector<std::array<std::string, 3>>{
           {"upside-down,culls", "canvas=100x60", "y-axis=up scissor-origin=first-row"},
           {"upside-down,scissor-from-the-bottom,whole-centers", "off-canvas=forbidden",
            "scissor-origin=last-row"},
           {"all-affine", "pixel-format=rgb565", "texture-mapping=affine depth-bits=16"},
           {"affine-colors", "pixel-format=gray8",
            "shading=gouraud texture-mapping=perspective"}}) {
    const Workspace here;
    const Ran ran = here.shell(
        fmt::format("HABITS={} {} --set {} {}", habits, quick, set, test_subject("calls.c")));
    ASSERT_THAT(ran.out, HasSubstr("4 passed, 0 failed, 0 skipped")) << ran.err;
    expect_probed(here, probed);
  }
}

TEST(Features, AreNoRowsOfASubjectThatListsNoneUnlessTheyAreAskedFor) {
  const Workspace here;
  const Ran plain = here.shell("rastercheck check fixed-point --jobs 1 --cases 2");
  EXPECT_THAT(plain.out,
              Not(testing::ContainsRegex("depth|texture|near-clip|scissor|Skipped|% of")));
  EXPECT_EQ(here.shell("rastercheck check fixed-point --jobs 1 -p depth").status, 0);
  EXPECT_EQ(here.result("depth")["reason"], "the contract's features do not list it");
}

TEST(Features, ThatCannotBeCalledAreErrors) {
  const Workspace here;
  write_file(here / "deep.scene", "canvas 2 2\ndepth-test\n(0, 0) (2, 0) (0, 2)\n");
  for (const auto& [arguments, cause] :
       {std::pair{"check fixed-point --set features=depth", "needs rastercheck_draw_call"},
        {"check pipeline --set input=screen", "near-clip needs input=clip"},
        {"check pipeline --set features=depth,fog", "features must be"},
        {"replay fixed-point deep.scene", "features do not list"},
        {"render fixed-point deep.scene", "needs features=depth"}}) {
    const Ran ran = here.shell(std::string("rastercheck ") + arguments);
    EXPECT_EQ(ran.status, 2) << arguments;
    EXPECT_THAT(ran.err, HasSubstr(cause));
  }
}

TEST(LongFeatures, ADefectFailsOnlyItsOwnFeatureAndItsSceneReplays) {
  for (const auto& [name, property, cause] : std::vector<std::array<std::string, 3>>{
           {"constant-z-from-weights", "depth", "depth-constant"},
           {"texel-by-cast", "texture", "texture-truncation"},
           {"cut-keeps-uv", "near-clip", "clip-attributes"},
           {"scissor-by-quads", "scissor", "scissor-blocks"}}) {
    const Workspace here;
    const Ran ran =
        here.shell("rastercheck check --jobs 1 --cases 200 -p depth,texture,near-clip,scissor " +
                   mutant(name));
    ASSERT_THAT(ran.out, HasSubstr("3 passed, 1 failed")) << ran.err;
    const auto failure = here.result(property).at("failure");
    EXPECT_EQ(failure.at("cause"), cause);
    EXPECT_LE(failure.at("triangles"), 2);
    EXPECT_EQ(here.shell(failure.at("replay").get<std::string>()).status, 1) << name;

    // The console's own description of the scene is a scene too.
    const std::size_t heading = ran.out.rfind('\n', ran.out.find(" canvas, "));
    write_file(here / "pasted.scene",
               ran.out.substr(heading, ran.out.find("\n\n", heading) - heading));
    EXPECT_EQ(
        here.shell("rastercheck replay " + mutant(name) + " pasted.scene -p " + property).status, 1)
        << ran.out;
    EXPECT_EQ(here.shell("rastercheck replay " + mutant("call") + " pasted.scene").status, 0)
        << ran.out;
  }
}

TEST(LongFeatures, DiffComparesThoseThatBothList) {
  const Workspace here;
  const std::string diff = "rastercheck diff --jobs 1 --cases 1500 " + mutant("call") + " ";
  EXPECT_EQ(here.shell(diff + mutant("call")).status, 0);
  const Ran ran = here.shell(diff + mutant("call-clamp"));
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(here.result("agreement")["failure"]["diagnosis"].get<std::string>(),
              HasSubstr("texture-wrap is repeat and clamp"));
  EXPECT_EQ(here.shell(diff + mutant("call-clamp") + " --set features=depth").status, 0);
}

TEST(Features, RenderUsesTheDepthTestOfASubjectThatHasOne) {
  // A red and a blue face cross in the middle, so each is in front on one side.
  const Workspace here;
  write_file(here / "cross.obj",
             "v -1 -1 1 1 0 0\nv 1 -1 -1 1 0 0\nv 0 1 0 1 0 0\nv -1 -1 -1 0 0 1\nv 1 -1 1 0 0 1\nv "
             "0 1 0 0 0 1\nf 1 2 3\nf 4 5 6\n");
  const auto sides_differ = [&](const std::string& subject) {
    EXPECT_EQ(here.shell("rastercheck render " + subject +
                         " cross.obj --size 32 --yaw 0 --pitch 0 -o out.png")
                  .status,
              0);
    const Image image = read_png(here / "out.png", {32, 32});
    return image[{10, 26}].r > 0 && image[{10, 26}].b == 0 && image[{22, 26}].b > 0 &&
           image[{22, 26}].r == 0;
  };
  EXPECT_TRUE(sides_differ("pipeline"));
  EXPECT_FALSE(sides_differ("fixed-point"));
}

class LongCallHelper : public testing::TestWithParam<std::pair<const char*, const char*>> {};

// Each fills the scissor with the texel at its first vertex's u and v, or with what it was told.
TEST_P(LongCallHelper, PassesOnEveryPartOfACall) {
  const auto [file, tool] = GetParam();
  if (!is_on_path(tool)) GTEST_SKIP() << tool << " is not installed";
  const Workspace here;
  const auto drawn = [&, subject = test_subject(file)](const std::string& scene) {
    write_file(here / "a.scene", "canvas 4 2\n" + scene);
    const Ran ran = here.shell("rastercheck render " + subject + " a.scene -o a.png");
    EXPECT_EQ(ran.status, 0) << ran.err;
    return read_png(here / "a.png", {4, 2});
  };
  Image expected({4, 2});
  expected[{1, 1}] = expected[{2, 1}] = {10, 11, 12, 255};
  EXPECT_TRUE(expected ==
              drawn("scissor 1 1 2 1\ntexture 3 2\ntexels 0x010101 0x020202 0x030303\n"
                    "texels 0x040404 0x050505 0x0a0b0c\n(0, 0) uv=(0.75, 0.5) (1, 0) (0, 1)"));
  EXPECT_TRUE(Image({4, 2}, {6, 1, 0, 255}) ==
              drawn("depth-test\n(0, 0) (1, 0) (0, 1)\n(0, 0) (2, 0) (0, 1)"));
  EXPECT_TRUE(Image({4, 2}, {3, 0, 1, 255}) ==
              drawn("clip-space zero-to-one\n(0, 0) w=-1 (1, 0) (0, 1)"));
  EXPECT_TRUE(Image({4, 2}, {3, 0, 0, 255}) == drawn("(0, 0) (1, 0) (0, 1)"));
  EXPECT_TRUE(Image({4, 2}, {1, 5, 0, 255}) == drawn("point (1, 1) size 2.5"));

  // The last of four samples is covered in pixel (2,1), and nothing else.
  write_file(here / "a.scene", "canvas 4 2\nsamples 4\n(2.5, 1.75) (2.75, 1.75) (2.625, 2)");
  const Ran ran = here.shell("rastercheck replay -p multisample --set pixel-center=half " +
                             test_subject(file) + " a.scene");
  EXPECT_THAT(ran.out, HasSubstr("1 passed")) << ran.err;
}

INSTANTIATE_TEST_SUITE_P(Each, LongCallHelper,
                         testing::Values(std::pair{"echo_call.py", "python3"},
                                         std::pair{"echo_call.js", "node"},
                                         std::pair{"echo_call.java", "javac"},
                                         std::pair{"echo_call.rs", "rustc"}));

}  // namespace rastercheck::internal::features_test
