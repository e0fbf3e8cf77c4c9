#include "core/scene_file.hpp"

#include <gmock/gmock.h>

#include <bit>

#include "core/case.hpp"
#include "kit/error_of.hpp"
#include "kit/for_all.hpp"

namespace rastercheck::internal::scene_file_test {

using testing::StartsWith;

TEST(SceneFile, EveryFloatAndColourReadsBackExactly) {
  const auto round_trips = [] {
    const auto bits = rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>());
    const auto any = std::bit_cast<float>(*bits);
    RC_PRE(!std::isnan(any));
    const float on_lattice = static_cast<float>(static_cast<std::int32_t>(*bits) >> 6) / 1024;
    const Vertex v{any,
                   on_lattice,
                   on_lattice,
                   std::abs(on_lattice) + 0.1F,
                   std::bit_cast<Color>(*bits),
                   {std::isinf(any) ? 0 : any, on_lattice}};
    const Vertex back = parse_scene(format_scene(scene_of({1, 1}, {{v, v, v}}))).vertices[0];
    using Words = std::array<std::uint32_t, 7>;
    RC_ASSERT(std::bit_cast<Words>(back) == std::bit_cast<Words>(v));
  };
  EXPECT_TRUE(for_all(3000, round_trips));
}

TEST(SceneFile, KeepsEverySetting) {
  const std::string text =
      "rastercheck-scene 1\ncanvas 5 3\npadding 2\nshift 3 0\nrepeat 7\nallow-non-finite\n"
      "vertex 10.00390625 0.1 color 1 2 3 4 w 2 z 0.5\nvertex nan -inf\n"
      "vertex -0 1e-45 color 255 255 255 0\ntriangle 2 0 1\n";
  const Case scene = parse_scene(text);
  EXPECT_EQ(scene.canvas, (Size{5, 3}));
  EXPECT_EQ(scene.vertices[0].color, (Color{1, 2, 3, 4}));
  EXPECT_EQ(format_scene(scene), text);
}

TEST(SceneFile, ReadsWhatAPersonTypes) {
  EXPECT_EQ(format_scene(parse_scene("# mine\n\nRastercheck-Scene 1\n  Canvas\t4 4.0 # small\n"
                                     "vertex +1 .5 colour 9 8 7\ntriangle 0 0 0")),
            "rastercheck-scene 1\ncanvas 4 4\nvertex 1 0.5 color 9 8 7\ntriangle 0 0 0\n");
}

TEST(SceneFile, AnErrorNamesTheFileTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"vertex 1", "y is missing"},
      {"vertex 1,5 2", "x is '1,5', with a comma"},
      {"vertex nan 2", "x must be a finite number"},
      {"vertex 1e39 2", "x must be a finite number"},
      {"vertex 1 2 color 0 0 256", "blue must be a whole number from 0 to 255"},
      {"vertex 1 2 w 0", "w must be greater than 0"},
      {"vertex 1 2 w 1 w 2", "w is given twice"},
      {"triangle 0 0 1", "a vertex index must be a whole number from 0 to 0"},
      {"triangle 0 0 0 0", "unexpected '0'"},
      {"canvas 0 4", "the width must be"},
      {"canvas 16384 16384", "the canvas is over the limit"},
      {"canvas 2 2", "canvas is given twice"},
      {"circle", "unknown keyword 'circle'"},
      {"padding 1", "the scene has no 'triangle A B C' line"}};
  for (const auto& mistake : mistakes) {
    const std::string text = "rastercheck-scene 1\ncanvas 4 4\nvertex 0 0\n" + mistake.first;
    EXPECT_THAT(error_of([&] { parse_scene(text, "a.scene"); }),
                StartsWith("a.scene:4: " + mistake.second));
  }
  EXPECT_THAT(error_of([] { parse_scene(""); }), StartsWith("scene:1: the scene has no 'canvas"));
  EXPECT_THAT(error_of([] { parse_scene("rastercheck-scene 3"); }),
              StartsWith("scene:1: format version 3 is newer"));
}

TEST(SceneFile, AFolderGivesItsScenesByName) {
  const TemporaryFolder folder;
  EXPECT_THAT(error_of([&] { read_scenes(folder.path()); }), testing::HasSubstr("no .scene file"));
  const Triangle triangle{vertex(0, 0), vertex(1, 0), vertex(0, 1)};
  write_file(folder.path() / "b.scene", format_scene(scene_of({2, 2}, {triangle})));
  write_file(folder.path() / "a.SCENE", format_scene(scene_of({1, 1}, {triangle})));
  write_file(folder.path() / "notes.txt", "not a scene");
  const auto scenes = read_scenes(folder.path());
  ASSERT_EQ(scenes.size(), 2U);
  EXPECT_EQ(scenes[0].canvas.width, 1);
  EXPECT_EQ(scenes[1].canvas.width, 2);
}

}  // namespace rastercheck::internal::scene_file_test
