#include <fmt/format.h>
#include <gmock/gmock.h>

#include "generate/frames.hpp"
#include "kit/command.hpp"
#include "pipeline/tolerance.hpp"
#include "subject/resolve.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// As tiled lists them when it is given one that does not exist.
std::vector<std::string> vector_targets() {
  const Ran ran = Workspace().shell("RASTERCHECK_TILED_TARGET=none rastercheck probe tiled");
  EXPECT_EQ(ran.status, 2);
  const auto words = split_words(std::string_view(ran.err).substr(ran.err.rfind(':') + 1));
  return {words.begin(), words.end()};
}

void expect_conformance(const std::string& target, int threads) {
  const Workspace here;
  const std::string command = fmt::format(
      "RASTERCHECK_TILED_TARGET={} RASTERCHECK_TILED_THREADS={} rastercheck ", target, threads);
  SCOPED_TRACE(command);
  const Ran ran = here.shell(command + "check tiled --set effort=0.25");
  EXPECT_THAT(ran.out,
              testing::HasSubstr(fmt::format("{}, {}", target, counted(threads, "thread"))));
  EXPECT_THAT(ran.out, testing::HasSubstr("13 passed, 0 failed")) << ran.err;
  const Ran diff = here.shell(command + "diff tiled fixed-point --cases 2000");
  EXPECT_EQ(diff.status, 0) << diff.out << diff.err;
}

class LongTiled : public testing::TestWithParam<int> {};

TEST_P(LongTiled, PassesEveryPropertyOnEveryVectorTarget) {
  const std::vector<std::string> targets = vector_targets();
  ASSERT_FALSE(targets.empty());
  for (const std::string& target : targets) expect_conformance(target, GetParam());
}

INSTANTIATE_TEST_SUITE_P(Threads, LongTiled, testing::Values(1, 3),
                         testing::PrintToStringParamName());

TEST(Tiled, DrawsTheFramesOfFixedPointWithColoursWithinOne) {
  const auto picture_by = [](const char* name, const Case& scene) {
    const auto subject = resolve_subject(name, built_installation()).open();
    return flatten(subject->draw(scene, {.as_mesh = true, .colors = true}), scene.canvas);
  };
  for (const int size : sweep_sizes) {
    const Case frame = tiled_frame(size < 1000 ? 128 : 512, size);
    const Image ours = picture_by("tiled", frame);
    const Image theirs = picture_by("fixed-point", frame);
    EXPECT_TRUE(std::ranges::equal(ours.pixels, theirs.pixels, [](Color a, Color b) {
      return a.a == 255 && color_distance(a, b, {}) <= 1;
    })) << size;
  }
}

TEST(Tiled, RefusesANumberOfThreadsThatMakesNoSense) {
  const Ran ran = Workspace().shell("RASTERCHECK_TILED_THREADS=0 rastercheck check tiled");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, testing::HasSubstr("RASTERCHECK_TILED_THREADS must be"));
}

}  // namespace
}  // namespace rastercheck::internal
