#include <fmt/format.h>
#include <gmock/gmock.h>

#include "kit/command.hpp"
#include "kit/sample_results.hpp"
#include "report/output.hpp"
#include "run/baseline.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

using testing::HasSubstr;
using testing::Not;

void write_flawed_copy(const fs::path& file, std::string_view flaw) {
  write_file(file, fmt::format("#define FLAW {}\n{}", flaw,
                               read_file(source_folder() / "tests/subjects/flawed.c")));
}

std::string xpath_text(const Workspace& here, const std::string& file, const std::string& path) {
  const Ran ran = here.shell(
      fmt::format("xmllint --xpath {} {}", shell_quote("string(" + path + ")"), shell_quote(file)));
  EXPECT_EQ(ran.status, 0) << ran.err;
  return ran.out.substr(0, ran.out.size() - 1);
}

/// Writes summary.xml: the summary as GitHub's own parser shows it, with raw HTML let through.
void render_summary(const Workspace& here, const std::string& folder) {
  const Ran ran = here.shell("cmark-gfm --unsafe -e table -e strikethrough " +
                             shell_quote(folder + "/summary.md"));
  ASSERT_EQ(ran.status, 0) << ran.err;
  write_file(here / "summary.xml", "<page>" + ran.out + "</page>");
}

TEST(BaselineCommand, FollowsAFlawFromFoundToFixed) {
  const Workspace here;
  const auto check = [&](const char* flaw, const char* options) {
    write_flawed_copy(here / "a b.c", flaw);
    return here.shell(fmt::format(
        "rastercheck check 'a b.c' -p watertight,no-double-draw --cases 40 {}", options));
  };
  const char* known = "--baseline 'é x/known.txt'";
  const std::string update = "rastercheck baseline 'é x/known.txt'";
  ASSERT_EQ(check("INCLUSIVE", "").status, 1);
  EXPECT_THAT(here.shell(update).out, HasSubstr("added:     a b.c: no-double-draw"));
  ASSERT_EQ(here.shell("sed -i 's/reason .*/reason Harmless./' é*/known.txt").status, 0);

  const Ran excused = check("INCLUSIVE", known);
  EXPECT_EQ(excused.status, 0) << excused.err;
  EXPECT_THAT(excused.out, HasSubstr("Known failure: Harmless."));
  EXPECT_THAT(excused.out, HasSubstr("1 passed, 0 failed, 0 skipped, 1 failed as known"));
  EXPECT_EQ(here.result("no-double-draw").at("status"), "fail");
  EXPECT_EQ(here.result("no-double-draw").at("baseline").at("standing"), "known");

  ASSERT_EQ(here.shell("sed -i 's/cause .*/cause tile-seam/' é*/known.txt").status, 0);
  const Ran renamed = check("INCLUSIVE", known);
  EXPECT_EQ(renamed.status, 0);
  EXPECT_THAT(renamed.out, HasSubstr("cause as tile-seam"));

  const Ran changed = check("ROW_TWICE", known);
  EXPECT_EQ(changed.status, 1);
  EXPECT_THAT(changed.out, HasSubstr("expects the symptom doubled-at-edge"));
  EXPECT_THAT(here.shell(update).out, HasSubstr("updated:   a b.c: no-double-draw"));
  EXPECT_THAT(read_file(here / "é x/known.txt"), HasSubstr("reason Harmless."));

  EXPECT_EQ(check("NONE", known).status, 1);
  EXPECT_EQ(here.result("no-double-draw").at("baseline").at("standing"), "unexpected-pass");
  EXPECT_THAT(here.shell(update).out, HasSubstr("removed:   a b.c: no-double-draw"));
  EXPECT_EQ(here.shell(fmt::format("rastercheck merge rastercheck-out {}", known)).status, 0);
}

