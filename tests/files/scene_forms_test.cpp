#include <gmock/gmock.h>

#include "core/scene_file.hpp"
#include "kit/command.hpp"
#include "kit/error_of.hpp"
#include "kit/locale.hpp"

namespace rastercheck::internal::scene_forms_test {

using testing::HasSubstr;

const std::string plain =
    "rastercheck-scene 1\ncanvas 100 4\nvertex 0.5 1 color 9 8 7\nvertex 100 1 w 2\nvertex 1 4\n"
    "triangle 0 1 2\n";

std::string replaced(std::string_view from, std::string_view to) {
  std::string text = plain;
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string utf16(std::u16string_view start, std::string_view ascii, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : std::u16string(start) + std::u16string(ascii.begin(), ascii.end())) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(SceneForms, AllGiveTheSameScene) {
  const std::string crlf = replaced("\n", "\r\n");
  const std::vector<std::pair<std::string, std::string>> forms{
      {"byte-order mark", "\xEF\xBB\xBF" + plain},
      {"UTF-16LE", utf16(u"\uFEFF# é \U0001F53A\r\n", crlf, false)},
      {"UTF-16BE", utf16(u"\uFEFF# é \U0001F53A\r\n", crlf, true)},
      {"UTF-16LE, unmarked", utf16(u"", plain, false)},
      {"UTF-16BE, unmarked", utf16(u"", plain, true)},
      {"Latin-1 comment", "# caf\xE9\n" + plain},
      {"CRLF", crlf},
      {"CR", replaced("\n", "\r")},
      {"tabs", replaced(" ", "\t")},
      {"no-break spaces", replaced(" ", "\u00A0")},
      {"trailing spaces", replaced("\n", " \t \n")},
      {"blank lines", "\n" + replaced("\n", "\n\n \n")},
      {"no last newline", plain.substr(0, plain.size() - 1)},
      {"capitals",
       "RASTERCHECK-SCENE 1\nCanvas 100 4\nVERTEX 0.5 1 Color 9 8 7\nVertex 100 1 W 2\n"
       "vertex 1 4\nTRIANGLE 0 1 2\n"},
      {"plus", replaced(" 1", " +1")},
      {"bare point", replaced("0.5", ".5")},
      {"exponent", replaced("100", "1e2")},
      {"capital exponent", replaced("100", "1E+02")}};
  const TemporaryFolder folder;
  const fs::path file = folder.path() / "mes scènes/à voir.scene";
  for (const auto& [form, bytes] : forms) {
    ASSERT_NE(bytes, plain) << form;
    write_file(file, bytes);
    EXPECT_EQ(format_scene(read_scene(file)), plain) << form;
  }
}

TEST(SceneForms, WhatIsBrokenExitsWithFileLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {replaced("0.5", "0,5"), "3: x is '0,5', with a comma"},
      {utf16(u"\uFEFF\r\n", replaced("0.5", "0,5"), true), "4: x is '0,5', with a comma"},
      {replaced("0 1 2", "1 2 3"), "6: a vertex index must be a whole number from 0 to 2, not '3'"},
      {replaced("0 1 2", "0 1 -1"), "6: a vertex index must be"},
      {replaced("0.5", "NaN"), "3: x must be a finite number"},
      {replaced("scene 1", "scene 3"), "1: format version 3 is newer"},
      {replaced("100 4", "16385 4"), "2: the width must be a whole number from 1 to 16384"},
      {replaced("100 4", "16384 4097"), "2: the canvas is over the limit of 67108864 pixels"},
      {plain + std::string((1 << 20) + 1, 'x'), "7: the line is longer than the limit of 1 MiB"},
      {plain.substr(0, plain.size() - 3), "6: a vertex index is missing"},
      {utf16(u"\uFEFF", plain, false) + "x", "7: broken or cut-off UTF-16LE text"},
      {plain + '\0', "7: a zero byte"}};
  const Workspace here;
  for (const auto& [bytes, message] : mistakes) {
    write_file(here / "a.scene", bytes);
    const Ran ran = here.shell("rastercheck replay scanline a.scene");
    EXPECT_EQ(ran.status, 2) << message;
    EXPECT_THAT(ran.err, HasSubstr("a.scene:" + message));
  }
}

TEST(SceneForms, LongOneTriangleOverTheLimitIsRefusedBeforeAnyIsRead) {
  std::string text = "rastercheck-scene 1\n";
  for (std::size_t i = 0; i <= max_triangles; ++i) text += "triangle\n";
  EXPECT_EQ(error_of([&] { parse_scene(text); }),
            "scene:16777218: the scene is over the limit of 16777216 triangles");
}

TEST(SceneForms, LongACommaLocaleChangesNothingEvenIfTheSubjectAdoptsIt) {
  const Workspace here;
  const std::string command = " rastercheck check -p watertight --cases 50 --jobs 1 " +
                              flawed("EXCLUSIVE") + " --set effort=0.5 --out 'mes résultats'";
  ASSERT_EQ(here.shell("LC_ALL=C" + command).status, 1);
  const auto expected = here.result("watertight", "mes résultats").at("failure");
  const fs::path scene = here / "mes résultats" / expected.at("original_scene").get<std::string>();
  const std::string text = read_file(scene);
  ASSERT_THAT(text, HasSubstr("."));
  fs::remove_all(here / "mes résultats");

  const std::string german = comma_locale(here);
  const fs::path source = source_folder() / "tests/subjects/localized.cpp";
  ASSERT_EQ(here.shell("c++ -fPIC -c " + shell_quote(source.string())).status, 0);
  const Ran ran = here.shell(german + command + " --ldflags='localized.o -lstdc++'");
  ASSERT_EQ(ran.status, 1) << ran.err;
  const auto failure = here.result("watertight", "mes résultats").at("failure");
  EXPECT_EQ(read_file(scene), text);
  EXPECT_EQ(failure.at("message"), expected.at("message"));
  EXPECT_EQ(failure.at("diagnosis"), expected.at("diagnosis"));
  EXPECT_EQ(here.shell(german + " " + failure.at("replay").get<std::string>()).status, 1);
  EXPECT_EQ(here.result("watertight", "rastercheck-out/replay").at("status"), "fail");
}

TEST(Inputs, WhatIsNoFileExitsWithTheCause) {
  const std::vector<std::pair<std::string, std::string>> inputs{
      {"true", "cannot read: No such file"},
      {"mkdir a.scene", "cannot read: Is a directory"},
      {"mkfifo a.scene", "cannot read: it is a pipe that nothing wrote to"},
      {"ln -s a.scene a.scene", "cannot read: Too many levels"},
      {"truncate -s 1025M a.scene", "the file is larger than the limit of 1024 MiB"}};
  for (const auto& [setup, message] : inputs) {
    const Ran ran = Workspace().shell(setup + " && rastercheck replay scanline a.scene");
    EXPECT_EQ(ran.status, 2) << setup;
    EXPECT_THAT(ran.err, HasSubstr("a.scene: " + message));
  }
}

TEST(Inputs, APipeWithAWriterIsRead) {
  const Workspace here;
  write_file(here / "a.scene", plain);
  const Ran ran =
      here.shell("rastercheck render scanline <(head -n 2 a.scene; sleep .1; tail -n +3 a.scene)");
  EXPECT_EQ(ran.status, 0) << ran.err;
}

}  // namespace rastercheck::internal::scene_forms_test
