// rastercheck inside your own GoogleTest program. Link rastercheck::harness and your GoogleTest.
#pragma once

#include <gtest/gtest.h>
#include <rastercheck/check.hpp>
#include <rastercheck/properties.hpp>

#include <algorithm>

/// Defines a test for each property, such as Suite.no_double_draw. Use it outside any function:
///
///     RASTERCHECK_TEST_SUITE(Scanline, draw_scanline);
///     RASTERCHECK_TEST_SUITE(Tiled, {draw_tiled, draw_tiled_mesh}, {.profile = "d3d11"});
#define RASTERCHECK_TEST_SUITE(suite, ...)                       \
  [[maybe_unused]] static const bool rastercheck_suite_##suite = \
      ::rastercheck::detail::register_suite(#suite, __FILE__, __LINE__, __VA_ARGS__)

namespace rastercheck {

/// Judges the text of a scene file. A scene that no property can judge is a failure.
///
///     TEST(Scanline, SharedEdge) { EXPECT_TRUE(rastercheck::draws_correctly(draw, R"(...)")); }
inline testing::AssertionResult draws_correctly(const Rasterizer& rasterizer,
                                                std::string_view scene,
                                                const Options& options = {}) {
  const Report report = replay(rasterizer, scene, options);
  return testing::AssertionResult(report.status == Report::Status::pass) << '\n' << report.text;
}

namespace detail {

class PropertyTest : public testing::Test {
 public:
  PropertyTest(Rasterizer rasterizer, Options options)
      : rasterizer_(std::move(rasterizer)), options_(std::move(options)) {}

 private:
  void TestBody() override {
    const Report report = check(rasterizer_, options_);
    if (report.status == Report::Status::skip) GTEST_SKIP() << report.text;
    if (report.status == Report::Status::fail) {
      const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
      ADD_FAILURE_AT(test.file(), test.line()) << report.text;
    }
  }

  Rasterizer rasterizer_;
  Options options_;
};

/// This runs before main, so bad options are left for the tests to report.
inline bool register_suite(const char* suite, const char* file, int line,
                           const Rasterizer& rasterizer, Options options = {}) {
  std::vector<std::string> names = options.properties;
  if (names.empty()) {
    for (const Property& known : properties()) names.emplace_back(known.name);
    if (rasterizer.functions().draw_call != nullptr) {
      for (const Property& known : feature_properties()) names.emplace_back(known.name);
    }
  }
  for (std::string& name : names) {
    options.properties = {name};
    // In --gtest_filter, a hyphen starts the patterns to leave out.
    std::replace(name.begin(), name.end(), '-', '_');
    testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, file, line,
                          [=] { return new PropertyTest(rasterizer, options); });
  }
  return true;
}

}  // namespace detail
}  // namespace rastercheck