TEST(EarlierRun, ShowsWhatWasFixedWhatIsNewAndWhatRemains) {
  const Workspace here;
  const auto check = [&](const char* flaw) {
    write_flawed_copy(here / "mine.c", flaw);
    return here.shell("rastercheck check mine.c -p no-double-draw --cases 40").out;
  };
  EXPECT_THAT(check("NONE"), testing::Not(HasSubstr("since the last run")));
  EXPECT_THAT(check("INCLUSIVE"), HasSubstr("new:      no-double-draw (inclusive-edges)"));
  EXPECT_THAT(check("ROW_TWICE"),
              HasSubstr("remains:  no-double-draw (repeated-write, was inclusive-edges"));
  EXPECT_THAT(check("NONE"), HasSubstr("fixed:    no-double-draw (repeated-write)"));
}

TEST(EarlierRun, IsNotFixedByCasesThatMissTheDefect) {
  const Workspace here;
  write_file(here / "rare.scene",
             "rastercheck-scene 1\ncanvas 2 2\nvertex 1.75 0.25\nvertex 0.25 0.75\nvertex 1.25 2\n"
             "triangle 0 1 2\n");
  const std::string check =
      "rastercheck check " + flawed("ONE_TRIANGLE_LOST") + " -p coverage --cases 40";
  EXPECT_EQ(here.shell(check + " --regressions rare.scene").status, 1);
  const Ran ran = here.shell(check);
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, HasSubstr("remains:  coverage (passed these cases, but still fails"));
}

TEST(BaselineCommand, RefusesAnotherFileAndAPartOfARun) {
  const Workspace here;
  Results results = sample_results();
  write_reports(results, here / "rastercheck-out");
  write_file(here / "mine.c", "int x;\n");
  for (const char* command : {"baseline", "check --baseline", "merge rastercheck-out --baseline"}) {
    const Ran ran = here.shell(fmt::format("rastercheck {} mine.c", command));
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr("mine.c:1: the file must start"));
  }
  EXPECT_EQ(read_file(here / "mine.c"), "int x;\n");
  results.shard = {1, 2};
  write_reports(results, here / "part");
  EXPECT_THAT(here.shell("rastercheck baseline b --from part").err, HasSubstr("merge the shards"));
}

TEST(CiReports, CountWhatFailsTheRun) {
  const Workspace here;
  Results results = sample_results();
  results.subjects[0].properties.push_back(failed_property("range"));
  results.subjects[0].properties.push_back(passed_property("batch"));
  apply_baseline({{"mine.c", "range", {}, "Too big."}, {"mine.c", "batch"}}, results);
  results.complete = false;
  write_reports(results, here / "out");
  const std::map<std::string, std::string> expected{
      {"concat(/*/@tests, /*/@failures, /*/@errors, //@skipped)", "6212"},
      {"concat(count(//testcase), count(//failure), count(//error), count(//skipped))", "6212"},
      {"//*[@name='watertight']/failure/@type", "exclusive-edges"},
      {"//*[@name='batch']/failure/@type", "unexpected-pass"},
      {"//*[@name='range']/skipped/@message", "Known failure: Too big."}};
  for (const auto& [path, text] : expected)
    EXPECT_EQ(xpath_text(here, "out/junit.xml", path), text);
  render_summary(here, "out");
  EXPECT_EQ(xpath_text(here, "summary.xml", "normalize-space(//tbody)"),
            "watertight FAIL coverage pass shading skip range known batch XPASS");
}

TEST(CiReports, KeepMarkupAndBrokenBytesAsText) {
  const Workspace here;
  Results results = sample_results();
  const std::string text = "a|b\\|*c* [d](e) ]]> &lt; \x1B\xFF\xEF\xBF\xBF\n```\n<hr/>";
  results.subjects[0].name = text;
  results.subjects[0].properties[0].replay = text;
  results.subjects[0].properties[2].reason = text;
  write_reports(results, here / "out");
  const std::string shown = "a|b\\|*c* [d](e) ]]> &lt; ?????";
  EXPECT_EQ(xpath_text(here, "out/junit.xml", "//testsuite/@name"), shown + "\n```\n<hr/>");
  render_summary(here, "out");
  EXPECT_EQ(xpath_text(here, "summary.xml", "//th[2]"), shown + " ``` <hr/>");
  EXPECT_EQ(xpath_text(here, "summary.xml", "count(//hr | //a | //em)"), "0");
}

