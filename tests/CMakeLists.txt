include(GoogleTest)

add_executable(rastercheck_tests)
rastercheck_sources(rastercheck_tests kit harness library cli rasterizers)
target_include_directories(rastercheck_tests PRIVATE .)
target_compile_options(rastercheck_tests PRIVATE -O1)
target_compile_definitions(rastercheck_tests PRIVATE
  RASTERCHECK_BUILD="${PROJECT_BINARY_DIR}" RASTERCHECK_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(rastercheck_tests PRIVATE
  rastercheck_internals rapidcheck_gtest GTest::gmock GTest::gtest_main)
add_dependencies(rastercheck_tests rastercheck)
gtest_discover_tests(rastercheck_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
