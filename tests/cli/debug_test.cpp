// Lines of source, sanitizers, debuggers and growing memory, on tests/subjects/unsafe.c.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "kit/command.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// A workspace with the subject, and a square whose diagonal passes through samples.
class UnsafeSubject : public testing::Test {
 protected:
  UnsafeSubject() {
    write_file(here / "unsafe.c", text);
    write_file(here / "square.scene",
               "rastercheck-scene 1\ncanvas 4 4\nvertex 0 0\nvertex 4 0\nvertex 4 4\nvertex 0 4\n"
               "triangle 0 1 2\ntriangle 0 2 3\n");
    write_file(here / "left.scene",
               "rastercheck-scene 1\ncanvas 3 3\nvertex -30 0\nvertex 4 0\nvertex 4 4\n"
               "triangle 0 1 2\n");
  }

  [[nodiscard]] int line_of(std::string_view comment) const {
    const std::string before = text.substr(0, text.find(fmt::format("/* {} */", comment)));
    return 1 + static_cast<int>(std::ranges::count(before, '\n'));
  }

  [[nodiscard]] std::string place_of(std::string_view comment) const {
    return fmt::format("unsafe.c:{}", line_of(comment));
  }

  [[nodiscard]] bool can_sanitize(std::string_view compiler) const {
    return here.shell(fmt::format("echo 'int main(){{}}' | {} -xc -fsanitize=address,undefined -",
                                  compiler))
               .status == 0;
  }

  [[nodiscard]] bool has(std::string_view program) const {
    return here.shell(fmt::format("command -v {}", program)).status == 0;
  }

  /// Of a run that must fail this property.
  [[nodiscard]] nlohmann::json failure(const std::string& command,
                                       std::string_view property = "safety") const {
    const Ran ran = here.shell(fmt::format("{} -p {} --out out", command, property));
    EXPECT_EQ(ran.status, 1) << ran.out << ran.err;
    return here.result(property, "out").at("failure");
  }

  /// A compiler that logs each sanitized build, and then does this.
  void write_compiler(std::string_view when_sanitizing) const {
    write_file(here / "logged",
               fmt::format("case $* in *-fsanitize=*) echo >>builds; {};; esac\nexec cc \"$@\"\n",
                           when_sanitizing));
  }

  Workspace here;
  std::string text = read_file(source_folder() / "tests/subjects/unsafe.c");
};

class SourceLines : public UnsafeSubject {
 protected:
  void SetUp() override {
    if (!can_sanitize("cc")) GTEST_SKIP() << "cc has no runtime for the sanitizers";
  }
};

TEST_F(SourceLines, NameAnOverflowButNotWhatPassingScenesReportToo) {
  write_file(here / "wide.scene",
             "rastercheck-scene 1\ncanvas 1 1\nvertex -100 -100\nvertex 160 -100\n"
             "vertex -100 160\ntriangle 0 1 2\n");
  const nlohmann::json source = failure(
      "rastercheck replay unsafe.c wide.scene --cflags='-DMISTAKE=OVERFLOWS -DHARMLESS_SHIFT'",
      "range")["source"];
  EXPECT_EQ(source["file"], "unsafe.c");
  EXPECT_EQ(source["line"], line_of("the product"));
  EXPECT_THAT(source["message"].get<std::string>(), StartsWith("signed integer overflow"));
}

TEST_F(SourceLines, ComeFromOneBuildThatOnlyAFindingCauses) {
  write_compiler(":");
  const std::string replay = "CC='sh logged' rastercheck replay unsafe.c square.scene ";
  EXPECT_EQ(here.shell(replay).status, 0);
  EXPECT_FALSE(fs::exists(here / "builds"));
  EXPECT_FALSE(failure(replay + "--cflags='-DMISTAKE=INCLUSIVE -DHARMLESS_SHIFT' -p coverage",
                       "no-double-draw")
                   .contains("source"));
  EXPECT_EQ(here.result("coverage", "out")["status"], "fail");
  EXPECT_EQ(read_file(here / "builds"), "\n");
}

TEST_F(SourceLines, GiveTheStackOfACrash) {
  const nlohmann::json source =
      failure("rastercheck replay unsafe.c left.scene --cflags=-DMISTAKE=CRASHES")["source"];
  EXPECT_EQ(source["line"], line_of("the store"));
  EXPECT_THAT(source["stack"].get<std::vector<std::string>>(),
              ElementsAre("store at " + place_of("the store"), StartsWith("misbehave at"),
                          StartsWith("rastercheck_draw at")));
}

