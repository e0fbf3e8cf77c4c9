// What the command does when a step is long, large or dear.
#include <gmock/gmock.h>

#include "kit/command.hpp"
#include "support/os/memory.hpp"
#include "support/os/process.hpp"

namespace rastercheck::internal::long_steps_test {

using testing::HasSubstr;

TEST(LongSteps, AProgramIsStartedAgainOnlyToConfirmAFinding) {
  const Workspace here;
  write_file(here / "boxes.py",
             "from rastercheck import serve\n"
             "open('starts', 'a').write('.')\n"
             "def draw(canvas, *corners):\n"
             "    xs, ys = [int(v.x) for v in corners], [int(v.y) for v in corners]\n"
             "    for y in range(max(min(ys), 0), min(max(ys) + 1, canvas.height)):\n"
             "        canvas.fill(min(xs), y, max(xs) - min(xs) + 1, corners[0].color)\n"
             "serve(draw, contract='max-canvas=32 range=64')\n");
  const Ran ran = here.shell(
      "rastercheck check boxes.py --jobs 1 --cases 20 -p coverage,no-double-draw,degenerate");
  ASSERT_THAT(ran.out, HasSubstr("3 failed")) << ran.err;
  // One each to probe, to check and to shrink, and one for each finding.
  EXPECT_LE(read_file(here / "starts").size(), 3 + 3);
}

TEST(LongSteps, RunningOutOfMemoryNamesWhatWasBeingDone) {
  if (has_address_sanitizer()) GTEST_SKIP() << "its shadow memory does not fit under ulimit -v";
  const Workspace here;
  write_file(here / "a.scene", "canvas 6000 6000\n(0, 0) (20000, 0) (0, 20000)\n");
  const Ran ran = here.shell("ulimit -v 650000; rastercheck render scanline a.scene -o a.png");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err,
              HasSubstr("ran out of memory while drawing 1 triangle on a 6000x6000 canvas"));
}

TEST(Steps, AreShownOnATerminalAndThenTakenAway) {
  if (!is_on_path("script")) GTEST_SKIP() << "script is not installed";
  const Workspace here;
  write_file(here / "a.scene", "canvas 4 4\n(0, 0) (4, 0) (0, 4)\n");
  const Ran ran = here.shell(
      "TERM=xterm script -qec 'stty cols 80; rastercheck render scanline a.scene -o a.png' "
      "/dev/null");
  EXPECT_THAT(ran.out, HasSubstr("\rdrawing 1 triangle on a 4x4 canvas\r"));
  EXPECT_THAT(ran.out, HasSubstr("\rwriting a.png\r" + std::string(13, ' ') + "\rDrew 1 triangle"));
}

}  // namespace rastercheck::internal::long_steps_test
