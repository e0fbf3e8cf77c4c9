#include <gmock/gmock.h>
#include <zlib.h>

#include "core/png.hpp"
#include "core/scene_file.hpp"
#include "judge/goldens.hpp"
#include "kit/command.hpp"

namespace rastercheck::internal::png_forms_test {

using namespace std::string_literals;

enum ColorType { grey = 0, rgb = 2, palette = 3, grey_alpha = 4, rgb_alpha = 6 };

/// A way to save a picture of two colours.
struct Form {
  std::string name;
  ColorType type;
  int depth;
  std::vector<int> undrawn;  ///< The samples of one pixel.
  std::vector<int> drawn;
  std::string chunks;  ///< Before the image data.
};

constexpr int side = 9;  // Every pass of an interlaced image has pixels.
constexpr std::string_view corner =
    "rastercheck-scene 1\ncanvas 9 9\nvertex .5 .5 color 85 85 85\nvertex 8.5 .5 color 85 85 85\n"
    "vertex .5 8.5 color 85 85 85\ntriangle 0 1 2\n";

std::string word(std::uint32_t value) {
  std::string bytes;
  for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(value >> shift);
  return bytes;
}

std::string chunk(const std::string& type, const std::string& data) {
  const std::string body = type + data;
  return word(data.size()) + body +
         word(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

std::string row(const Form& form, int y, int first_x, int step) {
  std::string bytes(1, '\0');  // No filter.
  int bits = 0;
  for (int x = first_x; x < side; x += step) {
    for (const int sample : x + y < 8 ? form.drawn : form.undrawn) {
      for (int bit = form.depth - 1; bit >= 0; --bit, ++bits) {
        if (bits % 8 == 0) bytes += '\0';
        bytes.back() = static_cast<char>(bytes.back() | (sample >> bit & 1) << (7 - bits % 8));
      }
    }
  }
  return bytes;
}

/// The corner's picture, written by other code than that which reads it.
std::string png(const Form& form, bool interlaced, std::uint32_t claimed_side = side) {
  using Passes = std::vector<std::array<int, 4>>;  // First x and y, then their steps.
  const Passes adam7{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                     {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
  std::string rows;
  for (const auto& [first_x, first_y, step_x, step_y] : interlaced ? adam7 : Passes{{0, 0, 1, 1}}) {
    for (int y = first_y; y < side; y += step_y) rows += row(form, y, first_x, step_x);
  }
  uLongf size = compressBound(rows.size());
  std::string packed(size, '\0');
  compress(reinterpret_cast<Bytef*>(packed.data()), &size,
           reinterpret_cast<const Bytef*>(rows.data()), rows.size());
  const std::string kind{static_cast<char>(form.depth), static_cast<char>(form.type), 0, 0,
                         static_cast<char>(interlaced)};
  return "\x89PNG\r\n\x1A\n" + chunk("IHDR", word(claimed_side) + word(claimed_side) + kind) +
         form.chunks + chunk("IDAT", packed.substr(0, size)) + chunk("IEND", "");
}

std::vector<Form> forms() {
  constexpr int deep = 0x5555;
  const std::string on_black = chunk("PLTE", "\0\0\0\x55\x55\x55"s);
  const std::string on_pink = chunk("PLTE", "\xFF\0\xFF\x55\x55\x55"s) + chunk("tRNS", "\0"s);
  return {{"grey on black", grey, 8, {0}, {85}},
          {"2-bit grey on black", grey, 2, {0}, {1}},
          {"2-bit grey on a white key", grey, 2, {3}, {1}, chunk("tRNS", "\0\3"s)},
          {"16-bit grey on a black key", grey, 16, {0}, {deep}, chunk("tRNS", "\0\0"s)},
          {"grey and alpha", grey_alpha, 8, {0, 0}, {85, 255}},
          {"16-bit grey and alpha", grey_alpha, 16, {0xFFFF, 0}, {deep, 0xFFFF}},
          {"palette on black", palette, 8, {0}, {1}, on_black},
          {"1-bit palette on clear pink", palette, 1, {0}, {1}, on_pink},
          {"RGB on black", rgb, 8, {0, 0, 0}, {85, 85, 85}},
          {"RGB on a key", rgb, 8, {1, 2, 3}, {85, 85, 85}, chunk("tRNS", "\0\1\0\2\0\3"s)},
          {"RGBA on clear white", rgb_alpha, 8, {255, 255, 255, 0}, {85, 85, 85, 255}},
          {"16-bit RGBA", rgb_alpha, 16, {0, 0, 0, 0}, {deep, deep, deep, 0xFFFF}}};
}

TEST(PngForms, AllAreTheSameGolden) {
  const TemporaryFolder temporary;
  const fs::path folder = temporary.path() / "images dorées";
  write_file(folder / "corner.scene", corner);
  for (const Form& form : forms()) {
    for (const bool interlaced : {false, true}) {
      write_file(folder / "corner.png", png(form, interlaced));
      EXPECT_TRUE(*read_goldens(folder).at(0).scene.reference == golden_image(parse_scene(corner)))
          << form.name << (interlaced ? ", interlaced" : "");
    }
  }
}

TEST(PngForms, BlackAndInvisiblePixelsThatWereDrawnStayDrawn) {
  const TemporaryFolder folder;
  const auto reread = [&](const Image& image, Color vertex_color) {
    Case scene = parse_scene(corner);
    for (Vertex& v : scene.vertices) v.color = vertex_color;
    write_file(folder.path() / "a.png", encode_png(image));
    return read_reference(folder.path() / "a.png", scene);
  };
  constexpr Color black{0, 0, 0, 255};
  const Image on_black = reread(Image({side, side}, black), black);
  EXPECT_EQ(on_black.pixels.front(), black);
  EXPECT_EQ(on_black.pixels.back(), Color{});

  constexpr Color invisible{9, 8, 7, 0};
  Image image({side, side}, invisible);
  EXPECT_TRUE(reread(image, white) == image);
  image.pixels.back() = white;
  EXPECT_TRUE(reread(image, invisible) == image);
}

TEST(PngForms, ACorrectRasterizerPassesAGreyGoldenAndAWrongOneFails) {
  const Workspace here;
  write_file(here / "corner.scene", corner);
  write_file(here / "corner.png", png(forms()[0], true));
  const std::string options = " corner.scene -p golden --expected corner.png";
  EXPECT_EQ(here.shell("rastercheck replay scanline" + options).status, 0);
  EXPECT_EQ(here.result("golden", "rastercheck-out/replay").at("status"), "pass");
  EXPECT_EQ(here.shell("rastercheck replay " + flawed("INCLUSIVE") + options).status, 1);
}

TEST(PngForms, WhatIsBrokenExitsWithFileAndCause) {
  const Form form = forms()[0];
  const std::string good = png(form, false);
  std::string flipped = good;
  flipped[good.size() - 20] ^= 1;
  const std::string signature = good.substr(0, 8);
  const std::string header = good.substr(0, 33);
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"", "it is not a PNG file"},
      {good.substr(0, good.size() / 2), "the PNG is truncated"},
      {good.substr(0, good.size() - 1), "the PNG is truncated"},
      {flipped, "the PNG is damaged: a checksum is wrong"},
      {signature + chunk("IEND", ""), "the PNG has no header"},
      {header + chunk("IDAT", "junk") + chunk("IEND", ""), "the PNG's image data is damaged"},
      {png(form, false, 8), "the image is 8x8 but its scene's canvas is 9x9"},
      {png(form, false, 30'000), "the image is 30000x30000 but"},
      {png(form, false, UINT32_MAX), "the image is 4294967295x4294967295 but"}};
  const Workspace here;
  write_file(here / "mine/corner.scene", corner);
  for (const auto& [bytes, message] : mistakes) {
    write_file(here / "mine/corner.png", bytes);
    const Ran ran = here.shell("rastercheck check scanline -p golden --golden mine");
    EXPECT_EQ(ran.status, 2) << message;
    EXPECT_THAT(ran.err, testing::HasSubstr("mine/corner.png: " + message));
  }
}

}  // namespace rastercheck::internal::png_forms_test
