#include <gmock/gmock.h>

#include <cmath>

#include "core/case.hpp"
#include "kit/error_of.hpp"
#include "subject/protocol_request.hpp"
#include "subject/run_canvas.hpp"

namespace rastercheck::internal {
namespace {

Fragments painted(Size size, std::initializer_list<std::string_view> lines) {
  RunCanvas canvas(size);
  for (const std::string_view line : lines)
    canvas.paint(std::get<protocol::Run>(protocol::parse_reply(line, 1)));
  Fragments layers;
  canvas.collect(true, layers);
  return layers;
}

TEST(Protocol, NumbersAreExactEvenIfReadAsDoubles) {
  const Case scene =
      scene_of({4, 3}, {{vertex(0.1, 2, {1, 2, 3, 255}), vertex(-NAN, 0), vertex(0, -INFINITY)}});
  EXPECT_EQ(protocol::format_triangle_calls(scene, {}, 7),
            "triangle 7 4 3 0.10000000149011612 2 0 1 010203ff nan 0 0 1 ffffffff "
            "0 -inf 0 1 ffffffff\n");
}

TEST(Protocol, RunsInAnyOrderAreJoinedAndTheLastWriteWins) {
  const Fragments layers = painted(
      {4, 2}, {"fill 3 1 1 00000000", "fill 1 0 2 01010101\r", "pixels 0 0 0A0b0c0d02020202"});
  EXPECT_THAT(layers.spans, testing::ElementsAre(Span{0, 0, 3}, Span{1, 3, 4}));
  EXPECT_THAT(layers.colors, testing::ElementsAre(Color{10, 11, 12, 13}, Color{2, 2, 2, 2},
                                                  Color{1, 1, 1, 1}, Color{}));
  EXPECT_THAT(layers.repeated, testing::ElementsAre(Pixel{1, 0}));
}

TEST(Protocol, PixelsOffTheCanvasAreIgnored) {
  const Fragments layers =
      painted({1, 1}, {"pixels -1 0 010101010202020203030303", "fill 0 -1 1 ffffffff",
                       "fill 0 1 1 ffffffff", "fill 2147483647 0 2147483647 ffffffff"});
  EXPECT_THAT(layers.colors, testing::ElementsAre(Color{2, 2, 2, 2}));
  EXPECT_THAT(layers.repeated, testing::IsEmpty());
}

TEST(Protocol, ABadAnswerIsQuoted) {
  for (const std::string line :
       {"", "hello", "done", "done 2", "pixels 0 0", "pixels 0 0 fff", "pixels 0 0 fffffffg",
        "pixels 0 0 -fffffff", "pixels 0.5 0 ffffffff", "pixels 2147483648 0 ffffffff",
        "fill 0 0 ffffffff", "fill 0 0 -1 ffffffff", "fill 0 0 2 ffffffffffffffff"}) {
    EXPECT_THAT(error_of([&] { protocol::parse_reply(line, 1); }),
                testing::HasSubstr("it printed '" + line + "' where"));
  }
}

}  // namespace
}  // namespace rastercheck::internal
