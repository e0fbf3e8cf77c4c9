// What the harness finds in Mesa and SwiftShader, and the same faults by direct call. Each test
// skips on a version other than the one that it was seen on.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "driver_is.hpp"
#include "kit/command.hpp"
#include "kit/pictures.hpp"

namespace rastercheck::internal {
namespace {

struct PinnedDriver {
  std::string adapter;
  std::string profile;
  std::string version;
};

class LongGpuProfile : public testing::TestWithParam<PinnedDriver> {};

TEST_P(LongGpuProfile, Holds) {
  const auto& [adapter, profile, version] = GetParam();
  if (!driver_is(adapter, version) || (adapter == "opengl" && !driver_is(adapter, "llvmpipe"))) {
    GTEST_SKIP() << "seen on " << version;
  }
  // What is left out has findings, with tests of their own.
  const std::string features = adapter == "swiftshader"
                                   ? " --set features=depth,texture,scissor,line,point,multisample"
                                   : " --set features=depth,texture,near-clip,scissor,point";
  const Ran ran = Workspace().shell("rastercheck check --jobs 1 " + adapter + " --profile " +
                                    profile + features);
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  EXPECT_THAT(ran.out, testing::HasSubstr(" 0 failed, 0 skipped"));
}

INSTANTIATE_TEST_SUITE_P(Each, LongGpuProfile,
                         testing::Values(PinnedDriver{"opengl", "opengl", "Mesa 22.3.6"},
                                         PinnedDriver{"lavapipe", "vulkan", "Mesa 22.3.6"},
                                         PinnedDriver{"swiftshader", "vulkan",
                                                      "(Subzero), Vulkan 1.3.0 driver 5.0.0"}),
                         [](const auto& test) { return test.param.adapter; });

TEST(LongGpuWrap, EachModeIsProbedAndPasses) {
  if (!driver_is("opengl", "llvmpipe") || !driver_is("lavapipe", "Mesa")) GTEST_SKIP();
  for (const std::string mode : {"clamp", "mirror"}) {
    const Workspace here;
    const Ran ran = here.shell("RASTERCHECK_GPU_WRAP=" + mode +
                               " rastercheck check --jobs 1 opengl lavapipe -p texture");
    EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
    const auto subjects = here.results()["subjects"];
    for (const auto& subject : subjects) EXPECT_EQ(subject["contract"]["texture-wrap"], mode);
  }
}

#if defined(RASTERCHECK_SWIFTSHADER_ICD) && defined(RASTERCHECK_LAVAPIPE_ICD)
class LongVulkanFinding : public testing::Test {
 protected:
  void SetUp() override {
    if (!driver_is("swiftshader", "(Subzero), Vulkan 1.3.0 driver 5.0.0") ||
        !driver_is("lavapipe", "Mesa 22.3.6"))
      GTEST_SKIP() << "seen on SwiftShader 5.0.0 and Mesa 22.3.6";
    fs::copy(source_folder() / "tests/rasterizers/direct", here / "");
  }

  /// The red of the first pixel. `defines` are for both the program and its shader.
  [[nodiscard]] int red(const std::string& driver, const std::string& corners,
                        const std::string& defines = "") const {
    const Ran ran = here.shell("cc vulkan.c -o vulkan -lvulkan " + defines +
                               " && glslangValidator -V --quiet triangle.frag && "
                               "glslangValidator -V --quiet triangle.vert " +
                               defines + " '-DCORNERS=" + corners +
                               "' && VK_DRIVER_FILES=" + driver + " ./vulkan vert.spv frag.spv");
    EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
    return ran.status == 0 ? std::stoi(ran.out) : -1;
  }

  Workspace here;
};

TEST_F(LongVulkanFinding, SwiftShaderInterpolatesWronglyFromAVertexWhoseWIsAtOrNear0) {
  // The sample lies halfway between the other two corners, so the first has no bearing on it.
  const auto from = [](const std::string& first) {
    return "vec4(" + first + "),vec4(-.5,.5,0,.5),vec4(.5,-.5,.5,.5)";
  };
  EXPECT_NEAR(red(RASTERCHECK_SWIFTSHADER_ICD, from("0,.5,-.5,.25")), 127.5, 1);
  for (const char* corner : {"0,.5,-.5,0", "0,.5,-.5,1e-9"}) {
    EXPECT_NEAR(red(RASTERCHECK_LAVAPIPE_ICD, from(corner)), 127.5, 1) << corner;
  }
  EXPECT_GT(std::abs(red(RASTERCHECK_SWIFTSHADER_ICD, from("0,.5,-.5,0")) - 127.5), 100);
}

TEST_F(LongVulkanFinding, LavapipeLeavesOutThePixelAtAJoint) {
  // In pixels it is (1, 2) (0.5, 0.5) (1, -1).
  const std::string strip = "vec4(1,2,0,8),vec4(.5,.5,0,8),vec4(1,-1,0,8)";
  EXPECT_EQ(red(RASTERCHECK_LAVAPIPE_ICD, strip, "-DSTRIP=1 -DFIRST_RED=1.0"), 0);
  EXPECT_EQ(red(RASTERCHECK_SWIFTSHADER_ICD, strip, "-DSTRIP=1 -DFIRST_RED=1.0"), 255);
}

TEST_F(LongVulkanFinding, LavapipeDrawsSamplesOutsideTheScissor) {
  const std::string triangle = "vec4(-1,-1,0,1),vec4(-1,1,0,1),vec4(1,-1,0,1)";
  EXPECT_GT(red(RASTERCHECK_LAVAPIPE_ICD, triangle, "-DSAMPLES=4 -DFIRST_RED=1.0"), 0);
  EXPECT_EQ(red(RASTERCHECK_SWIFTSHADER_ICD, triangle, "-DSAMPLES=4 -DFIRST_RED=1.0"), 0);
}
#endif

class MesaFinding : public testing::Test {
 protected:
  void SetUp() override {
    if (!driver_is("softpipe", "Mesa 22.3.6")) GTEST_SKIP() << "seen on Mesa 22.3.6";
#ifndef __x86_64__
    GTEST_SKIP() << "seen on x86-64, where no multiplication is fused with an addition";
#endif
    fs::copy_file(source_folder() / "tests/rasterizers/direct/gles.c", here / "gles.c");
  }

