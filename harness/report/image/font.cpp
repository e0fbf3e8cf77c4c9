#include "report/image/font.hpp"

#include <freetype/freetype.h>
#include <freetype/ftadvanc.h>
#include <rastercheck/error.hpp>

#include <bit>
#include <cmath>

#include "report/console/terminal.hpp"
#include "report/image/drawing.hpp"
#include "support/text.hpp"

/// The TrueType file that cmake/embed.cmake builds in.
extern "C" const unsigned char rastercheck_font[];
extern "C" const unsigned char rastercheck_font_end[];

namespace rastercheck::internal {
namespace {

std::vector<int> code_points_of(std::string_view text) {
  std::vector<int> points;
  for (const unsigned char byte : one_line(text)) {
    const int marker_bits = std::countl_one(byte);
    const int payload = byte & (0x7F >> marker_bits);
    if (marker_bits == 1) {
      points.back() = points.back() << 6 | payload;
    } else {
      points.push_back(payload);
    }
  }
  return points;
}

}  // namespace

struct Font::Face {
  FT_Library library = nullptr;
  FT_Face glyphs = nullptr;
};

Font::Font(int height)
    : face_(new Face,
            [](Face* face) {
              FT_Done_FreeType(face->library);
              delete face;
            }),
      height_(height) {
  if (FT_Init_FreeType(&face_->library) != 0 ||
      FT_New_Memory_Face(face_->library, rastercheck_font,
                         rastercheck_font_end - &rastercheck_font[0], 0, &face_->glyphs) != 0) {
    throw Error("the font that rastercheck was built with is not a TrueType font");
  }
  const FT_FaceRec& metrics = *face_->glyphs;
  scale_ = static_cast<float>(height) / static_cast<float>(metrics.ascender - metrics.descender);
  ascent_ = static_cast<int>(std::lround(scale_ * static_cast<float>(metrics.ascender)));
  FT_Size_RequestRec size{FT_SIZE_REQUEST_TYPE_REAL_DIM, 0, FT_Long{height} * 64};
  FT_Request_Size(face_->glyphs, &size);
}

float Font::advance(int code_point) const {
  FT_Fixed units = 0;
  FT_Get_Advance(face_->glyphs, FT_Get_Char_Index(face_->glyphs, code_point), FT_LOAD_NO_SCALE,
                 &units);
  return scale_ * static_cast<float>(units);
}

int Font::width(std::string_view text) const {
  float total = 0;
  for (const int code_point : code_points_of(text)) total += advance(code_point);
  return static_cast<int>(std::ceil(total));
}

std::vector<std::string> Font::wrap(std::string_view text, int line_width) const {
  std::vector<std::string> lines(1);
  for (const char c : one_line(text)) {
    std::string& line = lines.back();
    line += c;
    if (c < '!' || c > '~' || line.size() == 1 || width(line) <= line_width) continue;
    const std::size_t space = line.rfind(' ');
    const std::size_t cut = space == std::string::npos ? line.size() - 1 : space + 1;
    std::string rest = line.substr(cut);
    line = std::string(trim(std::string_view(line).substr(0, cut)));
    lines.push_back(std::move(rest));
  }
  return lines;
}

void Font::draw(Image& image, Pixel top_left, std::string_view text, Color color) const {
  auto pen = static_cast<float>(top_left.x);
  for (const int code_point : code_points_of(text)) {
    const float whole = std::floor(pen);
    FT_Vector shift{std::lround(64 * (pen - whole)), 0};
    FT_Set_Transform(face_->glyphs, nullptr, &shift);
    if (FT_Load_Char(face_->glyphs, code_point, FT_LOAD_RENDER | FT_LOAD_NO_HINTING) != 0) continue;
    const FT_GlyphSlotRec& glyph = *face_->glyphs->glyph;
    const Pixel corner{static_cast<int>(whole) + glyph.bitmap_left,
                       top_left.y + ascent_ - glyph.bitmap_top};
    for (int y = 0; y < static_cast<int>(glyph.bitmap.rows); ++y) {
      for (int x = 0; x < static_cast<int>(glyph.bitmap.width); ++x)
        blend(image, {corner.x + x, corner.y + y}, color,
              glyph.bitmap.buffer[y * glyph.bitmap.pitch + x] / 255.0);
    }
    pen += advance(code_point);
  }
}

}  // namespace rastercheck::internal
