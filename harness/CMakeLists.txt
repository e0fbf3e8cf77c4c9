# plugin.h alone: all that a rasterizer depends on.
add_library(rastercheck_plugin INTERFACE)
add_library(rastercheck::plugin ALIAS rastercheck_plugin)
target_include_directories(rastercheck_plugin INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)

# The stages, in order. Each includes only those before it.
add_library(rastercheck_harness STATIC)
add_library(rastercheck::harness ALIAS rastercheck_harness)
rastercheck_sources(rastercheck_harness
  support scene contract oracle generators subject properties probe shrink diagnose runner reports
  library)
include(cmake/embed.cmake)
rastercheck_embed(rastercheck_harness rastercheck_font "${RASTERCHECK_FONT}")
rastercheck_embed_page(rastercheck_harness "${CMAKE_CURRENT_SOURCE_DIR}/reports/page")
target_compile_features(rastercheck_harness PUBLIC cxx_std_20)
target_compile_definitions(rastercheck_harness PRIVATE RASTERCHECK_VERSION="${PROJECT_VERSION}")
target_compile_definitions(rastercheck_harness INTERFACE
  "$<BUILD_INTERFACE:RASTERCHECK_GOLDEN_FOLDER=\"${PROJECT_SOURCE_DIR}/golden\">"
  "$<INSTALL_INTERFACE:RASTERCHECK_GOLDEN_FOLDER=\"$<INSTALL_PREFIX>/share/rastercheck/golden\">")
# Fused multiply-add would make the generated cases depend on the compiler and the processor.
target_compile_options(rastercheck_harness PRIVATE -ffp-contract=off)
target_include_directories(rastercheck_harness PRIVATE .)
target_link_libraries(rastercheck_harness
  PUBLIC rastercheck_plugin rapidcheck
  PRIVATE fmt::fmt ZLIB::ZLIB PkgConfig::rastercheck_stb PkgConfig::rastercheck_gmp
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ${CMAKE_DL_LIBS})

# Models are for the command alone, so that a program which links the harness is free to bring its
# own tinyobjloader. Doubles keep the detail of a model that lies far from the origin.
add_library(rastercheck_model STATIC)
rastercheck_sources(rastercheck_model model)
target_compile_options(rastercheck_model PRIVATE -ffp-contract=off)
target_include_directories(rastercheck_model PRIVATE .)
target_link_libraries(rastercheck_model PRIVATE rastercheck_harness fmt::fmt
  $<IF:$<TARGET_EXISTS:tinyobjloader::tinyobjloader_double>,tinyobjloader::tinyobjloader_double,tinyobjloader::tinyobjloader>)

# The harness with its private headers, for the command and the tests.
add_library(rastercheck_internals INTERFACE)
target_include_directories(rastercheck_internals INTERFACE .)
target_link_libraries(rastercheck_internals INTERFACE
  rastercheck_model rastercheck_harness fmt::fmt nlohmann_json::nlohmann_json
  PkgConfig::rastercheck_gmp PkgConfig::rastercheck_stb)

add_executable(rastercheck)
add_executable(rastercheck::rastercheck ALIAS rastercheck)
rastercheck_sources(rastercheck cli)
target_link_libraries(rastercheck PRIVATE rastercheck_internals CLI11::CLI11)
set_target_properties(rastercheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")

# The names of the properties, for rastercheck_add_tests.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS properties/list.def)
file(STRINGS properties/list.def names REGEX "^RASTERCHECK_PROPERTY")
list(TRANSFORM names REPLACE "^RASTERCHECK_PROPERTY[(]([a-z0-9_]+)[)].*" "\\1")
list(TRANSFORM names REPLACE "_" "-")
set_target_properties(rastercheck PROPERTIES
  RASTERCHECK_PROPERTIES "${names}" EXPORT_PROPERTIES RASTERCHECK_PROPERTIES)

# The build tree is laid out like an installation, which is how the command finds its files.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/rastercheck")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/include" "${PROJECT_BINARY_DIR}/include" SYMBOLIC)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/golden" "${PROJECT_BINARY_DIR}/share/rastercheck/golden" SYMBOLIC)
