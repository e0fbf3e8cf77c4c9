#include "core/png.hpp"

#include <fmt/format.h>
#include <png.h>
#include <zlib.h>
#include <rastercheck/error.hpp>

#include <csetjmp>
#include <cstring>

#include "support/os/signals.hpp"

namespace rastercheck::internal {
namespace {

std::uint32_t big_endian(std::string_view bytes) {
  std::uint32_t value = 0;
  for (const char c : bytes.substr(0, 4)) value = value << 8 | static_cast<unsigned char>(c);
  return value;
}

/// libpng passes over a wrong checksum in some chunks, and words its errors for programmers.
std::string_view damage_in(std::string_view bytes) {
  constexpr std::string_view signature = "\x89PNG\r\n\x1A\n";
  constexpr std::size_t field = 4;  // A chunk is length, type, data and checksum.
  if (!bytes.starts_with(signature)) return "it is not a PNG file";
  bytes.remove_prefix(signature.size());
  while (bytes.size() >= 3 * field && big_endian(bytes) <= bytes.size() - 3 * field) {
    const std::string_view chunk = bytes.substr(field, field + big_endian(bytes));
    bytes.remove_prefix(field + chunk.size());
    if (crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size()) !=
        big_endian(bytes)) {
      return "the PNG is damaged: a checksum is wrong";
    }
    if (chunk.starts_with("IEND")) return "";
    bytes.remove_prefix(field);
  }
  return "the PNG is truncated";
}

/// libpng leaves `work` by a jump at an error, so `work` must own nothing. Returns false then.
template <typename Work>
bool with_png_errors(png_structp png, Work work) {
  if (setjmp(png_jmpbuf(png)) != 0) return false;  // NOLINT(cert-err52-cpp)
  work();
  return true;
}

void on_png_error(png_structp png, png_const_charp /*message*/) { png_longjmp(png, 1); }
void on_png_warning(png_structp /*png*/, png_const_charp /*message*/) {}

/// No gamma or colour profile is applied.
bool decode(std::string_view bytes, Image& image) {
  png_structp png =
      png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, on_png_error, on_png_warning);
  png_infop info = png_create_info_struct(png);
  const bool is_read =
      info != nullptr && with_png_errors(png, [&] {
        png_set_read_fn(png, &bytes, [](png_structp from, png_bytep out, std::size_t count) {
          auto& rest = *static_cast<std::string_view*>(png_get_io_ptr(from));
          if (count > rest.size()) png_error(from, "truncated");
          std::memcpy(out, rest.data(), count);
          rest.remove_prefix(count);
        });
        png_read_info(png, info);
        png_set_expand(png);
        png_set_strip_16(png);
        png_set_gray_to_rgb(png);
        png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
        const int passes = png_set_interlace_handling(png);
        png_read_update_info(png, info);
        for (int row = 0; row < passes * image.size.height; ++row)
          png_read_row(png, &image[{0, row % image.size.height}].r, nullptr);
      });
  png_destroy_read_struct(&png, &info, nullptr);
  return is_read;
}

}  // namespace

Image read_png(const fs::path& path, Size size) {
  const auto error = [&](std::string_view cause) {
    return Error(fmt::format("{}: {}", path.string(), cause));
  };
  const std::string bytes = read_file(path);
  if (const auto damage = damage_in(bytes); !damage.empty()) throw error(damage);

  // The header is the first chunk. Its size is checked before any memory is taken on its word.
  const std::string_view header = std::string_view(bytes).substr(12);
  if (!header.starts_with("IHDR") || header.size() < 12) throw error("the PNG has no header");
  const std::int64_t width = big_endian(header.substr(4));
  const std::int64_t height = big_endian(header.substr(8));
  if (width != size.width || height != size.height) {
    throw error(fmt::format("the image is {}x{} but its scene's canvas is {}x{}", width, height,
                            size.width, size.height));
  }

  Image image(size);
  if (!decode(bytes, image)) throw error("the PNG's image data is damaged");
  return image;
}

std::string encode_png(const Image& image) {
  const auto append = [](png_structp to, png_bytep data, std::size_t count) {
    try {
      static_cast<std::string*>(png_get_io_ptr(to))->append(reinterpret_cast<char*>(data), count);
      return;
    } catch (const std::bad_alloc&) {  // No exception may pass through libpng.
    }
    png_error(to, "no memory");
  };
  std::string bytes;
  png_structp png =
      png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, on_png_error, on_png_warning);
  png_infop info = png_create_info_struct(png);
  const bool is_written =
      info != nullptr && with_png_errors(png, [&] {
        png_set_write_fn(png, &bytes, append, [](png_structp /*to*/) {});
        png_set_IHDR(png, info, image.size.width, image.size.height, 8, PNG_COLOR_TYPE_RGBA,
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        png_set_filter(png, PNG_FILTER_TYPE_DEFAULT, PNG_FILTER_UP);
        png_write_info(png, info);
        for (int y = 0; y < image.size.height; ++y) {
          // A report's small pictures are still wanted after Ctrl-C.
          if (Size{image.size.width, y}.area() > 1U << 23 && interrupt_signal() != 0)
            png_error(png, "interrupted");
          Activity::tick();
          png_write_row(png, &image[{0, y}].r);
        }
        png_write_end(png, nullptr);
      });
  png_destroy_write_struct(&png, &info);
  if (is_written) return bytes;
  throw_if_interrupted();
  throw std::bad_alloc();
}

}  // namespace rastercheck::internal