TEST(HostileNames, StayTextInReportsCommandsAndTheCompilerCall) {
  const Workspace here;
  const std::string name = "$(x); y/<img src=x onerror=alert(1)>&\"'.c";
  const std::string out = "out $(x); y";
  write_flawed_copy(here / name, "INCLUSIVE");
  // A shell that read the path as code would call these.
  const std::string traps = "x() { touch ran; }; y() { touch ran; }; export -f x y; ";
  const std::string check = fmt::format("rastercheck check {} -p no-double-draw --out {}",
                                        shell_quote(name), shell_quote(out));
  ASSERT_EQ(here.shell(traps + check).status, 1);

  EXPECT_EQ(here.results(out).at("subjects").at(0).at("name"), name);
  const auto replay =
      here.result("no-double-draw", out).at("failure").at("replay").get<std::string>();
  EXPECT_EQ(xpath_text(here, out + "/junit.xml", "//testcase/@classname"), name);
  EXPECT_THAT(xpath_text(here, out + "/junit.xml", "//failure"), HasSubstr(replay));
  render_summary(here, out);
  EXPECT_EQ(xpath_text(here, "summary.xml", "//th[2]"), name);
  EXPECT_EQ(xpath_text(here, "summary.xml", "//code[@class='language-sh']"), replay + '\n');

  const Ran replayed = here.shell(traps + replay);
  EXPECT_EQ(replayed.status, 1);
  EXPECT_THAT(replayed.out, HasSubstr("FAIL " + name));
  const Ran excused = here.shell(fmt::format(
      "{}rastercheck baseline b --from {} && {} --baseline b", traps, shell_quote(out), check));
  EXPECT_EQ(excused.status, 0) << excused.out << excused.err;
  EXPECT_FALSE(fs::exists(here / "ran"));
}

TEST(CiReports, JUnitHasTimesAndATimestamp) {
  const Workspace here;
  ASSERT_EQ(
      here.shell("rastercheck check scanline -p coverage --cases 2000 --jobs 1 --out out").status,
      0);
  const auto seconds = [&](const char* path) {
    return std::stod(xpath_text(here, "out/junit.xml", path));
  };
  EXPECT_GT(seconds("//testcase/@time"), 0);
  EXPECT_GT(seconds("//testsuite/@time"), seconds("//testcase/@time"));
  EXPECT_EQ(seconds("/testsuites/@time"), seconds("//testsuite/@time"));
  EXPECT_THAT(xpath_text(here, "out/junit.xml", "//testsuite/@timestamp"),
              testing::MatchesRegex("[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9:]{8}"));
}

TEST(CiReports, ReplayASubjectWhoseNameIsNotUtf8) {
  const Workspace here;
  const std::string name = R"sh("$(printf 'caf\351.so')")sh";
  const Ran ran = here.shell("cp " + mutant("horizontals-inverted") + " " + name +
                             " && rastercheck check -p coverage --jobs 1 ./" + name);
  ASSERT_EQ(ran.status, 1) << ran.err;
  const Ran again = here.shell(here.result("coverage")["failure"]["replay"].get<std::string>());
  EXPECT_EQ(again.status, 1) << again.err;
}

TEST(Manners, ColourIsForTerminalsWithoutNoColor) {
  const Workspace here;
  write_reports(sample_results(), here / "out");
  const auto on_a_terminal = [&](const char* variables) {
    const char* command = "script -qec 'rastercheck merge out' log </dev/null";
    return here.shell(fmt::format("TERM=xterm {} {}", variables, command)).out;
  };
  const auto is_plain = testing::AllOf(HasSubstr("FAIL"), Not(HasSubstr("\x1B")));
  EXPECT_THAT(on_a_terminal("NO_COLOR="), HasSubstr("\x1B[31mFAIL"));
  EXPECT_THAT(on_a_terminal("NO_COLOR=1"), is_plain);
  EXPECT_THAT(here.shell("rastercheck merge out").out, is_plain);
}

