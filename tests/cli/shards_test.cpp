#include <fmt/format.h>
#include <gmock/gmock.h>

#include "kit/command.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Runs `check ARGUMENTS` as four shards under GNU parallel, and merges them.
Ran check_in_four_shards(const Workspace& here, const std::string& arguments) {
  return here.shell(fmt::format(
      "HOME=$PWD parallel --quote rastercheck check {} --jobs 1 --shard {{}}/4 --out shard-{{}} "
      "::: 1 2 3 4 >shards.log; rastercheck merge shard-3 shard-1 shard-4 shard-2",
      arguments));
}

class LongShards : public testing::TestWithParam<std::tuple<const char*, const char*, int>> {};

TEST_P(LongShards, MergeIntoTheVeryFilesOfTheUnshardedRun) {
  const auto [flaw, properties, status] = GetParam();
  const Workspace here;
  const std::string arguments = fmt::format("{} --cases 70 {}", flawed(flaw), properties);
  const Ran whole = here.shell("rastercheck check " + arguments);
  ASSERT_EQ(whole.status, status) << whole.out << whole.err;
  fs::rename(here / "rastercheck-out", here / "whole");

  const Ran merged = check_in_four_shards(here, arguments);
  EXPECT_EQ(merged.status, status) << merged.err;
  EXPECT_EQ(merged.out, whole.out);
  const Ran difference = here.shell(
      R"(sed -i -E 's/ time(stamp)?="[^"]*"//g' whole/junit.xml rastercheck-out/junit.xml && )"
      "diff -r whole rastercheck-out");
  EXPECT_EQ(difference.status, 0) << difference.out;
}

INSTANTIATE_TEST_SUITE_P(Flawed, LongShards,
                         testing::Values(std::tuple("NONE", "", 0),
                                         std::tuple("INCLUSIVE",
                                                    "-p watertight,no-double-draw,golden", 1),
                                         std::tuple("CRASH", "-p watertight,coverage,safety", 1),
                                         std::tuple("ASSERTION", "-p coverage,off-canvas", 1)),
                         [](const auto& test) { return std::string(std::get<0>(test.param)); });

TEST(Shards, ByTimeAddUpTheirCases) {
  const Workspace here;
  const Ran merged = check_in_four_shards(here, "fixed-point -p coverage --time 10ms");
  ASSERT_EQ(merged.status, 0) << merged.err;
  int cases = 0;
  for (const char* shard : {"shard-1", "shard-2", "shard-3", "shard-4"}) {
    cases += here.result("coverage", shard).at("cases").get<int>();
  }
  EXPECT_EQ(here.result("coverage").at("cases"), cases);
  EXPECT_EQ(here.result("coverage").at("status"), "pass");
}

TEST(Shards, MayOutnumberTheViewsOfAModelButNotSeeAnotherModel) {
  const Workspace here;
  write_file(here / "a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 4 2\nf 1 3 4\n");
  const std::string arguments = "fixed-point -p coverage --cases 3 --mesh a.obj";
  EXPECT_EQ(check_in_four_shards(here, arguments).status, 0);
  EXPECT_EQ(here.result("coverage").at("cases"), 3);
  const Ran mixed = here.shell("sed -i 's/v 1/v 2/' a.obj; rastercheck check " + arguments +
                               " --shard 2/4 --out shard-2; rastercheck merge shard-?");
  EXPECT_EQ(mixed.status, 2);
  EXPECT_THAT(mixed.err, testing::HasSubstr("the checksum of --mesh"));
}

TEST(Shards, OfDifferentRevisionsAreRefused) {
  const Workspace here;
  const Ran ran = here.shell(
      "rastercheck new a.c; for i in 1 2; do echo >>a.c;"
      "rastercheck check a.c -p coverage --cases 2 --shard $i/2 --out $i; done;"
      "rastercheck merge 1 2");
  EXPECT_EQ(ran.status, 2);
  EXPECT_THAT(ran.err, testing::HasSubstr("the checksum of a.c"));
  EXPECT_FALSE(fs::exists(here / "rastercheck-out"));
}

TEST(Shards, NeedAPlaceAndOneSeed) {
  const Workspace here;
  for (const char* shard : {"0/4", "5/4", "1/0", "2", "a/b", "1/2/3", "''", "1/2 --seed random"}) {
    const Ran ran = here.shell(fmt::format("rastercheck check fixed-point --shard {}", shard));
    EXPECT_EQ(ran.status, 2) << shard;
    EXPECT_THAT(ran.err, testing::HasSubstr("shard"));
  }
}

/// tests/stored/ was written by version 1 of each format. Never regenerate it.
TEST(StoredFiles, OfTheFirstFormatStillOpen) {
  const Workspace here;
  fs::copy(source_folder() / "tests/stored/format-1", here / ".", fs::copy_options::recursive);
  const Ran merged = here.shell("rastercheck merge shard-1 shard-2 --baseline known-failures.txt");
  ASSERT_EQ(merged.status, 0) << merged.out << merged.err;
  EXPECT_EQ(here.result("watertight").at("cases"), 4);
  EXPECT_EQ(here.result("no-double-draw").at("failure").at("cause"), "inclusive-edges");
  EXPECT_EQ(here.shell("rastercheck merge rastercheck-out --out again").status, 1);
}

}  // namespace
}  // namespace rastercheck::internal
