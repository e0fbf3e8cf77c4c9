#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "fuzz/targets.hpp"
#include "subject/run_canvas.hpp"

namespace rastercheck::internal::fuzz {
namespace {

constexpr Size reply_canvas{5, 3};

std::string format_run(const protocol::Run& run) {
  if (run.colors.empty()) return fmt::format("outside {} {} {}", run.x, run.y, run.length);
  std::string line = run.colors.size() == 1
                         ? fmt::format("fill {} {} {} ", run.x, run.y, run.length)
                         : fmt::format("pixels {} {} ", run.x, run.y);
  for (const Color c : run.colors) {
    line += fmt::format("{:02x}{:02x}{:02x}{:02x}", c.r, c.g, c.b, c.a);
  }
  return line;
}

void paint_each_pixel(const protocol::Run& run, Image& image) {
  if (run.colors.empty()) return;
  for (int y = 0; y < image.size.height; ++y) {
    for (int x = 0; x < image.size.width; ++x) {
      if (y != run.y || x < run.x || x >= run.x + run.length) continue;
      image[{x, y}] = run.colors.at(run.colors.size() == 1 ? 0 : x - run.x);
    }
  }
}

}  // namespace

/// The bytes are all that a program prints: its greeting, then its answers from call 1 on.
void reply(std::string_view bytes) {
  std::istringstream lines{std::string(bytes)};
  std::string line;
  std::getline(lines, line);
  protocol::parse_header(line);
  SubjectInfo info;
  for (bool more = true; more && std::getline(lines, line);) {
    more = protocol::parse_greeting(line, info);
  }

  RunCanvas canvas(reply_canvas);
  Image expected(reply_canvas);
  for (std::uint64_t call = 1; std::getline(lines, line);) {
    const auto answer = protocol::parse_reply(line, call);
    if (const auto* run = std::get_if<protocol::Run>(&answer)) {
      const auto back = std::get<protocol::Run>(
          read_back([&] { return protocol::parse_reply(format_run(*run), call); }));
      require(back.x == run->x && back.y == run->y && back.length == run->length &&
                  back.colors == run->colors,
              "a run reads back");
      canvas.paint(*run);
      paint_each_pixel(*run, expected);
    } else {
      Fragments layers;
      canvas.collect(true, layers);
      require(flatten(layers, reply_canvas) == expected, "a layer is what its runs painted");
      expected = Image(reply_canvas);
      ++call;
    }
  }
}

}  // namespace rastercheck::internal::fuzz
