# The programs that run.py times. They are built with the tests, but no test depends on a time.
find_package(benchmark CONFIG QUIET)
if(NOT benchmark_FOUND OR CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  return()
endif()

add_executable(harness_bench harness_bench.cpp)
target_link_libraries(harness_bench PRIVATE rastercheck_internals benchmark::benchmark_main)
target_compile_definitions(harness_bench PRIVATE
  RASTERCHECK_FIXED_POINT="$<TARGET_FILE:rasterizer_fixed_point>")
add_dependencies(harness_bench rasterizer_fixed_point)

pkg_check_modules(bench_gl QUIET IMPORTED_TARGET egl glesv2)
if(bench_gl_FOUND AND TARGET rasterizer_tiled)
  add_executable(tiled_bench tiled_bench.cpp llvmpipe.cpp)
  target_link_libraries(tiled_bench PRIVATE
    rastercheck_internals benchmark::benchmark PkgConfig::bench_gl ${CMAKE_DL_LIBS})
  target_compile_definitions(tiled_bench PRIVATE RASTERCHECK_TILED="$<TARGET_FILE:rasterizer_tiled>")
  add_dependencies(tiled_bench rasterizer_tiled)
endif()
