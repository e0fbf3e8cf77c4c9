// The reference pictures of polygons, lines, points and samples, and what the judges of lines
// allow.
#include <gmock/gmock.h>

#include "core/scene_file.hpp"
#include "judge/shapes/line_flaws.hpp"
#include "kit/for_all.hpp"
#include "kit/pictures.hpp"
#include "pipeline/shapes/picture.hpp"

namespace rastercheck::internal::shape_oracle_test {

using testing::HasSubstr;

std::string drawn(const std::string& text, std::string_view contract = "") {
  const Case scene = parse_scene(text);
  return picture_of(picture_of(scene, parse_contract(contract)), scene.canvas);
}

TEST(PolygonOracle, KeepsTheTopAndLeftSidesFromAnyCornerAndInEitherDirection) {
  for (const char* corners :
       {"(0.5, 0.5) (2.5, 0.5) (2.5, 2.5) (0.5, 2.5)",
        "(2.5, 2.5) (2.5, 0.5) (0.5, 0.5) (0.5, 2.5)",
        "(1.5, 0.5) (2.5, 0.5) (2.5, 0.5) (2.5, 2.5) (0.5, 2.5) (0.5, 0.5)"}) {
    const std::string scene = std::string("canvas 3 3\npolygon ") + corners;
    EXPECT_EQ(drawn(scene), picture("##.", "##.", "...")) << corners;
    EXPECT_EQ(drawn(scene, "fill-rule=bottom-right"), picture("...", ".##", ".##")) << corners;
  }
}

TEST(LineOracle, LeavesOutTheDiamondThatALineEndsIn) {
  EXPECT_EQ(drawn("canvas 4 1\nline (0.5, 0.5) (3.5, 0.5)"), picture("###."));
  EXPECT_EQ(drawn("canvas 4 1\nline (3.5, 0.5) (0.5, 0.5)"), picture(".###"));
  EXPECT_EQ(drawn("canvas 1 1\nline (0.25, 0.5) (0.75, 0.5)"), picture("."));
}

/// Whether a line leaves the diamond around the origin, found by cutting it with the four sides.
bool leaves_the_diamond(Point from, Point to) {
  double enters = 0;
  double leaves = INFINITY;
  for (const Point side : {Point{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
    const double room = 0.5 - (side.x * from.x + side.y * from.y);
    const double speed = side.x * (to.x - from.x) + side.y * (to.y - from.y);
    if (std::abs(speed) < 1e-9) {
      if (room < 0) return false;
    } else if (speed > 0) {
      leaves = std::min(leaves, room / speed);
    } else {
      enters = std::max(enters, room / speed);
    }
  }
  return enters < leaves && leaves < 1;
}

TEST(LineOracle, FollowsTheDefinitionOfDiamondExitAtEveryTie) {
  constexpr double hair = 0x1p-12;
  constexpr double less = 0x1p-22;
  const std::array<Point, 8> nudges{{{-hair, -less},
                                     {-hair, less},
                                     {hair, -less},
                                     {hair, less},
                                     {-less, -hair},
                                     {less, -hair},
                                     {-less, hair},
                                     {less, hair}}};
  EXPECT_TRUE(for_all(4000, [&] {
    Contract contract;
    contract.diamond_ties = any_up_to(Contract::DiamondTies::down_right);
    const auto end = [] { return vertex(any_between(-4, 28) / 4.0, any_between(-4, 28) / 4.0); };
    const std::array ends{end(), end()};
    Case scene{.canvas = {6, 6}};
    scene.add(Primitive::line, ends);
    const Fragments line = picture_of(scene, contract);
    for (int i = 0; i < 36; ++i) {
      const Pixel pixel{i % 6, i / 6};
      const Point shift =
          nudges[static_cast<int>(contract.diamond_ties)] - Point{pixel.x + 0.5, pixel.y + 0.5};
      RC_ASSERT(line[0].contains(pixel) ==
                leaves_the_diamond(position_of(ends[0]) + shift, position_of(ends[1]) + shift));
    }
  }));
}

const std::string bresenham = "line-rule=bresenham line-rounding=floor line-end=closed ";

TEST(LineOracle, BreaksBresenhamsTiesByOctant) {
  const std::string forth = "canvas 3 2\nline (0.9, 0) (2, 1.9)";
  const std::string back = "canvas 3 2\nline (2, 1) (0, 0)";
  EXPECT_EQ(drawn(forth, bresenham + "bresenham-ties=early"), picture("#..", ".##"));
  EXPECT_EQ(drawn(forth, bresenham + "bresenham-ties=late"), picture("##.", "..#"));
  EXPECT_EQ(drawn(back, bresenham + "bresenham-ties=early"), picture("##.", "..#"));
  EXPECT_EQ(drawn(back, bresenham + "bresenham-ties=eeeeleee"), picture("#..", ".##"));
}

/// What is wrong with these rows as the line from (0.5, 0.5) to (5.5, 0.5).
std::string flaw_in(const std::vector<std::string>& rows, const std::string& contract) {
  const Size canvas{8, 4};
  std::vector<std::pair<Pixel, Color>> pixels;
  for (int y = 0; y < std::ssize(rows); ++y) {
    for (int x = 0; x < std::ssize(rows[y]); ++x) {
      if (rows[y][x] == '#') pixels.emplace_back(Pixel{x, y}, white);
    }
  }
  const CallModel model(parse_contract(contract));
  const LineOracle line(vertex(0.5, 0.5), vertex(5.5, 0.5), canvas, whole_of(canvas), model);
  const auto flaw = flaw_of_line(line, layer_of(pixels)[0], canvas);
  return flaw ? flaw->phrase : "";
}

TEST(LineFlaws, AnyRuleAllowsAPixelBesideTheLineButNoGapAndNoSecondPixel) {
  EXPECT_EQ(flaw_in({"##.##", "..#.."}, "line-rule=any"), "");
  EXPECT_THAT(flaw_in({"##.##"}, "line-rule=any"), HasSubstr("gap between"));
  EXPECT_THAT(flaw_in({"#####", "..#.."}, "line-rule=any"), HasSubstr("one pixel in each column"));
  EXPECT_THAT(flaw_in({"#...#", ".#.#.", "..#.."}, "line-rule=any"), HasSubstr("the true line"));
}

TEST(LineFlaws, AnExactRuleAllowsNoOtherPixel) {
  EXPECT_EQ(flaw_in({"#####"}, ""), "");
  EXPECT_THAT(flaw_in({"##.##", "..#.."}, ""), HasSubstr("where its rule takes"));
  EXPECT_THAT(flaw_in({"######"}, ""), HasSubstr("none at its end"));
  EXPECT_THAT(flaw_in({".#####"}, bresenham), HasSubstr("towards its start"));
}

TEST(PointOracle, DrawsSquaresByTheirTieRuleAndDiscsByDistance) {
  const std::string square = "canvas 3 3\npoint (1.5, 1.5) size 2";
  EXPECT_EQ(drawn(square), picture("##.", "##.", "..."));
  EXPECT_EQ(drawn(square, "point-rule=bottom-left"), picture("...", "##.", "##."));
  EXPECT_EQ(drawn("canvas 4 3\npoint (2, 2) size 4", "point-shape=disc"),
            picture(".##.", "####", "####"));
}

TEST(SampleOracle, HasTheStandardFourSamplesEachWithTheTieRule) {
  const auto mask = [](const std::string& corners) {
    const Fragments masks =
        picture_of(parse_scene("canvas 1 1\nsamples 4\n" + corners), Contract{});
    return masks.colors.empty() ? 0 : masks.colors[0].r;
  };
  // The samples are at (6, 2), (14, 6), (2, 10) and (10, 14) sixteenths.
  EXPECT_EQ(mask("(0.375, -9) (0.375, 9) (9, 0)"), 0b1011);
  EXPECT_EQ(mask("(0.375, -9) (0.375, 9) (-9, 0)"), 0b0100);
  EXPECT_EQ(mask("(-9, 0.625) (9, 0.625) (0, 9)"), 0b1100);
  EXPECT_EQ(mask("(-9, 0.625) (9, 0.625) (0, -9)"), 0b0011);
}

}  // namespace rastercheck::internal::shape_oracle_test
