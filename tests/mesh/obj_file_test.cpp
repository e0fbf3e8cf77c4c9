#include "mesh/obj_file.hpp"

#include <gmock/gmock.h>

#include <regex>

#include "kit/error_of.hpp"
#include "mesh/obj_text.hpp"

namespace rastercheck::internal {
namespace {

const std::string three_vertices = "v 0 0 0\nv 1 0 .5\nv 0 100 0\n";
const std::string one_face = three_vertices + "f 1 2 3\n";

std::string obj_with(const std::string& from, const std::string& to) {
  return std::regex_replace(one_face, std::regex(from), to);
}

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

std::string repeated_text(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

std::string obj_error(const std::string& text) {
  return error_of([&] { parse_model(text, "a.obj"); });
}

}  // namespace

TEST(ObjFile, ReadsTheSameHoweverItWasSaved) {
  const std::string attributes = three_vertices + "vt 0 0\nvt 1\nvn 0 0 1\n";
  const std::map<std::string, std::string> forms{
      {"plain", one_face},
      {"byte-order mark", "\xEF\xBB\xBF" + one_face},
      {"UTF-16LE", as_utf16(obj_with("\n", "\r\n"), false)},
      {"UTF-16BE", as_utf16(one_face, true)},
      {"Latin-1 names", "# caf\xE9\no caf\xE9\n" + one_face},
      {"CRLF", obj_with("\n", "\r\n")},
      {"CR", obj_with("\n", "\r")},
      {"tabs", obj_with(" ", "\t")},
      {"spaces at both ends", obj_with("\n", "  \n ")},
      {"blank lines", obj_with("\n", "\n\n \n")},
      {"comments", obj_with("\n", " # 1 2\n")},
      {"no last newline", three_vertices + "f 1 2 3"},
      {"upper case", obj_with("v", "V")},
      {"plus signs", obj_with(" ", " +")},
      {"exponents", "v 0e0 0. -0\nv 10E-1 0 5e-1\nv 0 1e2 1e-99\nf 1 2 3"},
      {"weights", "v 0 0 0 1\nv 1 0 0.5 2\nv 0 100 0 1\nf 1 2 3"},
      {"negative indices", three_vertices + "f -3 -2 -1\n"},
      {"face first", "f 1 2 3\n" + three_vertices},
      {"v/vt", attributes + "f 1/1 2/2 3/-1"},
      {"v//vn", attributes + "f 1//1 2//1 3//-1"},
      {"v/vt/vn", attributes + "f 1/1/1 2/2/1 3/1/1"},
      {"empty slots", attributes + "f 1// 2/1/ 3/"},
      {"continued lines", obj_with(" ", "\\\n")},
      {"continued over blanks", obj_with(" ", " \\ \r\n\r\n")},
      {"names that end in a backslash", "# C:\\a\\\nusemtl b\\\n" + one_face},
      {"missing materials", "mtllib not there.mtl\nusemtl gone\n" + one_face},
      {"groups, lines and points", "o a\ng\ns off\n" + one_face + "g b\nl 1 2\np 3\n"}};
  for (const auto& [form, text] : forms) {
    SCOPED_TRACE(form);
    const Mesh model = parse_model(text, "a.obj");
    EXPECT_EQ(model.positions, (std::vector<Vector3>{{0, 0, 0}, {1, 0, 0.5}, {0, 100, 0}}));
    EXPECT_EQ(model.triangles, (std::vector<Indices>{{0, 1, 2}}));
    EXPECT_TRUE(model.colors.empty());
  }
}

TEST(ObjFile, CountsNegativeIndicesFromTheirOwnLine) {
  EXPECT_EQ(parse_model(three_vertices + "f -3 -2 -1\nv 1 1 1\nf -3 -2 -1", "a.obj").triangles,
            (std::vector<Indices>{{0, 1, 2}, {1, 2, 3}}));
}

TEST(ObjFile, ReadsColoursOnEitherScale) {
  for (const char* text : {"v 0 0 0 1.00001 0 .2\nv 1 0 0 0 0 0 1\nv 0 1 0\nf 1 2 3",
                           "v 0 0 0 255 0 51\nv 1 0 0 0 0 0 255\nv 0 1 0\nf 1 2 3"}) {
    EXPECT_EQ(parse_model(text, "a.obj").colors,
              (std::vector<Color>{{255, 0, 51, 255}, {0, 0, 0, 255}, white}));
  }
}

TEST(ObjFile, KeepsAFaceOfOver255Corners) {
  std::string text;
  std::string face = "f";
  for (int i = 1; i <= 300; ++i) {
    text += "v " + std::to_string(i) + " " + std::to_string(i * i) + " 0\n";
    face += " " + std::to_string(i);
  }
  const Mesh model = parse_model(text + face + "\nf 7 8 9", "a.obj");
  EXPECT_EQ(model.triangles.size(), 299);
  EXPECT_EQ(model.triangles.back(), (Indices{6, 7, 8}));
}

TEST(ObjFile, NamesTheLineAndCauseOfWhatIsBroken) {
  const std::map<std::string, std::string> causes{
      {"v 0,5 1 2", "with a comma"},
      {"v nan 1 2", "x must be a finite number"},
      {"v 0 -inf 2", "y must be a finite number"},
      {"v 0 1 1e39", "z must be a finite number"},
      {"v 0 1 2cm", "not '2cm'"},
      {"v 0 1", "z is missing"},
      {"v 0 1 2 3 4", "has 5 numbers"},
      {"v 0 1 2 0 0 256", "a colour must be"},
      {"vt 0,5", "with a comma"},
      {"vn 0 1", "is missing"},
      {"f 1 2", "3 or more corners, not 2"},
      {"f 0 1 2", "vertex index 0 is out of range"},
      {"f 1 2 4", "vertex index 4 is out of range: the file has 3"},
      {"f 1 2 -4", "vertex index -4 is out of range"},
      {"f 1 2 4294967299", "out of range"},
      {"f 1 2 2.5", "whole number"},
      {"f 1/2 2/1 3/1\nvt 0 0", "texture coordinate index 2 is out of range"},
      {"f 1//2 2//1 3//1\nvn 0 0 1", "normal index 2 is out of range"},
      {"f 1/// 2 3", "a corner must be"},
      {"f /1 2 3", "a corner must be"},
      {"v1 2 3", "'v1' is not a statement"},
      {"surf 0 1 0 1 1 2 3", "free-form"},
      {"\x89PNG", "not a statement"},
      {std::string("v\0", 2), "not a text file"},
      {"f" + repeated_text(" 1", max_face_corners + 1), "limit of 10000 corners"}};
  for (const auto& [line, cause] : causes) {
    EXPECT_THAT(obj_error(one_face + line + "\nf 1 2 3\n"),
                testing::AllOf(testing::StartsWith("a.obj:5: "), testing::HasSubstr(cause)));
  }
  EXPECT_EQ(obj_error(three_vertices),
            "a.obj:3: the model has no faces; 'render --splats' draws a cloud of points");
  EXPECT_EQ(obj_error(""), "a.obj:1: the model has no faces");
  EXPECT_EQ(obj_error("csh -touch x"), "a.obj:1: the model has no faces");
  EXPECT_THAT(obj_error("call b.obj"),
              testing::HasSubstr("a.obj:1: 'call' brings in another file"));
  EXPECT_THAT(obj_error("\nv 0 \\\n0 \\\n0\n#\nf 1 1 2"), testing::StartsWith("a.obj:6: "));
}

TEST(ObjFile, LongRefusesTooManyTriangles) {
  const std::string face = "f" + repeated_text(" 1", 8194) + "\n";
  EXPECT_EQ(obj_error(repeated_text(face, max_triangles / 8192 + 1)),
            "a.obj:2049: more than the limit of 16777216 triangles");
}

}  // namespace rastercheck::internal
