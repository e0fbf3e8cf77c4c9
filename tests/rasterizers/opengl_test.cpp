// The adapter, not the driver: these hold under any fill rule and any rounding.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/Random.h>
#include <rastercheck/generators.hpp>

#include <algorithm>

#include "kit/paths.hpp"
#include "kit/pictures.hpp"
#include "oracle/latitude.hpp"
#include "scene/scene.hpp"
#include "subject/resolve.hpp"

namespace rastercheck {
namespace {

class OpenglAdapter : public testing::Test {
 protected:
  void SetUp() override {
    for (const Builtin& builtin : built_installation().builtins()) {
      if (builtin.name == "opengl" && !builtin.missing.empty()) {
        GTEST_SKIP() << "needs " << builtin.missing;
      }
    }
    subject = isolate(resolve_subject("opengl", built_installation()));
  }

  std::unique_ptr<Subject> subject;
};

TEST_F(OpenglAdapter, NamesTheDriverAndLeavesTiesAndRoundingToBeProbed) {
  const SubjectInfo info = subject->info();
  EXPECT_THAT(info.description, testing::HasSubstr("OpenGL ES"));
  EXPECT_THAT(info.contract, testing::Not(testing::ContainsRegex("fill-rule|rounding")));
}

TEST_F(OpenglAdapter, DrawsUprightOnPaddedRowsAndForgetsTheCallBefore) {
  subject->draw(scene_of({4, 3}, {{vertex(-1, -1), vertex(20, -1), vertex(-1, 20)}}), {});
  Scene scene = scene_of({4, 3}, {{vertex(0, 0), vertex(3.25, 0), vertex(0, 3.25)}});
  scene.padding = 3;
  EXPECT_EQ(coverage(*subject, scene), picture("###.", "##..", "#..."));
}

TEST_F(OpenglAdapter, MovesNoVertexWhateverItsW) {
  const auto scenes = meshes(parse_contract(subject->info().contract));
  for (int seed = 0; seed < 200; ++seed) {
    Scene scene = scenes(rc::Random(seed), seed / 2).value();
    const Layers expected = subject->draw(scene, {});
    float w = 0.3F;
    for (Vertex& v : scene.vertices) v.w = w += 0.7F;
    ASSERT_EQ(subject->draw(scene, {}).spans, expected.spans) << scene;
  }
}

TEST_F(OpenglAdapter, ShadesInPerspectiveWhereWIsNoPowerOfTwo) {
  const Contract contract = parse_contract(subject->info().contract);
  const Scene scene = scene_of(
      {16, 16}, {{vertex(0, 0, {255, 0, 0, 255}, 1.9), vertex(15.25, 0, {0, 255, 0, 128}, 1),
                  vertex(0, 15.25, {0, 0, 255, 0}, 7)}});
  const auto close = [&](Color a, Color b) { return color_distance(a, b, contract) <= 1; };
  EXPECT_TRUE(std::ranges::equal(subject->draw(scene, {.colors = true}).colors,
                                 paint(scene, contract).colors, close));
}

}  // namespace
}  // namespace rastercheck
