// Verdicts that are true of the subject: no convention is accused, and none hides a defect.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "core/case.hpp"
#include "core/scene_file.hpp"
#include "kit/command.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

using testing::HasSubstr;

std::string test_name(std::string text) {
  std::ranges::replace(text, ' ', '_');
  return text;
}

std::string failed_properties(const Workspace& here) {
  std::string names;
  const auto results = here.results();
  for (const auto& entry : results.at("subjects").at(0).at("properties")) {
    if (entry.at("status") == "fail")
      names += (names.empty() ? "" : " ") + entry.at("name").get<std::string>();
  }
  return names;
}

struct Convention {
  const char* styles;
  const char* probed;
};

class LongEachStyle : public testing::TestWithParam<Convention> {};

TEST_P(LongEachStyle, IsProbedAndPassesWithNothingDeclared) {
  const Workspace here;
  const Ran ran = here.shell("rastercheck check --cases 300 " + exact(GetParam().styles));
  EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
  const auto subject = here.results().at("subjects").at(0);
  for (const std::string_view setting : split_words(GetParam().probed)) {
    const std::string key(setting.substr(0, setting.find('=')));
    EXPECT_EQ(key + "=" + subject.at("contract").value(key, ""), setting);
    EXPECT_EQ(subject.at("contract_sources").value(key, ""), "probed") << key;
  }
}

INSTANTIATE_TEST_SUITE_P(
    Verdicts, LongEachStyle,
    testing::Values(
        Convention{"PLAIN", "pixel-center=half shading=perspective"},
        Convention{"SAMPLES_AT_5_16", "pixel-center=0.3125,0.3125 fill-rule=top-left"},
        Convention{"SAMPLES_OFF_LATTICE", "pixel-center=0.25,0.75 subpixel-bits=0"},
        Convention{"Y_UP", "y-axis=up fill-rule=top-left"},
        Convention{"FLAT_SECOND", "shading=flat-second"},
        Convention{"FLAT_HIGHEST", "shading=flat-any"}, Convention{"COUNTS_COLORS", "shading=none"},
        Convention{"RGB565", "color-bits=565 color-rounding=truncate"},
        Convention{"RGB444_ROUNDED", "color-bits=444 color-rounding=nearest"},
        Convention{"RGB332_DITHERED", "color-bits=332 color-rounding=dither"},
        Convention{"RGB565_CORNERS_TOO", "color-bits=565 color-rounding=twice"},
        Convention{"SRGB", "color-space=srgb shading=perspective"},
        Convention{"GRAY", "color-space=gray"},
        Convention{"CLIP_SPACE_THEN_FLOOR", "subpixel-bits=6 rounding=floor vertex-error=8"},
        Convention{"CLIPS_AT_THE_CANVAS", "clip-tolerance=0.005859375"},
        Convention{"Y_UP SAMPLES_AT_5_16 RGB565", "y-axis=up color-bits=565"},
        Convention{"CLIPS_AT_THE_CANVAS SRGB RGB332_DITHERED", "color-space=srgb color-bits=332"}),
    [](const auto& test) { return test_name(test.param.styles); });

struct Defective {
  const char* styles;
  const char* fails;
};

class LongEachDefect : public testing::TestWithParam<Defective> {};

TEST_P(LongEachDefect, FailsJustWhatItBreaks) {
  const Workspace here;
  const Ran ran = here.shell("rastercheck check --cases 500 " + exact(GetParam().styles));
  EXPECT_EQ(failed_properties(here), GetParam().fails) << ran.out << ran.err;
}

INSTANTIATE_TEST_SUITE_P(
    Verdicts, LongEachDefect,
    testing::Values(Defective{"WRONG_W", "vertex-order golden shading"},
                    Defective{"MESH_PUTS_TWICE", "no-double-draw"},
                    Defective{"MESH_IS_INCLUSIVE", "no-double-draw golden batch"},
                    Defective{"COPIES_RED", "golden shading"},
                    Defective{"DROPS_A_BIT_OF_GREEN", "golden shading"},
                    Defective{"RGB332_DITHERED DITHER_WRAPS", "golden shading translation"},
                    Defective{"SRGB WRONG_W", "vertex-order shading"},
                    Defective{"Y_UP SAMPLES_AT_5_16 INCLUSIVE", "no-double-draw"},
                    Defective{"CLIPS_AT_THE_CANVAS CUTS_FROM_EITHER_END", "off-canvas range"}),
    [](const auto& test) { return test_name(test.param.styles); });

