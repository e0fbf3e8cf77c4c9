# tiled under ThreadSanitizer, which needs a program of its own and cannot join another sanitizer.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_FLAGS -fsanitize=thread)
check_cxx_source_compiles("int main() {}" RASTERCHECK_HAS_TSAN)
if(NOT RASTERCHECK_HAS_TSAN OR NOT TARGET rasterizer_tiled OR CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  return()
endif()

set(tiled "${PROJECT_SOURCE_DIR}/rasterizers/tiled")
add_library(tiled_with_tsan OBJECT ${tiled}/tiled.cpp ${tiled}/geometry.cpp ${tiled}/vectors.cpp)
set_target_properties(tiled_with_tsan PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(tiled_with_tsan PUBLIC ${tiled})
target_compile_options(tiled_with_tsan PUBLIC -O1 -fsanitize=thread)
target_link_libraries(tiled_with_tsan PUBLIC
  rastercheck_plugin PkgConfig::rastercheck_hwy -fsanitize=thread)
add_executable(tiled_races tiled_races.cpp)
target_link_libraries(tiled_races PRIVATE tiled_with_tsan)

# ThreadSanitizer cannot start where the kernel randomises addresses over too many bits.
add_test(NAME Tiled.IsCleanUnderThreadSanitizer COMMAND sh -c
  [[if setarch -R true; then exec setarch -R "$0"; else exec "$0"; fi]] $<TARGET_FILE:tiled_races>)
set_tests_properties(Tiled.IsCleanUnderThreadSanitizer PROPERTIES
  ENVIRONMENT RASTERCHECK_TILED_THREADS=4)
