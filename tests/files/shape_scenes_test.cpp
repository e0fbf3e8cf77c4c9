// Scene files with polygons, lines, points and samples.
#include <gmock/gmock.h>

#include "core/scene_file.hpp"
#include "generate/shapes/shapes.hpp"
#include "kit/error_of.hpp"

namespace rastercheck::internal::shape_scenes_test {

using testing::HasSubstr;

TEST(ShapeScenes, ReadBackAsTheyWereGenerated) {
  const Contract contract =
      parse_contract("features=scissor,polygon,line,point,multisample samples=2,4,8,16");
  for (const auto generate : {polygon_scene, line_scene, point_scene, sample_scene}) {
    for (int seed = 0; seed < 200; ++seed) {
      Random random(seed);
      const Case scene = generate(random, contract, seed / 2);
      if (scene.features() == 0 || scene.count() == 0) continue;
      const std::string text = format_scene(scene);
      const Case read = parse_scene(text);
      ASSERT_EQ(format_scene(read), text);
      ASSERT_EQ(read.features(), scene.features()) << text;
      ASSERT_EQ(read.count(), scene.count()) << text;
    }
  }
}

TEST(ShapeScenes, TakeCornersInPlaceOrByNumber) {
  EXPECT_EQ(format_scene(parse_scene("canvas 4 4\nLine (0, 1/2) (3, 2)\npoint 1 1 size 2.5")),
            "rastercheck-scene 2\ncanvas 4 4\nvertex 0 0.5\nvertex 3 2\nvertex 1 1\nline 0 1\n"
            "point 2 size 2.5\n");
}

TEST(ShapeScenes, StillTakePastedPointsForTheCornersOfATriangle) {
  const Case scene =
      parse_scene("canvas 4 4\nPoint a = {0, 0};\nPoint b = {4, 0};\nPoint c = {0, 4};");
  EXPECT_TRUE(scene.is_plain());
  EXPECT_EQ(scene.count(), 1);
}

TEST(ShapeScenes, AreRefusedWithTheCause) {
  for (const auto& [body, cause] : {std::pair{"polygon (0, 0) (4, 0) (1, 1) (0, 4)", "convex"},
                                    {"polygon (0, 0) (4, 4) (4, 0) (0, 4)", "convex"},
                                    {"line (0, 0) (1, 1) (2, 2)", "line"},
                                    {"point (1, 1) size 0", "size"},
                                    {"vertex 0 0\nline 0 1", "vertex index"},
                                    {"samples 3\n(0, 0) (1, 0) (0, 1)", "samples"},
                                    {"samples 4\nline (0, 0) (1, 1)", "triangles"},
                                    {"depth-test\nline (0, 0) (1, 1)", "triangles"}}) {
    EXPECT_THAT(error_of([text = std::string("canvas 4 4\n") + body] { parse_scene(text); }),
                HasSubstr(cause))
        << body;
  }
}

}  // namespace rastercheck::internal::shape_scenes_test