TEST_F(SourceLines, NameAWriteJustBeforeTheCanvas) {
  EXPECT_EQ(
      failure("rastercheck replay unsafe.c left.scene --cflags=-DMISTAKE=STRAYS")["source"]["line"],
      line_of("the stray write"));
}

TEST_F(UnsafeSubject, WithoutARuntimeOnlySanitizeIsAnError) {
  write_compiler("echo no runtime >&2; exit 1");
  const std::string replay =
      "CC='sh logged' rastercheck replay unsafe.c left.scene --cflags=-DMISTAKE=CRASHES";
  EXPECT_FALSE(failure(replay).contains("source"));
  const Ran ran = here.shell(replay + " --sanitize");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, HasSubstr("does not compile with the sanitizers"));
}

TEST_F(UnsafeSubject, SanitizeNeedsASourceFile) {
  const Ran ran = here.shell("rastercheck check exec:true --sanitize");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, HasSubstr("needs a C or C++ source file"));
}

using Sanitize = SourceLines;

/// With this on the command line, probing has few experiments to lose to a fault.
constexpr std::string_view brief = " --cases 8 --set effort=0.5";

TEST_F(Sanitize, FailsSafetyWithALineAndACommandThatRepeatsIt) {
  const nlohmann::json found = failure(
      fmt::format("rastercheck check unsafe.c --sanitize --cflags=-DMISTAKE=OVERRUNS{}", brief));
  EXPECT_THAT(found["message"].get<std::string>(), HasSubstr("heap-buffer-overflow"));
  EXPECT_EQ(found["source"]["line"], line_of("the store"));
  const Ran again = here.shell(found["replay"]);
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.out, HasSubstr(place_of("the store")));
}

TEST_F(Sanitize, WorksWithClangAndCxx) {
  if (!can_sanitize("clang")) GTEST_SKIP() << "Clang or its runtime is not installed";
  write_file(here / "unsafe.cpp", text);
  const nlohmann::json source = failure(
      "CXX=clang++ rastercheck replay unsafe.cpp square.scene --sanitize --set effort=0.5 "
      "--cflags=-DMISTAKE=OVERRUNS")["source"];
  EXPECT_EQ(source["file"], "unsafe.cpp");
  EXPECT_THAT(source["message"].get<std::string>(), StartsWith("heap-buffer-overflow"));
}

TEST_F(Sanitize, TakesTheUsersOwnChoiceOfChecks) {
  const nlohmann::json source = failure(
      "rastercheck replay unsafe.c square.scene --set effort=0.5 --cflags=-fsanitize=address "
      "--cflags='-DMISTAKE=OVERRUNS -DHARMLESS_SHIFT'")["source"];
  EXPECT_EQ(source["line"], line_of("the store"));
}

TEST_F(Sanitize, PassesACleanSubjectButDoesNotMergeWithAPlainShard) {
  const std::string check = "rastercheck check unsafe.c -p safety --cases 8";
  EXPECT_EQ(here.shell(check + " --shard 1/2 --out a --sanitize").status, 0);
  EXPECT_EQ(here.shell(check + " --shard 2/2 --out b").status, 0);
  const Ran merged = here.shell("rastercheck merge a b");
  EXPECT_EQ(merged.status, 2);
  EXPECT_THAT(merged.err, HasSubstr("--sanitize"));
}

class Debug : public UnsafeSubject {
 protected:
  void SetUp() override {
    if (!has("gdb")) GTEST_SKIP() << "gdb is not installed";
    if (here.shell("gdb -batch -ex run true").status != 0) GTEST_SKIP() << "gdb cannot trace here";
  }

  [[nodiscard]] std::string debug(const std::string& arguments, std::string_view typed = "") const {
    const Ran ran =
        here.shell(fmt::format("echo {} | rastercheck debug {}", shell_quote(typed), arguments));
    EXPECT_EQ(ran.status, 0) << ran.err;
    return ran.out;
  }
};

TEST_F(Debug, StopsWhereTheSecondTriangleWritesTheBadPixel) {
  const std::string out =
      debug("unsafe.c square.scene -p no-double-draw --cflags=-DMISTAKE=INCLUSIVE",
            "up\nprintf \"at %d,%d with corner %g,%g\\n\", x, y, v[2].x, v[2].y");
  EXPECT_THAT(out, HasSubstr(place_of("the put")));
  EXPECT_THAT(out, HasSubstr("at 0,0 with corner 0,4"));
}

