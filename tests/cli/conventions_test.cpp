// Correct rasterizers of every convention get a true verdict with nothing declared.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/contract/settings.hpp"
#include "kit/command.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Runs a command, with its options, on tests/subjects/conventional.c.
Ran on_conventional(const Workspace& here, const std::string& conventions,
                    const std::string& command, const std::string& environment = "") {
  return here.shell(fmt::format("CONVENTIONS={} {} rastercheck {} {}", shell_quote(conventions),
                                environment, command, shell_quote(RASTERCHECK_CONVENTIONAL)));
}

/// The contract of the last run, as text.
std::string reported_contract(const Workspace& here) {
  const auto contract = here.results().at("subjects").at(0).at("contract");
  std::string text;
  for (const auto& [key, value] : contract.items())
    text += fmt::format("{}={} ", key, value.get<std::string>());
  return text;
}

std::int64_t from_environment(const char* name, std::int64_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? parse_integer(text).value() : otherwise;
}

/// The lists' lengths have no common factor, or are stepped unevenly, so that values meet in many
/// pairs: every depth of snapping meets every rounding.
std::string conventions_number(int n) {
  constexpr std::array rules{"top-left", "top-right",   "bottom-left", "bottom-right",
                             "left-top", "left-bottom", "right-top",   "right-bottom"};
  constexpr std::array depths{"0", "1", "4", "8", "none"};
  constexpr std::array roundings{"nearest-even", "half-up",  "half-away",
                                 "floor",        "truncate", "ceiling"};
  constexpr std::array culls{"none", "cw", "ccw"};
  constexpr std::array shadings{"none",      "flat-first", "flat-last",
                                "flat-mean", "gouraud",    "perspective"};
  const std::string_view depth = depths[n % 5];
  return fmt::format(
      "pixel-center={} fill-rule={} subpixel-bits={} cull={} shading={} {}",
      (n + n / 8) % 2 == 0 ? "half" : "integer", rules[n % 8], depth, culls[(n + n / 3) % 3],
      shadings[n / 5],
      depth == "none" ? "arithmetic=float" : fmt::format("rounding={}", roundings[n % 6]));
}

/// The contract as text, without what no drawing can show. With whole vertices and half centres no
/// sample lies on a horizontal or vertical edge, which is all that a rule's first word decides.
std::string observable(const Contract& contract) {
  std::string text = format_contract(contract);
  if (contract.subpixel_bits != 0 || contract.pixel_center != PixelCenter::half) return text;
  const std::size_t rule = text.find("fill-rule=");
  return text.substr(0, rule) + text.substr(text.find('-', text.find('=', rule)));
}

void expect_every_property_passed(const Workspace& here, const Contract& contract) {
  const auto results = here.results();
  for (const auto& entry : results.at("subjects").at(0).at("properties")) {
    const bool applies = entry.at("name") != "shading" || contract.shading != Shading::none;
    EXPECT_EQ(entry.at("status"), applies ? "pass" : "skip") << entry;
  }
}

class LongEachConvention : public testing::TestWithParam<int> {};

TEST_P(LongEachConvention, IsProbedRightAndPasses) {
  const Workspace here;
  const std::string conventions = conventions_number(GetParam());
  const std::string output = GetParam() / 2 % 2 == 0 ? "OUTPUT=buffer" : "OUTPUT=put";
  SCOPED_TRACE(conventions + " " + output);
  const std::string check =
      fmt::format("check --cases {}", from_environment("RASTERCHECK_TEST_CASES", 40));

  const Ran ran = on_conventional(here, conventions, check, output);
  ASSERT_EQ(ran.status, 0) << ran.out << ran.err;
  const Contract found = parse_contract(reported_contract(here));
  ASSERT_EQ(observable(found), observable(parse_contract(conventions)));
  expect_every_property_passed(here, found);

  // Probing does not depend on the seed, so its result is handed to the other runs.
  for (int seed = 2; seed <= from_environment("RASTERCHECK_TEST_SEEDS", 1); ++seed) {
    const Ran again = on_conventional(
        here, conventions,
        fmt::format("{} --seed {} --set {}", check, seed, shell_quote(conventions)), output);
    ASSERT_EQ(again.status, 0) << again.out << again.err;
  }
}

INSTANTIATE_TEST_SUITE_P(Conventions, LongEachConvention, testing::Range(0, 30));