TEST(Manners, ThereIsAVersionAndEveryCommandsHelpHasAnExample) {
  const Workspace here;
  EXPECT_EQ(here.shell("rastercheck --version").out, fmt::format("rastercheck {}\n", version()));
  std::vector<std::string> commands{"", "golden verify", "golden update"};
#define RASTERCHECK_COMMAND(name) commands.emplace_back(#name);
#include "../../harness/cli/commands.def"
#undef RASTERCHECK_COMMAND
  for (const std::string& command : commands) {
    const Ran ran = here.shell(fmt::format("rastercheck {} --help", command));
    EXPECT_EQ(ran.status, 0);
    EXPECT_THAT(ran.out, testing::ContainsRegex("Examples?:\n.*  rastercheck " + command));
  }
}

/// The block of docs/ci.md that starts with these words.
std::string documented_script(const std::string& start) {
  const std::string page = read_file(source_folder() / "docs/ci.md");
  const std::string rest = page.substr(page.find("\n" + start));
  return rest.substr(1, rest.find("```") - 1);
}

/// The default number of cases would take long.
void write_quick_subject(const fs::path& file, std::string_view flaw) {
  write_flawed_copy(file, flaw);
  write_file(file,
             read_file(file) +
                 "const char* rastercheck_contract(void) { return \"effort=0.002 range=64\"; }\n");
}

TEST(LongRecipes, ForGnuParallelAndSlurmGiveTheSameResults) {
  const Workspace here;
  write_quick_subject(here / "my_rasterizer.c", "NONE");
  std::string wanted = documented_script("parallel ");
  const std::string_view hosts = ",1/host-a,1/host-b";
  wanted.erase(wanted.find(hosts), hosts.size());
  const Ran parallel = here.shell("export HOME=$PWD\n" + wanted);
  ASSERT_EQ(parallel.status, 0) << parallel.err;

  write_file(here / "shard.sh", documented_script("#!/bin/sh"));
  const Ran slurm = here.shell(
      "rm -r shard-?; for i in 1 2 3 4; do SLURM_ARRAY_TASK_ID=$i SLURM_ARRAY_TASK_COUNT=4 "
      "sh shard.sh; done; rastercheck merge shard-* --out slurm");
  ASSERT_EQ(slurm.status, 0) << slurm.err;
  EXPECT_EQ(here.results("slurm"), here.results());
}

TEST(LongRecipes, TheWorkflowFailsOnAFlawUntilTheBaselineListsIt) {
  const Workspace here;
  write_quick_subject(here / "project/my_rasterizer.c", "DOT_FOR_NO_AREA");
  const auto play = [&](const char* folder) {
    // Debian's packages are for its own Python, which need not be first on the PATH.
    return here.shell(
        fmt::format("mkdir {0} && cd {0} && /usr/bin/python3 {1}/tests/cli/play_workflow.py "
                    "{1}/docs/github-actions.yml ../project {2}",
                    folder, shell_quote(source_folder().string()),
                    shell_quote(built_installation().prefix.string())));
  };
  const Ran red = play("red");
  ASSERT_EQ(red.status, 1) << red.err;
  EXPECT_THAT(read_file(here / "red/step-summary.md"), HasSubstr("| degenerate | **FAIL** |"));
  const Ran listed = here.shell(
      "rastercheck baseline project/known-failures.txt --from red/artifacts/rastercheck-out");
  ASSERT_EQ(listed.status, 0) << listed.err;
  EXPECT_EQ(play("green").status, 0);
  EXPECT_THAT(read_file(here / "green/step-summary.md"), HasSubstr("| degenerate | known |"));
}

}  // namespace
}  // namespace rastercheck::internal
