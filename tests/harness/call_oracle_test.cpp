// The reference pipeline for draw calls, and what it allows.
#include "pipeline/call/call_oracle.hpp"

#include <gmock/gmock.h>

#include "core/scene_file.hpp"
#include "generate/calls/calls.hpp"
#include "kit/error_of.hpp"
#include "kit/pictures.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/pipeline.hpp"

namespace rastercheck::internal::call_oracle_test {

using testing::HasSubstr;

const Contract all_features =
    parse_contract("shading=perspective input=clip features=depth,texture,near-clip,scissor");

/// A digit for each pixel: the last triangle that writes it, or the column of its texel.
std::string digits(std::string_view text, const Contract& contract = all_features) {
  const Case scene = parse_scene(text);
  const Fragments layers = render(scene, contract);
  std::string rows = picture_of(layers, scene.canvas);
  for (std::size_t t = 0; t < layers.size(); ++t) {
    for_each_pixel(layers[t], [&](Pixel pixel, Color color) {
      const auto texel = texel_shown(color, scene.state.texture, {}, contract);
      rows[pixel.y * (scene.canvas.width + 1) + pixel.x] =
          static_cast<char>('0' + (texel ? texel->x : t));
    });
  }
  return rows;
}

TEST(CallOracle, PutsAnIntersectionWhereTheDepthsAreEqual) {
  EXPECT_EQ(digits("canvas 8 1\ndepth-test\n(0, 0) z=0 (16, 0) z=1 (0, 2) z=0\n"
                   "(0, 0) z=0.1875 (16, 0) z=0.1875 (0, 2) z=0.1875"),
            picture("00011111"));
}

TEST(CallOracle, DecidesEqualDepthsByTheComparison) {
  const char* twice =
      "canvas 2 1\ndepth-test\n(0, 0) z=0.3 (9, 0) (0, 9)\n(0, 0) z=0.3 (9, 0) (0, 9)";
  EXPECT_EQ(digits(twice), picture("00"));
  EXPECT_EQ(digits(twice, parse_contract("depth-compare=less-equal")), picture("11"));
}

TEST(CallOracle, WrapsTheIndexOfATexel) {
  const char* row =
      "canvas 9 1\ntexture 3 1\n(0, 0) uv=(-1, 0) (18, 0) uv=(5, 0) (0, 2) uv=(-1, 0)";
  EXPECT_EQ(digits(row), picture("012012012"));
  EXPECT_EQ(digits(row, parse_contract("texture-wrap=clamp")), picture("000012222"));
  EXPECT_EQ(digits(row, parse_contract("texture-wrap=mirror")), picture("210012210"));
}

TEST(CallOracle, TakesTexelsWithOrWithoutPerspective) {
  // At a share s of the way, u is s / (3 - 2s) under perspective.
  const char* row = "canvas 8 1\ntexture 4 1\n(0, 0.5) (8, 0.5) w=3 uv=(1, 0) (0, 9)";
  EXPECT_EQ(digits(row), picture("00001123"));
  EXPECT_EQ(digits(row, parse_contract("texture-mapping=affine")), picture("00112233"));
}

TEST(CallOracle, DrawsOnlyWhatIsBeforeTheEyeAndBetweenThePlanes) {
  // A floor at y = 1 is seen at y = 1 / w, which is 1/8 at the far plane and 1/2 at the near one.
  const char* floor =
      "canvas 1 16\nclip-space zero-to-one\n(0, 1) w=-4 z=-8 (64, 1) w=14 z=16 (-64, 1) w=14 z=16";
  EXPECT_EQ(digits(floor), picture(".", ".", ".", ".", ".", ".", ".", ".", ".", "0", "0", "0", ".",
                                   ".", ".", "."));
}

TEST(CallOracle, KeepsTheScissorsFirstPixelsAndNotThoseAfterIt) {
  EXPECT_EQ(digits("canvas 4 3\nscissor 1 1 2 1\n(0, 0) (9, 0) (0, 9)"),
            picture("....", ".00.", "...."));
}

TEST(CallOracle, AllowsEitherTexelOnlyBesideTheirBorder) {
  const CallModel model(all_features);
  const auto allows_the_first = [&](float texels) {
    Case scene = parse_scene("canvas 4 4\ntexture 2 1\n(0, 0) (4, 0) (0, 4)");
    for (Vertex& v : scene.vertices) v.uv = {texels / 2, 0.5F};
    return CallOracle(scene, model).allows_fill(0, {1, 1}, scene.state.texture[{0, 0}]);
  };
  EXPECT_TRUE(allows_the_first(1.002F));
  EXPECT_FALSE(allows_the_first(1.003F));
}

TEST(CallOracle, DemandsTheOrderOfConstantDepthsThatAreOverAUnitApart) {
  const CallModel model(parse_contract("depth-bits=16"));
  const auto rule = [&](float units) {
    Case scene =
        parse_scene("canvas 4 4\ndepth-test\n(0, 0) (4, 0) (0, 4)\n(0.5, 0) (4, 1) (0, 3)");
    for (std::size_t i = 0; i < scene.vertices.size(); ++i)
      scene.vertices[i].z = (1000.25F + (i < 3 ? 0 : units)) / 65535;
    return CallOracle(scene, model).hides(0, 1, {1, 1});
  };
  EXPECT_EQ(rule(0), DepthRule::same_constant);
  EXPECT_EQ(rule(0.9F), DepthRule::none);
  EXPECT_EQ(rule(1.01F), DepthRule::nearer);
}

// The two are worked out in different ways: one by cutting, and one without.
TEST(CallOracle, CoversWhatThePiecesOfTheCutPolygonDo) {
  const CallModel model(all_features);
  const Contract unsnapped{.subpixel_bits = std::nullopt};
  Random random(1);
  int covered = 0;
  int in_doubt = 0;
  for (int i = 0; i < 300; ++i) {
    const Case scene = slice(clip_scene(random, all_features, 50), 0, 1);
    const ClipTriangle whole(scene.triangle(0), all_features.clip_z);
    const std::vector<Point> corners = whole.on_screen(whole.cut({.reach = 2}), scene.canvas);
    Case pieces{.canvas = scene.canvas};
    const auto corner = [&](std::size_t n) { return vertex(corners[n].x, corners[n].y); };
    for (std::size_t n = 2; n < corners.size(); ++n)
      pieces.add({corner(0), corner(n - 1), corner(n)});
    const Fragments by_cutting = merge(rasterize(pieces, unsnapped), scene.canvas);
    const CallOracle oracle(scene, model);
    const Fragments exact = oracle.coverage();
    const auto expect_doubt = [&](Pixel pixel) {
      EXPECT_TRUE(oracle.is_optional(0, pixel)) << format_pixel(pixel) << '\n' << scene;
      return true;
    };
    for_each_only_in(exact.spans, by_cutting.spans, expect_doubt);
    for_each_only_in(by_cutting.spans, exact.spans, expect_doubt);
    for_each_pixel(exact[0], [&](Pixel pixel, Color /*color*/) {
      ++covered;
      in_doubt += oracle.is_optional(0, pixel) ? 1 : 0;
    });
  }
  EXPECT_GT(covered, 10'000);
  EXPECT_LT(in_doubt, covered / 10);
}

TEST(CallScene, ReadsBackExactlyAndIsOfVersion2OnlyIfItMustBe) {
  Random random(2);
  Contract gray = all_features;
  gray.color_space = ColorSpace::gray;
  for (int i = 0; i < 200; ++i) {
    const Case scene = scissor_scene(random, i % 4 == 0 ? gray : all_features, 30);
    if (scene.triangles.empty()) continue;
    const std::string text = format_scene(scene);
    ASSERT_THAT(text, testing::StartsWith("rastercheck-scene 2\n"));
    const Case back = parse_scene(text);
    ASSERT_TRUE(back.state == scene.state) << text;
    ASSERT_TRUE(std::ranges::equal(back.vertices, scene.vertices,
                                   [](const Vertex& a, const Vertex& b) {
                                     return is_same_position(a, b) && a.uv == b.uv &&
                                            a.color == b.color;
                                   }))
        << text;
  }
  EXPECT_THAT(format_scene(parse_scene("canvas 2 2\n(0, 0) z=0.5 (2, 0) (0, 2)")),
              testing::StartsWith("rastercheck-scene 1\n"));
}

TEST(CallScene, TakesAttributesAsTheConsolePrintsThem) {
  const Case scene = parse_scene(
      "canvas 2 2\nvertex 1 2 uv=(0.5, 3)\ntriangle 0: (0, 0) (2, 0) (0, 2) z=1 all rgba(1,2,3,4)");
  ASSERT_EQ(scene.vertices.size(), 4);
  EXPECT_EQ(scene.vertices[0].uv, (Uv{0.5, 3}));
  for (const Vertex& v : scene.triangle(0)) EXPECT_EQ(v.color, (Color{1, 2, 3, 4}));
}

TEST(CallScene, SaysWhatIsWrongWithItsState) {
  for (const auto& [lines, cause] : std::vector<std::pair<std::string, std::string>>{
           {"scissor 1 1 2 2", "leaves the 2x2 canvas"},
           {"scissor 1 1 1", "the height"},
           {"texture 0 1", "the width"},
           {"texels 0xff0000", "after 'texture"},
           {"texture 2 1\ntexels 0xff0000", "needs 2 texels, and has 1"},
           {"texture 1 1\ntexels 0xff0000 0xff0000", "only 1 texel"},
           {"texture 1 1\ntexels 255 0 0", "0xRRGGBB"},
           {"clip-space", "minus-one-to-one or zero-to-one"},
           {"vertex 0 0\nclip-space zero-to-one", "before the vertices"},
           {"vertex 0 0 w -1", "clip-space"},
           {"vertex 0 0 uv 0,5 0,5", "comma"},
           {"depth-test\ndepth-test", "given twice"}}) {
    const std::string text = "canvas 2 2\n" + lines + "\n(0, 0) (2, 0) (0, 2)";
    EXPECT_THAT(error_of([&] { parse_scene(text); }), HasSubstr(cause)) << lines;
  }
}

}  // namespace rastercheck::internal::call_oracle_test