/// Runs these properties, and gives those that failed.
std::string failures_among(const std::string& subject, std::string_view properties) {
  const Workspace here;
  const Ran ran = here.shell(fmt::format("rastercheck check {} -p {}", subject, properties));
  EXPECT_LE(ran.status, 1) << ran.err;
  EXPECT_THAT(ran.out, HasSubstr(" 0 skipped"));
  return failed_properties(here);
}

TEST(LongVerdicts, AnEdgeInTheWrongPlaceIsNoHole) {
  EXPECT_EQ(failures_among(inexact("ROUNDED_SLOPES"), "watertight,coverage"), "coverage");
  EXPECT_EQ(failures_among(exact("THREE_TO_THE_RIGHT"), "no-double-draw,coverage"), "coverage");
}

TEST(Verdicts, NorIsOneThatIsWholePixelsOff) {
  const Workspace here;
  // The slope of 7/100 keeps 4/64, so at the bottom the edge is nearly four pixels short.
  write_file(here / "tall.scene",
             "rastercheck-scene 1\ncanvas 100 500\nvertex 0 0\nvertex 35 500\nvertex 0 500\n"
             "triangle 0 1 2\n");
  const Ran ran = here.shell("rastercheck replay " + inexact("COARSE_SLOPES") + " tall.scene");
  EXPECT_EQ(here.result("coverage", "rastercheck-out/replay").at("status"), "fail") << ran.out;
  EXPECT_EQ(here.result("watertight", "rastercheck-out/replay").at("status"), "pass") << ran.out;
}

TEST(LongVerdicts, VerticesThatMoveALittleOpenNoSeamAndGiveNoArea) {
  for (const std::string& subject : {inexact("ROUND_TRIP"), exact("CLIP_SPACE_THEN_FLOOR")})
    EXPECT_EQ(failures_among(subject, "watertight,no-double-draw,degenerate"), "") << subject;
}

TEST(LongVerdicts, SeamsAreJudgedOnEveryLatticeThoughNoConventionFits) {
  EXPECT_EQ(failures_among(inexact("WHOLE_DIRECTIONS"), "watertight,no-double-draw,vertex-order"),
            "watertight no-double-draw vertex-order");
}

TEST(LongVerdicts, AMeshCallSeesSharedVerticesUnderSharedIndices) {
  EXPECT_EQ(failures_among(inexact("EDGES_BY_INDEX"), "watertight,batch"), "");
}

TEST(LongVerdicts, AnOverflowIsFoundBehindABoxThatIsNotClamped) {
  const Workspace here;
  const Ran ran = here.shell("rastercheck check -p off-canvas,range,safety --cases 300 " +
                             exact("UNCLAMPED_BOX AREA_IN_32_BITS"));
  EXPECT_EQ(failed_properties(here), "range") << ran.out;
  EXPECT_GT(here.result("safety").at("left_out"), 0);
  EXPECT_THAT(ran.out, testing::ContainsRegex("safety +pass .* without [0-9]+ slow cases"));
}

TEST(LongVerdicts, OnlyASceneThatHangsIsReportedAsAHang) {
  const Workspace here;
  const Ran ran = here.shell("rastercheck check -p range,safety --cflags=-DNO_MESH_CALL " +
                             exact("ONE_HANG_AND_SOME_SLOW"));
  ASSERT_EQ(failed_properties(here), "safety") << ran.out;
  const auto failure = here.result("safety").at("failure");
  EXPECT_EQ(failure.at("defect"), "hang");
  EXPECT_NE(failure.at("cause"), "mesh-call");
  const Case scene = parse_scene(read_file(here / "rastercheck-out" / failure.at("scene")));
  for (const auto axis : {&Vertex::x, &Vertex::y}) {
    const auto [low, high] = std::ranges::minmax(scene.vertices, {}, axis);
    EXPECT_EQ(std::floor(high.*axis) - std::floor(low.*axis), 32768) << scene;
  }
  EXPECT_EQ(here.result("range").at("status"), "skip");
}

TEST(Verdicts, PutsOffTheCanvasAreCountedAndCanBeMadeAFailure) {
  const Workspace here;
  const std::string check =
      "rastercheck check -p off-canvas --cases 50 " + exact("PUTS_OFF_THE_CANVAS");
  EXPECT_EQ(here.shell(check).status, 0);
  const auto note = here.results().at("subjects").at(0).at("notes").at(0).get<std::string>();
  EXPECT_THAT(note,
              HasSubstr(fmt::format("It made {} puts off the canvas",
                                    here.result("off-canvas").at("puts_off_canvas").get<int>())));
  EXPECT_THAT(note, HasSubstr("--set off-canvas-puts=fault"));
  EXPECT_EQ(here.shell(check + " --set off-canvas-puts=fault").status, 1);
  EXPECT_EQ(here.result("safety").at("failure").at("defect"), "stray-write");
}