TEST(Conventions, InconsistentEdgesFailUnlessDeclared) {
  const Workspace here;
  for (const auto& [rule, broken, kept] :
       {std::array{"fill-rule=inclusive", "no-double-draw", "watertight"},
        std::array{"fill-rule=exclusive", "watertight", "no-double-draw"}}) {
    EXPECT_EQ(on_conventional(here, rule, "check --cases 60").status, 1) << rule;
    EXPECT_THAT(reported_contract(here), testing::HasSubstr(rule));
    EXPECT_EQ(here.result(broken).at("status"), "fail") << rule;
    EXPECT_EQ(here.result(kept).at("status"), "pass") << rule;

    const Ran declared =
        on_conventional(here, rule, "check --cases 60", fmt::format("DECLARES={}", rule));
    EXPECT_EQ(declared.status, 0) << declared.out << declared.err;
  }
}

TEST(Conventions, WhatProbePrintsPastesBackAsTheSameContract) {
  const Workspace here;
  for (const int n : {2, 13, 29}) {
    const std::string conventions = conventions_number(n);
    const std::string printed = on_conventional(here, conventions, "probe").out;
    const std::size_t begin = printed.find('"') + 1;
    const std::string pasted = printed.substr(begin, printed.rfind('"') - begin);
    EXPECT_EQ(parse_contract(pasted), parse_contract(conventions)) << printed;

    const Ran ran = on_conventional(here, conventions, "check -p coverage --cases 40",
                                    "DECLARES=" + shell_quote(pasted));
    EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
    EXPECT_EQ(parse_contract(reported_contract(here)), parse_contract(conventions));
  }
}

TEST(Conventions, WhenNoneFitsTheClosestIsNamedAndPropertiesThatNeedNoneStillRun) {
  const Workspace here;
  const Ran ran = on_conventional(here, "pixel-center=outside", "check --cases 60");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, testing::HasSubstr("closest"));
  EXPECT_EQ(here.result("coverage").at("status"), "fail");
  for (const char* name : {"golden", "shading", "range"}) {
    EXPECT_EQ(here.result(name).at("status"), "pass") << name;
    EXPECT_THAT(here.result(name).at("limits").get<std::string>(),
                testing::Not(testing::IsEmpty()));
  }
  for (const char* name : {"watertight", "no-double-draw", "vertex-order", "translation",
                           "off-canvas", "degenerate", "batch", "determinism", "safety"})
    EXPECT_EQ(here.result(name).at("status"), "pass") << name;
}

struct ProfileCase {
  const char* profile;
  const char* conventions;
  bool meets;
};

class EachProfile : public testing::TestWithParam<ProfileCase> {};

TEST_P(EachProfile, AcceptsOnlyARasterizerThatMeetsIt) {
  const auto [profile, conventions, meets] = GetParam();
  const Workspace here;
  const Ran ran = on_conventional(
      here, conventions,
      fmt::format("check --profile {} {}", profile,
                  meets ? "--cases 60" : "-p watertight,no-double-draw,coverage --cases 2000"));
  EXPECT_EQ(ran.status, meets ? 0 : 1) << conventions << ran.out << ran.err;
}

INSTANTIATE_TEST_SUITE_P(
    Conventions, EachProfile,
    testing::Values(ProfileCase{"d3d11", "shading=perspective", true},
                    ProfileCase{"d3d11", "rounding=half-away", true},
                    ProfileCase{"d3d11", "rounding=floor", false},
                    ProfileCase{"d3d11", "subpixel-bits=4", false},
                    ProfileCase{"d3d11", "fill-rule=bottom-left", false},
                    ProfileCase{"d3d9", "pixel-center=integer subpixel-bits=4", true},
                    ProfileCase{"d3d9", "pixel-center=half", false},
                    ProfileCase{"d3d9", "pixel-center=integer fill-rule=left-top", false},
                    ProfileCase{"opengl", "fill-rule=bottom-left", true},
                    ProfileCase{"opengl", "subpixel-bits=none cull=cw", true},
                    ProfileCase{"opengl", "subpixel-bits=3", false},
                    ProfileCase{"opengl", "fill-rule=inclusive", false},
                    ProfileCase{"vulkan", "fill-rule=right-top subpixel-bits=4 rounding=floor",
                                true},
                    ProfileCase{"vulkan", "pixel-center=integer", false},
                    ProfileCase{"vulkan", "fill-rule=exclusive", false}),
    [](const auto& test) { return fmt::format("{}_{}", test.param.profile, test.index); });

}  // namespace
}  // namespace rastercheck::internal
