#include "raster.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rastercheck/generators.hpp>
#include <rastercheck/gtest.hpp>

RASTERCHECK_TEST_SUITE(Raster, raster_fill, {.contract = "max-canvas=256", .cases = 50});

TEST(Regression, DrawsASharedDiagonalOnce) {
  EXPECT_TRUE(rastercheck::draws_correctly(raster_fill, R"(
    rastercheck-scene 1
    canvas 4 4
    vertex 0 0
    vertex 4 0
    vertex 4 4
    vertex 0 4
    triangle 0 1 2
    triangle 0 2 3)"));
}

RC_GTEST_PROP(OwnProperty, MeshesAreWatertight, ()) {
  const auto contract = rastercheck::parse_contract("subpixel-bits=4 shading=flat-first");
  const auto subject = rastercheck::make_subject({raster_fill, nullptr, ""});
  const rastercheck::Scene scene = *rastercheck::meshes(contract);
  const auto verdict = judge(rastercheck::property("watertight"), *subject, contract, scene);
  RC_PRE(verdict.triangles > 0U);
  if (verdict.failure) RC_FAIL(verdict.failure->message);
}