TEST_F(Debug, StopsAtTheCallThatLeavesAPixelOut) {
  EXPECT_THAT(debug("unsafe.c square.scene -p watertight --cflags=-DMISTAKE=EXCLUSIVE"),
              HasSubstr("#0  rastercheck_draw"));
}

TEST_F(Debug, StopsAtAStrayWrite) {
  EXPECT_THAT(debug("unsafe.c left.scene -p safety --cflags=-DMISTAKE=STRAYS"),
              testing::AllOf(HasSubstr("New value"), HasSubstr("#0  misbehave")));
}

TEST_F(Debug, StopsAtACrashWhateverTheFilesAreCalled) {
  const std::string folder = "a 'b' $(touch ran)\nshell touch ran";
  write_file(here / folder / "unsafe.c", text);
  fs::copy(here / "left.scene", here / folder);
  const std::string out = debug(
      fmt::format("{0}/unsafe.c {0}/left.scene --cflags=-DMISTAKE=CRASHES", shell_quote(folder)));
  EXPECT_THAT(out, HasSubstr("SIGSEGV"));
  EXPECT_THAT(out, HasSubstr(place_of("the store")));
  EXPECT_FALSE(fs::exists(here / "ran"));
}

TEST_F(Debug, WorksWithLldb) {
  if (!has("lldb")) GTEST_SKIP() << "lldb is not installed";
  const std::string out =
      debug("unsafe.c square.scene -p no-double-draw --cflags=-DMISTAKE=INCLUSIVE --debugger lldb");
  EXPECT_THAT(out, HasSubstr("stop reason = watchpoint"));
  EXPECT_THAT(out, HasSubstr(place_of("the put")));
}

TEST_F(UnsafeSubject, InProcessDrawsInTheCommandsOwnProcessAndJudges) {
  const Ran ran = here.shell(
      "rastercheck replay unsafe.c square.scene --in-process --cflags=-DMISTAKE=TELLS_PROCESS "
      ">report & printf %s $!; wait $!");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.err, StartsWith("drawn by " + ran.out + "\n"));
  EXPECT_EQ(failure("rastercheck replay unsafe.c square.scene --in-process "
                    "--cflags=-DMISTAKE=INCLUSIVE",
                    "no-double-draw")["defect"],
            "doubled");
}

/// Under ASan the harness itself holds back more freed memory than this limit.
class LongMemory : public UnsafeSubject {
 protected:
  [[nodiscard]] static std::string check(std::string_view mistake) {
    return fmt::format(
        "rastercheck check unsafe.c --cases 100 --max-growth 32 --cflags=-DMISTAKE={}", mistake);
  }
};

TEST_F(LongMemory, ASlowLeakOnAnEarlyReturnFailsSafetyAndReplays) {
  const nlohmann::json found = failure(check("LEAKS_IF_FLAT"));
  EXPECT_THAT(found["message"].get<std::string>(), HasSubstr("memory grows"));
  EXPECT_EQ(found["cause"], "memory-growth");
  EXPECT_THAT(read_file(here / "out" / found["scene"].get<std::string>()), HasSubstr("repeat "));
  EXPECT_THAT(here.shell(found["replay"]).out, HasSubstr("memory grows"));
}

TEST_F(LongMemory, ALeakForEachRowIsFound) {
  EXPECT_EQ(failure(check("LEAKS_ROWS"))["cause"], "memory-growth");
}

TEST_F(LongMemory, ALeakIsFoundBeforeALimitOfTheShellIsReached) {
  const nlohmann::json found = failure(
      "ulimit -d 200000; rastercheck check unsafe.c --cases 100 "
      "--cflags='-DMISTAKE=LEAKS -DLEAKED=1048576'");
  EXPECT_THAT(found["message"].get<std::string>(), HasSubstr("until none is left"));
}

TEST_F(LongMemory, ACallThatNeverStopsAllocatingIsStopped) {
  const nlohmann::json found =
      failure("rastercheck replay unsafe.c left.scene --max-growth 32 --cflags=-DMISTAKE=DEVOURS");
  EXPECT_THAT(found["message"].get<std::string>(), HasSubstr("memory grows within one call"));
}

TEST_F(LongMemory, AnArenaAndACacheThatLevelsOffPass) {
  const Ran ran = here.shell(check("CACHES") + " -p safety");
  EXPECT_EQ(ran.status, 0) << ran.out;
}

}  // namespace
}  // namespace rastercheck::internal
