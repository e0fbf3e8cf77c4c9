#include "cli/image_formats.hpp"

#include <cstdio>  // jpeglib.h needs it first.

#include <jpeglib.h>

#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Each in `size` bytes, the lowest first.
void append_numbers(std::string& bytes, int size, std::initializer_list<std::size_t> numbers) {
  for (const std::size_t number : numbers) {
    for (int i = 0; i < size; ++i) bytes += static_cast<char>(number >> 8 * i);
  }
}

/// BMP and TGA both hold blue first, and the last row first.
std::string with_pixels(std::string header, const Image& image) {
  header.reserve(header.size() + sizeof(Color) * image.pixels.size());
  for (int y = image.size.height - 1; y >= 0; --y) {
    for (const Color c : std::span(&image[{0, y}], image.size.width))
      append_numbers(header, 1, {c.b, c.g, c.r, c.a});
  }
  return header;
}

std::string encode_bmp(const Image& image) {
  constexpr std::size_t file_header = 14;
  constexpr std::size_t info_header = 108;  // The version that has a mask for alpha.
  constexpr std::size_t uses_masks = 3;
  const std::size_t data = sizeof(Color) * image.pixels.size();
  const std::size_t width = image.size.width;
  const std::size_t height = image.size.height;
  std::string header = "BM";
  append_numbers(
      header, 4,
      {file_header + info_header + data, 0, file_header + info_header, info_header, width, height});
  append_numbers(header, 2, {1, 32});
  append_numbers(header, 4, {uses_masks, data, 0, 0, 0, 0, 0xFF0000, 0xFF00, 0xFF, 0xFF000000});
  header.resize(file_header + info_header);
  return with_pixels(std::move(header), image);
}

std::string encode_tga(const Image& image) {
  constexpr std::size_t true_color = 2;
  const std::size_t width = image.size.width;
  const std::size_t height = image.size.height;
  std::string header;
  append_numbers(header, 2, {0, true_color, 0, 0, 0, 0, width, height});
  append_numbers(header, 1, {32, 8});
  return with_pixels(std::move(header), image);
}

std::string encode_jpeg(const Image& image) {
  constexpr int quality = 95;
  jpeg_error_mgr errors{};
  jpeg_compress_struct jpeg{.err = jpeg_std_error(&errors)};
  // Nothing else can go wrong with a canvas that is written to memory.
  errors.error_exit = [](j_common_ptr /*jpeg*/) { throw std::bad_alloc(); };
  jpeg_create_compress(&jpeg);
  unsigned char* memory = nullptr;
  unsigned long length = 0;
  jpeg_mem_dest(&jpeg, &memory, &length);
  jpeg.image_width = image.size.width;
  jpeg.image_height = image.size.height;
  jpeg.input_components = 3;
  jpeg.in_color_space = JCS_RGB;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, quality, TRUE);
  jpeg.comp_info[0].h_samp_factor = jpeg.comp_info[0].v_samp_factor =
      1;  // Every pixel keeps its hue.
  jpeg_start_compress(&jpeg, TRUE);
  for (int y = 0; y < image.size.height; ++y) {
    std::string row;
    for (const Color c : std::span(&image[{0, y}], image.size.width))
      append_numbers(row, 1, {c.r, c.g, c.b});
    auto* samples = reinterpret_cast<JSAMPROW>(row.data());
    jpeg_write_scanlines(&jpeg, &samples, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  const std::unique_ptr<unsigned char, void (*)(void*)> owner(memory, std::free);
  return {reinterpret_cast<char*>(memory), length};
}

}  // namespace

std::string encode_as_named(const Image& image, const fs::path& name) {
  const std::string extension = lowercase(name.extension().string());
  if (extension == ".bmp") return encode_bmp(image);
  if (extension == ".tga") return encode_tga(image);
  if (extension == ".jpg" || extension == ".jpeg") return encode_jpeg(image);
  if (extension != ".png") warn(name.string() + " gets PNG data, though its name does not say so");
  return encode_png(image);
}

}  // namespace rastercheck::internal
