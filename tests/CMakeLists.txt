include(GoogleTest)

foreach(subject conventional own_terms)
  add_library(${subject} MODULE subjects/${subject}.c)
  target_link_libraries(${subject} PRIVATE rastercheck_plugin m)
endforeach()

add_subdirectory(libraries)
add_subdirectory(bench)
add_subdirectory(direct)
add_subdirectory(mutants)
add_subdirectory(races)

add_executable(rastercheck_tests)
rastercheck_sources(rastercheck_tests kit harness api cli rasterizers mesh files fuzz)
target_include_directories(rastercheck_tests PRIVATE .)
target_compile_options(rastercheck_tests PRIVATE $<IF:$<CONFIG:Sanitize>,-O0,-O1>)
target_compile_definitions(rastercheck_tests PRIVATE
  RASTERCHECK_BUILD="${PROJECT_BINARY_DIR}" RASTERCHECK_SOURCE="${PROJECT_SOURCE_DIR}"
  RASTERCHECK_CONVENTIONAL="$<TARGET_FILE:conventional>"
  RASTERCHECK_OWN_TERMS="$<TARGET_FILE:own_terms>")
foreach(manifest RASTERCHECK_LAVAPIPE_ICD RASTERCHECK_SWIFTSHADER_ICD)
  if(${manifest})
    target_compile_definitions(rastercheck_tests PRIVATE ${manifest}="${${manifest}}")
  endif()
endforeach()
target_link_libraries(rastercheck_tests PRIVATE
  rastercheck_internals rapidcheck_gtest GTest::gmock GTest::gtest_main ZLIB::ZLIB)
add_dependencies(rastercheck_tests rastercheck conventional own_terms mutants)
gtest_discover_tests(rastercheck_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

add_test(NAME LongPage.InChromium
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/page/run" "$<TARGET_FILE:rastercheck>")
set_tests_properties(LongPage.InChromium PROPERTIES SKIP_RETURN_CODE 77)

# The pipeline's include path finds its own headers and no later stage's.
set(path "$<TARGET_PROPERTY:rastercheck_pipeline,INCLUDE_DIRECTORIES>")
add_test(NAME Stages.SeeOnlyEarlierOnes
  COMMAND ${CMAKE_CXX_COMPILER} -E "-I$<JOIN:${path},;-I>" -x c++ "${CMAKE_CURRENT_SOURCE_DIR}/layering.txt"
  COMMAND_EXPAND_LISTS)
