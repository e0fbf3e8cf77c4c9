# A project that uses rastercheck in all three ways. .ci/packaging builds it outside the checkout.
cmake_minimum_required(VERSION 3.24)
project(consumer LANGUAGES C CXX)

set(GIT_URL "" CACHE STRING "Where to fetch rastercheck from; if empty, it must be installed")
if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(rastercheck GIT_REPOSITORY "${GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(rastercheck)
else()
  find_package(rastercheck 0.1 REQUIRED)
endif()

add_library(raster STATIC raster.c)
set_target_properties(raster PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(raster PUBLIC rastercheck::plugin m)

# 1. A source file as ctest tests.
rastercheck_add_tests(plugin adapter.c LIBRARIES raster CONTRACT max-canvas=256 ARGS --cases 50)
rastercheck_add_tests(inclusive adapter.c raster.c COMPILE_OPTIONS -DNO_TIE_RULE
                      PROPERTIES no-double-draw)
set_tests_properties(inclusive.no-double-draw PROPERTIES
                     PASS_REGULAR_EXPRESSION "\n0 passed, 1 failed")

# 2 and 3. GoogleTest and RapidCheck tests in a program of our own.
find_package(GTest REQUIRED)
include(GoogleTest)
add_executable(raster_tests raster_test.cpp)
target_compile_options(raster_tests PRIVATE -Wall -Wextra -Werror)
target_link_libraries(raster_tests PRIVATE raster rastercheck::harness GTest::gtest_main)
gtest_discover_tests(raster_tests)
