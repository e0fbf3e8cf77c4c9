// The starters, templates and helpers of each language. A test is skipped where its tool is absent.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "kit/command.hpp"
#include "subject/last_words.hpp"
#include "support/os/process.hpp"
#include "support/text.hpp"

namespace rastercheck::internal::languages_test {

using testing::HasSubstr;

void edit(const fs::path& file, std::string_view from, std::string_view to) {
  std::string text = read_file(file);
  const std::size_t at = text.find(from);
  ASSERT_NE(at, std::string::npos) << from;
  write_file(file, text.replace(at, from.size(), to));
}

void expect_small_failure(const Workspace& here, const std::string& subject,
                          const std::string& property, const std::string& words) {
  const Ran ran = here.shell(
      fmt::format("rastercheck check {} --jobs 1 --without-diagnosis -p {}", subject, property));
  ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
  const auto failure = here.result(property).at("failure");
  EXPECT_LE(failure.at("triangles"), 2);
  EXPECT_THAT(failure.at("message").get<std::string>(), HasSubstr(words));
}

struct Language {
  std::string extension;
  const char* tool;
  const char* tie_test;
  const char* inclusive;
  const char* put;
  const char* to_buffer;
  const char* crash;  ///< In place of the put.
};

class LongLanguage : public testing::TestWithParam<Language> {
 protected:
  void SetUp() override {
    if (!is_on_path(GetParam().tool)) GTEST_SKIP() << GetParam().tool << " is not installed";
    ASSERT_EQ(here.shell("rastercheck new " + subject).status, 0);
  }