TEST(Verdicts, AFloatRasterizerIsHeldToNearlyAllOfEveryGolden) {
  const Workspace here;
  const Ran ran = here.shell("rastercheck check -p golden " + inexact("FIRST_ATTEMPT"));
  const auto needs_no_feature = [](const auto& file) {
    return read_file(file).find("rastercheck-scene 1") != std::string::npos;
  };
  EXPECT_EQ(
      here.result("golden").at("cases"),
      std::ranges::count_if(files_in(source_folder() / "golden", ".scene"), needs_no_feature));
  EXPECT_THAT(ran.out, testing::ContainsRegex("golden +pass .* 9[0-9]% of the pixels"));
}

TEST(Verdicts, ASavedSeamTooSmallToBeSureOfIsNoPass) {
  const Workspace here;
  write_file(here / "square.scene",
             "rastercheck-scene 1\ncanvas 1 1\nvertex 0 0\nvertex 1 0\nvertex 1 1\nvertex 0 1\n"
             "triangle 0 1 2\ntriangle 0 2 3\n");
  const auto status = [&](const std::string& subject, const char* property) {
    EXPECT_LE(here.shell("rastercheck replay " + subject + " square.scene").status, 1);
    return here.result(property, "rastercheck-out/replay").at("status");
  };
  EXPECT_EQ(status(inexact("FIRST_ATTEMPT"), "no-double-draw"), "fail");
  EXPECT_EQ(status(exact("THREE_TO_THE_RIGHT"), "watertight"), "skip");
}

TEST(Verdicts, AWrongColourIsNoFaultOfAMoveThatSnapsOtherwise) {
  const Workspace here;
  const std::string check = "rastercheck check " + exact("SAMPLES_OFF_LATTICE COPIES_RED");
  EXPECT_EQ(here.shell(check + " -p shading,translation --cases 1000").status, 1);
  EXPECT_EQ(here.result("translation").at("status"), "pass");
}

TEST(LongVerdicts, AFindingNamesTheSettingThatAcceptsIt) {
  for (const auto& [subject, property, setting] :
       {std::tuple{exact("INCLUSIVE"), "no-double-draw", "fill-rule=inclusive"},
        {exact("TIES_BY_TILE"), "coverage", "fill-rule=any"},
        {exact("TIES_BY_TILE"), "translation", "translation=varies"},
        {exact("AREA_IN_32_BITS"), "range", "range=1024"},
        {inexact("ROUNDED_SLOPES"), "coverage", "edge-tolerance=0.1"}}) {
    const Workspace here;
    const std::string check =
        fmt::format("rastercheck check {} -p {} --cases 1000", subject, property);
    EXPECT_THAT(here.shell(check).out, HasSubstr(fmt::format("--set {} accepts it", setting)));
    EXPECT_EQ(here.shell(check + " --set " + setting).status, 0) << setting;
  }
}

TEST(LongVerdicts, ProfilesDemandNoMoreThanTheirSpecifications) {
  const Workspace here;
  const auto status = [&](std::string_view styles, std::string_view profile) {
    return here
        .shell(fmt::format("rastercheck check --cases 300 {} --profile {}", exact(styles), profile))
        .status;
  };
  EXPECT_EQ(status("TIES_BY_TILE", "vulkan"), 0);
  EXPECT_EQ(status("TIES_BY_TILE", "opengl"), 1);
  EXPECT_EQ(status("Y_UP", "d3d11"), 1);
  for (const char* profile : {"d3d11", "opengl", "vulkan"})
    EXPECT_EQ(status("CLIPS_AT_THE_CANVAS", profile), 0) << profile;
}

TEST(Verdicts, AFaultThatCutsAPropertyShortLeavesNoPass) {
  const Workspace here;
  write_file(here / "rare.c", R"(#include <stdlib.h>
#include <rastercheck/plugin.h>
void rastercheck_draw(rastercheck_canvas* c, const rastercheck_vertex v[3]) {
  if (v[0].x == 77.25f) abort();
  rastercheck_put(c, 0, 0, v[0].color);
})");
  write_file(
      here / "rare.scene",
      "rastercheck-scene 1\ncanvas 80 4\nvertex 77.25 0\nvertex 1 0\nvertex 1 1\ntriangle 0 1 2\n");
  EXPECT_EQ(
      here.shell("rastercheck check rare.c -p determinism --cases 100 --regressions rare.scene")
          .status,
      1);
  EXPECT_GT(here.result("determinism").at("triangles"), 0);
  EXPECT_EQ(here.result("determinism").at("status"), "skip");
}

}  // namespace
}  // namespace rastercheck::internal
