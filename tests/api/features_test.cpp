// A draw call through the C++ API.
#include <gmock/gmock.h>

#include <algorithm>
#include <rastercheck/check.hpp>
#include <rastercheck/properties.hpp>

namespace rastercheck::features_api_test {

/// Covers the whole canvas, whatever the triangles are.
template <int PixelsTooMany>
void fill_scissor(rastercheck_canvas* canvas, const rastercheck_call* call) {
  const rastercheck_rect box = call->scissor;
  for (int y = box.y; y < box.y + box.height; ++y) {
    for (int x = box.x; x < std::min(box.x + box.width + PixelsTooMany, canvas->width); ++x)
      rastercheck_put(canvas, x, y, white);
  }
}

TEST(ApiFeatures, ChecksADrawCallAndGivesTheSceneWithItsState) {
  const Options options{.properties = {"scissor"}, .contract = "features=scissor", .cases = 50};
  EXPECT_EQ(check(fill_scissor<0>, options).status, Report::Status::pass);
  const Report report = check(fill_scissor<1>, options);
  const Scene scene = report.scene.value_or(Scene{});
  ASSERT_TRUE(scene.scissor.has_value()) << report.text;
  EXPECT_EQ(replay(fill_scissor<1>, format_scene(scene), options).status, Report::Status::fail);
  EXPECT_EQ(&property("multisample"), &feature_properties().back());
  EXPECT_EQ(&property("safety"), &properties().back());
}

TEST(ApiFeatures, KeepsEveryPartOfAScene) {
  const std::string text =
      "rastercheck-scene 2\ncanvas 4 4\nclip-space zero-to-one\ndepth-test\nscissor 1 0 2 "
      "3\ntexture 2 1\n"
      "texels 0x010203 (4 5 6 7)\nvertex 0 0 w -1 z 0.5 uv 0.25 -2\nvertex 1 0\nvertex 0 "
      "1\ntriangle 0 1 2\n";
  const Scene scene = parse_scene(text);
  EXPECT_EQ(scene.uvs.at(0).v, -2);
  EXPECT_EQ(scene.texels.at(1), (Color{4, 5, 6, 7}));
  EXPECT_EQ(format_scene(scene), text);
}

TEST(ApiFeatures, KeepsShapesAndSamples) {
  const std::string shapes =
      "rastercheck-scene 2\ncanvas 4 4\nvertex 0 0\nvertex 3 1\nvertex 2 2\nline 0 1\npoint 2 size "
      "3\n";
  const Scene scene = parse_scene(shapes);
  EXPECT_EQ(scene.shapes.at(0).primitive, RASTERCHECK_LINES);
  EXPECT_EQ(scene.shapes.at(1).size, 3);
  EXPECT_EQ(format_scene(scene), shapes);
  EXPECT_EQ(parse_scene("canvas 1 1\nsamples 8\n(0, 0) (1, 0) (0, 1)").samples, 8);
}

}  // namespace rastercheck::features_api_test
