# plugin.h alone: all that a rasterizer depends on.
add_library(rastercheck_plugin INTERFACE)
add_library(rastercheck::plugin ALIAS rastercheck_plugin)
target_include_directories(rastercheck_plugin INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)

# The public headers that the stages share with the API. The others are for `api` alone.
set(shared_headers "${CMAKE_CURRENT_BINARY_DIR}/headers/values")
file(MAKE_DIRECTORY "${shared_headers}/rastercheck")
foreach(header plugin.h values.hpp contract.hpp error.hpp)
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/include/rastercheck/${header}"
       "${shared_headers}/rastercheck/${header}" SYMBOLIC)
endforeach()
add_library(rastercheck_values INTERFACE)
target_include_directories(rastercheck_values INTERFACE "${shared_headers}")

rastercheck_stage(support AFTER values USES fmt::fmt ${CMAKE_DL_LIBS})
rastercheck_stage(core AFTER support USES ZLIB::ZLIB PNG::PNG)
rastercheck_stage(pipeline AFTER core USES PkgConfig::rastercheck_gmp)
rastercheck_stage(subject AFTER core)
rastercheck_stage(generate AFTER pipeline USES rapidcheck)
rastercheck_stage(judge AFTER generate subject)
rastercheck_stage(infer AFTER judge)
rastercheck_stage(run AFTER infer)
rastercheck_stage(report AFTER run USES nlohmann_json::nlohmann_json Freetype::Freetype)
rastercheck_stage(api AFTER report USES rastercheck_plugin)

target_compile_definitions(rastercheck_run PRIVATE RASTERCHECK_VERSION="${PROJECT_VERSION}")
include(cmake/embed.cmake)
rastercheck_embed(rastercheck_report rastercheck_font "${RASTERCHECK_FONT}")
rastercheck_embed_page(rastercheck_report "${CMAKE_CURRENT_SOURCE_DIR}/report/page/web")

# What users link: all those stages in one archive.
add_library(rastercheck_harness STATIC)
add_library(rastercheck::harness ALIAS rastercheck_harness)
foreach(stage support core pipeline subject generate judge infer run report api)
  target_sources(rastercheck_harness PRIVATE $<TARGET_OBJECTS:rastercheck_${stage}>)
endforeach()
target_compile_features(rastercheck_harness PUBLIC cxx_std_20)
target_compile_definitions(rastercheck_harness INTERFACE
  "$<BUILD_INTERFACE:RASTERCHECK_GOLDEN_FOLDER=\"${PROJECT_SOURCE_DIR}/golden\">"
  "$<INSTALL_INTERFACE:RASTERCHECK_GOLDEN_FOLDER=\"$<INSTALL_PREFIX>/share/rastercheck/golden\">")
target_link_libraries(rastercheck_harness
  PUBLIC rastercheck_plugin rapidcheck
  PRIVATE fmt::fmt ZLIB::ZLIB PNG::PNG Freetype::Freetype PkgConfig::rastercheck_gmp ${CMAKE_DL_LIBS})

# OBJ files are for the command alone, so that a program which links the harness is free to bring its
# own tinyobjloader. Doubles keep the detail of a model that lies far from the origin.
rastercheck_stage(mesh AFTER run USES
  $<IF:$<TARGET_EXISTS:tinyobjloader::tinyobjloader_double>,tinyobjloader::tinyobjloader_double,tinyobjloader::tinyobjloader>)
rastercheck_stage(cli AFTER report mesh USES CLI11::CLI11 JPEG::JPEG)

# The stages with their private headers, for the command and the tests.
add_library(rastercheck_internals INTERFACE)
target_link_libraries(rastercheck_internals INTERFACE
  $<TARGET_OBJECTS:rastercheck_mesh> rastercheck_harness rastercheck_report rastercheck_mesh)

add_executable(rastercheck)
add_executable(rastercheck::rastercheck ALIAS rastercheck)
target_link_libraries(rastercheck PRIVATE rastercheck_cli rastercheck_internals)
# What `debug` tells a debugger to look for must survive stripping; see cli/debuggee.hpp.
target_link_options(rastercheck PRIVATE
  LINKER:--export-dynamic-symbol=rastercheck_before_failing_call
  LINKER:--export-dynamic-symbol=rastercheck_bad_pixel)
set_target_properties(rastercheck PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")

# STL, PLY and glTF are read where Assimp is installed.
find_package(assimp CONFIG QUIET)
if(assimp_FOUND)
  add_executable(rastercheck_model_to_obj converter/model_to_obj.cpp)
  target_link_libraries(rastercheck_model_to_obj PRIVATE assimp::assimp fmt::fmt)
  set_target_properties(rastercheck_model_to_obj PROPERTIES OUTPUT_NAME model_to_obj
    RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/lib/rastercheck>")
  add_dependencies(rastercheck rastercheck_model_to_obj)
  install(TARGETS rastercheck_model_to_obj RUNTIME DESTINATION lib/rastercheck)
endif()

# The names of the properties, for rastercheck_add_tests.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS judge/properties/list.def)
file(STRINGS judge/properties/list.def names REGEX "^RASTERCHECK_PROPERTY.*[)]$")
file(STRINGS judge/properties/list.def features REGEX "^RASTERCHECK_PROPERTY.*// feature$")
foreach(list names features)
  list(TRANSFORM ${list} REPLACE "^RASTERCHECK_PROPERTY[(]([a-z0-9_]+)[)].*" "\\1")
  list(TRANSFORM ${list} REPLACE "_" "-")
endforeach()
set_target_properties(rastercheck PROPERTIES
  RASTERCHECK_PROPERTIES "${names}" RASTERCHECK_FEATURES "${features}"
  EXPORT_PROPERTIES "RASTERCHECK_PROPERTIES;RASTERCHECK_FEATURES")

# The build tree is laid out like an installation, which is how the command finds its files.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/rastercheck")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/include" "${PROJECT_BINARY_DIR}/include" SYMBOLIC)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/golden" "${PROJECT_BINARY_DIR}/share/rastercheck/golden" SYMBOLIC)
