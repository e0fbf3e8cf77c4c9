// Every conforming built-in against every property, each pair a test of its own.
#include <gtest/gtest.h>

#include <map>

#include "kit/paths.hpp"
#include "report/console/console.hpp"
#include "run/check.hpp"
#include "subject/resolve.hpp"

namespace rastercheck::internal {
namespace {

/// llvmpipe is among them as the outside proof of the oracle and the goldens.
std::vector<std::string> conforming_subjects() {
  std::vector<std::string> names;
  for (const Builtin& builtin : built_installation().builtins()) {
    if (builtin.conforming || (builtin.name == "opengl" && builtin.missing.empty()))
      names.push_back(builtin.name);
  }
  return names;
}

class Conformance : public testing::TestWithParam<std::tuple<std::string, Property>> {};

TEST_P(Conformance, Holds) {
  const auto& [name, tried] = GetParam();
  const Installation installation = built_installation();
  const SubjectSource source = resolve_subject(name, installation);
  const Plan plan{.properties = {&tried},
                  .cases = tried.default_cases / 4,
                  .goldens = read_goldens(installation.golden_folder())};
  const SubjectResult result = check_subject(source, plan);
  if (tried.name == "batch" && !isolate(source)->info().has_mesh_call)
    GTEST_SKIP() << result.properties[0].reason;
  ASSERT_FALSE(result.properties.empty());
  for (const PropertyResult& row : result.properties) {
    EXPECT_EQ(row.status, Status::pass) << format_results({.subjects = {result}}, "", {});
  }
}

/// llvmpipe's lines and its scissor have findings of their own.
Contract proved_features(const std::string& name) {
  const std::map<std::string, std::string> lists{
      {"pipeline", "depth,texture,near-clip,scissor"},
      {"shapes", "polygon,line,point,multisample"},
      {"bresenham", "line,point"},
      {"opengl", "depth,texture,near-clip,point,multisample"}};
  return parse_contract("input=either features=" +
                        (lists.contains(name) ? lists.at(name) : "none"));
}

std::vector<std::tuple<std::string, Property>> pairs_to_try() {
  std::vector<std::tuple<std::string, Property>> pairs;
  for (const std::string& name : conforming_subjects()) {
    for (const Property& each : properties()) {
      if (!each.feature || proved_features(name).has(*each.feature)) pairs.emplace_back(name, each);
    }
  }
  return pairs;
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, Conformance, testing::ValuesIn(pairs_to_try()),
                         [](const auto& test) {
                           std::string name = std::get<0>(test.param) + "_" +
                                              std::string(std::get<1>(test.param).name);
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace rastercheck::internal