  Workspace here;
  const fs::path file = here / ("my folder/mine." + GetParam().extension);
  const std::string subject = shell_quote(file.string());
};

TEST_P(LongLanguage, TheStarterPassesThroughPutAndThroughTheBuffer) {
  for (const bool uses_buffer : {false, true}) {
    if (uses_buffer) edit(file, GetParam().put, GetParam().to_buffer);
    const Ran ran = here.shell(
        "rastercheck check --jobs 1 --cases 60 --set non-finite=discard -p "
        "watertight,golden,shading,degenerate,safety " +
        subject);
    ASSERT_EQ(ran.status, 0) << ran.out << ran.err;
    EXPECT_THAT(ran.out, HasSubstr("5 passed"));
  }
}

TEST_P(LongLanguage, InclusiveEdgesAreFound) {
  edit(file, GetParam().tie_test, GetParam().inclusive);
  expect_small_failure(here, subject, "no-double-draw", "both draw");
}

TEST_P(LongLanguage, ACrashShowsItsMessage) {
  edit(file, GetParam().put, GetParam().crash);
  write_file(here / "a.scene", "canvas 40 1\ntriangle (0, 0) (80, 0) (0, 2)");
  const Ran ran =
      here.shell("RUST_BACKTRACE=1 rastercheck replay -p safety " + subject + " a.scene");
  ASSERT_EQ(ran.status, 1) << ran.out << ran.err;
  const std::string message =
      here.result("safety", "rastercheck-out/replay").at("failure").at("message");
  EXPECT_THAT(message, HasSubstr("column 37 is cursed"));
  EXPECT_THAT(message, HasSubstr("mine." + GetParam().extension + ":"));
}

INSTANTIATE_TEST_SUITE_P(
    Each, LongLanguage,
    testing::Values(
        Language{"rs", "rustc", "weight > 0 ||", "weight >= 0 ||",
                 "canvas.put(x as i32, y as i32, color);",
                 "let at = y as usize * canvas.stride() + x as usize; canvas.pixels()[at] = color;",
                 "assert!(x != 37 || color.a == 1, \"column {x} is cursed\");"},
        Language{"js", "node", "weight > 0 ||", "weight >= 0 ||", "canvas.put(x, y, color);",
                 "canvas.data.set(color, 4 * (y * canvas.width + x));",
                 "if (x === 37) throw Object.assign(Error(`column ${x} is cursed`), {a: 1, b: [2], "
                 "c: p});"},
        Language{
            "java", "javac", "weight > 0 ||", "weight >= 0 ||", "canvas.put(x, y, color);",
            "canvas.pixels()[y * canvas.width + x] = color;",
            "if (x == 37) throw new IllegalStateException(\"column \" + x + \" is cursed\");"}),
    [](const auto& test) { return test.param.extension; });

TEST(LongTemplates, PassAsWrittenInCAndCppAndFailWithInclusiveEdges) {
  for (const auto& [kind, file] : {std::pair{"framebuffer", "lcd.c"}, {"pipeline", "gpu.cpp"}}) {
    const Workspace here;
    const Ran ran = here.shell(fmt::format(
        "rastercheck new {0} --template {1} && rastercheck check {0} --cases 100 --jobs 1", file,
        kind));
    ASSERT_EQ(ran.status, 0) << ran.out << ran.err;
    edit(here / file, "value + 1 : value", "value + 1 : value + 1");
    expect_small_failure(here, file, "no-double-draw", "both draw");
  }
}

/// Empty if no Python has NumPy.
std::string python_with_numpy() {
  for (const char* python : {"python3", "/usr/bin/python3"}) {
    if (Workspace().shell(fmt::format("{} -c 'import numpy'", python)).status == 0) return python;
  }
  return "";
}

Ran check_arrays(const Workspace& here, const std::string& python, const std::string& habit,
                 const std::string& options) {
  return here.shell(fmt::format(
      "HABIT={} PYTHON={} OPENBLAS_NUM_THREADS=1 rastercheck {} --set 'pixel-center=half "
      "subpixel-bits=4 rounding=nearest-even fill-rule=top-left max-canvas=64 clip-tolerance=0 "
      "vertex-error=0'",
      habit, python,
      fmt::format(fmt::runtime(options),
                  shell_quote((source_folder() / "tests/subjects/arrays.py").string()))));
}

TEST(LongNumPy, EveryFormOfArrayGivesTheSamePicture) {
  const std::string python = python_with_numpy();
  if (python.empty()) GTEST_SKIP() << "NumPy is not installed";
  const Workspace here;
  // Black, the first background, and a colour.
  write_file(here / "colors.scene",
             "canvas 7 5\n(0,0) rgb(0,0,0) (4,0) (0,4)\n(4,0) rgb(37,211,149) (4,4) (0,4)\n(4,0) "
             "rgb(1,2,3) (9,0) (4,5)");
  write_file(here / "white.scene",
             "canvas 7 5\n(0,0) (4,0) (0,4)\n(4,0) (4,4) (0,4)\n(4,0) (9,0) (4,5)");
  const auto picture = [&](const std::string& habit, const std::string& scene) {
    const Ran ran = check_arrays(here, python, habit, "render {} -o a.png " + scene);
    EXPECT_EQ(ran.status, 0) << habit << ran.err;
    return read_file(here / "a.png");
  };
  const std::string colors = picture("scalars", "colors.scene");
  for (const char* habit : {"indices", "paint", "pixels", "image", "image_and_mask"})
    EXPECT_TRUE(picture(habit, "colors.scene") == colors) << habit;
  const std::string plain = picture("scalars", "white.scene");
  EXPECT_FALSE(plain == colors);
  for (const char* habit : {"mask", "rows_and_columns", "gray"})
    EXPECT_TRUE(picture(habit, "colors.scene") == plain) << habit;

  for (const auto& [habit, message] : {std::pair{"transposed", "(height, width), which is (5, 7)"},
                                       {"unit_colors", "whole numbers from 0 to 255"},
                                       {"fractions", "x must be whole numbers"}}) {
    const Ran ran = check_arrays(here, python, habit, "render {} colors.scene");
    EXPECT_EQ(ran.status, 1) << habit;
    EXPECT_THAT(ran.err, HasSubstr(message));
  }
  EXPECT_EQ(
      check_arrays(here, python, "mask", "check {} --jobs 1 --cases 60 -p watertight,coverage")
          .status,
      0);
  EXPECT_EQ(check_arrays(here, python, "inclusive",
                         "check {} --jobs 1 --without-diagnosis -p no-double-draw")
                .status,
            1);
}

TEST(PythonHelper, IgnoresAReturnedValueThatIsNoArray) {
  const Workspace here;
  write_file(here / "a.py",
             "from rastercheck import serve\n"
             "serve(lambda canvas, a, b, c: [canvas.put(0, 0, a.color) for _ in range(int(a.x))])");
  write_file(here / "a.scene", "canvas 1 1\n(0,0) (1,0) (0,1)\n(1,0) (1,1) (0,1)");
  const Ran ran = here.shell("rastercheck render a.py a.scene");
  EXPECT_EQ(ran.status, 0) << ran.err;
}

/// The first block of shell commands under this heading of the recipes.
std::string recipe(std::string_view heading) {
  const std::string page = read_file(source_folder() / "docs/recipes.md");
  const std::size_t begin = page.find("```sh\n", page.find(heading)) + 6;
  return page.substr(begin, page.find("\n```", begin) - begin);
}

TEST(LongVerilog, TheRecipePassesAndFindsInclusiveEdges) {
  if (!is_on_path("verilator")) GTEST_SKIP() << "verilator is not installed";
  const Workspace here;
  fs::copy(source_folder() / "rasterizers/examples/verilog", here / ".");
  const std::string commands = "set -e\n" + recipe("## Verilog") + " --jobs 1";
  const Ran right = here.shell(commands + " --cases 100");
  ASSERT_EQ(right.status, 0) << right.out << right.err;
  EXPECT_THAT(right.out, HasSubstr("fill-rule=top-left subpixel-bits=4"));
  edit(here / "triangle.v", "value > 0 ||", "value >= 0 ||");
  const Ran wrong = here.shell(commands + " -p no-double-draw");
  ASSERT_EQ(wrong.status, 1) << wrong.out << wrong.err;
  EXPECT_EQ(here.result("no-double-draw").at("failure").at("cause"), "inclusive-edges");
}

TEST(LastWords, KeepTheMessageAboveAStackOfAnyLength) {
  LastWords java;
  java.add("noise\nException in thread \"main\" java.lang.StackOverflowError\n");
  for (int i = 0; i < 5000; ++i) java.add(i % 2 == 0 ? "\tat Mine.dr" : "aw(Mine.java:7)\n");
  EXPECT_EQ(
      java.text(2),
      "Exception in thread \"main\" java.lang.StackOverflowError\n\tat Mine.draw(Mine.java:7)");

  LastWords rust;
  rust.add(
      "thread 'main' panicked at a.rs:3:5:\nno room\nstack backtrace:\n   0: begin\n      at "
      "x.rs:1\n"
      "   1: draw\nnote: run with `RUST_BACKTRACE=full`\n1\n2\n3");
  EXPECT_EQ(rust.text(2), "thread 'main' panicked at a.rs:3:5:\nno room\n...\n2\n3");
}

}  // namespace rastercheck::internal::languages_test
