rastercheck_summary(tiled.cpp summary)
find_package(Threads QUIET)
pkg_check_modules(rastercheck_hwy QUIET IMPORTED_TARGET GLOBAL libhwy>=1.0)
if(NOT rastercheck_hwy_FOUND)
  rastercheck_index(tiled "" external libhwy-dev "${summary}")
  return()
endif()

rastercheck_builtin(tiled tiled.cpp conforming "${summary}")
target_sources(rasterizer_tiled PRIVATE geometry.cpp vectors.cpp)
target_include_directories(rasterizer_tiled PRIVATE .)
target_compile_options(rasterizer_tiled PRIVATE -fno-math-errno)  # Or each llrint is a call.
target_link_libraries(rasterizer_tiled PRIVATE PkgConfig::rastercheck_hwy Threads::Threads)