  /// `frame` is the canvas's width and height, then where the viewport starts and ends.
  [[nodiscard]] std::string direct(const std::string& driver, const std::string& frame,
                                   const std::string& corners,
                                   const std::string& settings = "") const {
    const Ran ran = here.shell(
        "{ [ -x gles ] || cc gles.c -o gles $(pkg-config --cflags --libs egl glesv2); } && "
        "LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=" +
        driver + " " + settings + " ./gles " + frame + " " + corners);
    EXPECT_EQ(ran.status, 0) << ran.err;
    return ran.out;
  }

  Workspace here;
};

TEST_F(MesaFinding, SoftpipeHasHolesAndDoubleDrawsInTwoTriangles) {
  const Ran ran = here.shell(
      "rastercheck check softpipe --jobs 1 --property watertight --property no-double-draw");
  ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
  for (const char* property : {"watertight", "no-double-draw"}) {
    ASSERT_EQ(here.result(property)["status"], "fail") << property;
    EXPECT_EQ(here.result(property)["failure"]["triangles"], 2) << property;
  }
}

TEST_F(MesaFinding, SoftpipeLeavesAHoleOnASharedEdge) {
  // The edge from (0, 5.25) passes through the sample of pixel (0,4).
  EXPECT_EQ(direct("softpipe", "1 5 -8 8", "0 5.25  2.8531952 0.9702072  1 5"),
            picture(".", ".", ".", ".", "."));
  EXPECT_EQ(direct("softpipe", "1 5 -8 8", "0 5.25  0 2  2.8531952 0.9702072"),
            picture(".", ".", "#", "#", "."));
}

TEST_F(MesaFinding, SoftpipeLeavesAHoleWithWholeNumbersInAnOrdinaryViewport) {
  constexpr std::size_t shared = 9 * (23 + 1) + 11;  // Pixel (11,9), in lines of text.
  EXPECT_EQ(direct("softpipe", "23 18 0 32", "17 2  22 13  6 17").at(shared), '.');
  EXPECT_EQ(direct("softpipe", "23 18 0 32", "17 2  6 17  7 4").at(shared), '.');
  EXPECT_EQ(direct("llvmpipe", "23 18 0 32", "17 2  22 13  6 17").at(shared), '#');
}

TEST_F(MesaFinding, SoftpipeDrawsASampleByASharedEdgeTwice) {
  constexpr std::size_t shared = 2 * (3 + 1) + 2;  // Pixel (2,2), in lines of text.
  EXPECT_EQ(direct("softpipe", "3 4 -8 8", "3 4  1.75 0.25  2 2").at(shared), '#');
  EXPECT_EQ(direct("softpipe", "3 4 -8 8", "3 4  3 1  1.75 0.25").at(shared), '#');
}

TEST_F(MesaFinding, SoftpipeBreaksATieDifferentlyAfterAMoveByWholePixels) {
  EXPECT_EQ(direct("softpipe", "3 4 0 8", "2 0  1 3  2 1"), picture("...", ".#.", "...", "..."));
  EXPECT_EQ(direct("softpipe", "3 4 0 8", "3 1  2 4  3 2"), picture("...", "...", "...", "..."));
}

TEST_F(MesaFinding, SoftpipeDrawsWellOutsideAnUncutTriangleThatStartsAboveTheImage) {
  // The sample is 0.22 pixels outside. A viewport that starts at the origin cuts the triangle
  // first.
  const std::string corners = "0 1  3 -5  0 -0.49999976";
  EXPECT_EQ(direct("softpipe", "1 1 -8 8", corners), picture("#"));
  EXPECT_EQ(direct("softpipe", "1 1 0 8", corners), picture("."));
}

TEST_F(MesaFinding, SoftpipeRepeatsATextureOfThreeTexelsOnlyDownToMinus1024) {
  const std::string corners = "-1 -1 0 1  4 -1 0 1  -1 4 0 1";
  EXPECT_EQ(direct("softpipe", "1 1 clip -1000.5", corners), picture("1"));
  EXPECT_EQ(direct("llvmpipe", "1 1 clip -2000.5", corners), picture("1"));
  EXPECT_NE(direct("softpipe", "1 1 clip -2000.5", corners), picture("1"));
}

TEST_F(MesaFinding, SoftpipeLeavesHolesAndDrawsTwiceAlongAnEdgeThatIsCut) {
  const auto times_drawn = [&](const char* driver, Size canvas, Pixel pixel,
                               const std::array<std::string, 2>& halves) {
    const std::string frame =
        std::to_string(canvas.width) + " " + std::to_string(canvas.height) + " clip 0.1";
    return std::ranges::count_if(halves, [&](const std::string& corners) {
      return direct(driver, frame, corners).at(pixel.y * (canvas.width + 1) + pixel.x) != '.';
    });
  };
  const std::array<std::string, 2> with_hole{
      "0 1 0 1.25  -0.4765625 -2.0390625 0 1.5  2.23046875 6.79296875 -0.5 -0.25",
      "1 0 0 0.5  2.23046875 6.79296875 -0.5 -0.25  -0.4765625 -2.0390625 0 1.5"};
  EXPECT_EQ(times_drawn("softpipe", {64, 64}, {45, 59}, with_hole), 0);
  EXPECT_EQ(times_drawn("llvmpipe", {64, 64}, {45, 59}, with_hole), 1);
  const std::array<std::string, 2> overlapping{
      "-1.25 0 0 2  -5.779296875 22.0234375 0 0.625  1.06640625 -6.453125 0 1.25",
      "1.06640625 -6.453125 0 1.25  -5.779296875 22.0234375 0 0.625  0 0 0 0.5"};
  EXPECT_EQ(times_drawn("softpipe", {64, 16}, {15, 10}, overlapping), 2);
  EXPECT_EQ(times_drawn("llvmpipe", {64, 16}, {15, 10}, overlapping), 1);
}

TEST_F(MesaFinding, LlvmpipeHasAGapInAStripOfTwoSegments) {
  const Ran ran = here.shell("rastercheck check opengl --jobs 1 --property line");
  ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
  const auto failure = here.result("line")["failure"];
  EXPECT_THAT(failure["message"].get<std::string>(), testing::HasSubstr("gap at a joint"));
  EXPECT_THAT(read_file(here / "rastercheck-out" / failure["scene"].get<std::string>()),
              testing::EndsWith("line-strip 0 1 2\n"));
  EXPECT_EQ(direct("llvmpipe", "3 5 0 8", "2 4  1.5 2.5  2 1", "STRIP=1"),
            picture("...", ".#.", "...", ".#.", "..."));
}

TEST_F(MesaFinding, LlvmpipeDrawsSamplesOutsideTheScissor) {
  EXPECT_EQ(direct("llvmpipe", "1 2 0 2", "0 0  0 2  2 0", "FIRST_ROW=1 SAMPLES=4"),
            picture("#", "#"));
  EXPECT_EQ(direct("llvmpipe", "1 2 0 2", "0 0  0 2.5  2 0", "FIRST_ROW=1"), picture(".", "#"));
}

TEST_F(MesaFinding, SoftpipeDrawsTwoPixelsInOneStepOfALine) {
  // It runs 2.75 pixels in x and 2.5 in y.
  EXPECT_EQ(direct("softpipe", "5 4 0 8", "3.75 0.5  1 3"),
            picture("...#.", "..#..", "..#..", "....."));
}

TEST_F(MesaFinding, SoftpipeMovesALineWithANegativeEnd) {
  // The line is at x = -1.04 in the last row.
  EXPECT_EQ(direct("softpipe", "1 3 -16 16", "2 11  -1.75 0.5"), picture(".", ".", "#"));
}

TEST_F(MesaFinding, SoftpipeMovesAPointByAnEighthOfAPixel) {
  EXPECT_EQ(direct("softpipe", "2 1 0 2", "0.9375 0.5"), picture(".#"));
  EXPECT_EQ(direct("llvmpipe", "2 1 0 2", "0.9375 0.5"), picture("#."));
}

TEST_F(MesaFinding, LlvmpipeLosesAHugeUncutTriangleThatLiesMostlyAtNegativeCoordinates) {
  const auto drawn = [&](const std::string& viewport) {
    return std::ranges::count(
        direct("llvmpipe", "30 27 " + viewport, "-3730.0625 -904  24.5 8.5  -4688 -3584.0625"),
        '#');
  };
  EXPECT_EQ(drawn("0 32"), 89);
  EXPECT_EQ(drawn("-1024 1024"), 89);
  EXPECT_EQ(drawn("-8192 8192"), 0);
}

}  // namespace
}  // namespace rastercheck::internal
