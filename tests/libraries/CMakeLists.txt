# Each direct test is a program of its own, linked to what its adapter is linked to.
foreach(name sdl pixman cairo opencv)
  if(TARGET rasterizer_${name})
    add_executable(direct_${name} ${name}_test.cpp)
    get_target_property(libraries rasterizer_${name} LINK_LIBRARIES)
    target_link_libraries(direct_${name} PRIVATE ${libraries} GTest::gtest_main)
    target_compile_options(direct_${name} PRIVATE -O0)
    gtest_discover_tests(direct_${name} DISCOVERY_MODE PRE_TEST TEST_PREFIX Long)
  endif()
endforeach()
if(TARGET direct_opencv)
  target_include_directories(direct_opencv SYSTEM PRIVATE "${RASTERCHECK_OPENCV_HEADERS}")
endif()

get_directory_property(python DIRECTORY "${PROJECT_SOURCE_DIR}/rasterizers/external"
                       DEFINITION pillow_python)
if(python)
  add_test(NAME LongDirectPillow COMMAND ${python} -B "${CMAKE_CURRENT_SOURCE_DIR}/pillow_test.py")
  set_tests_properties(LongDirectPillow PROPERTIES SKIP_RETURN_CODE 77)
endif()

foreach(name sdl pixman cairo opencv pillow)
  add_test(NAME LongLibraries.FailAsPublished/${name}
           COMMAND "${PROJECT_SOURCE_DIR}/docs/conformance/publish.py" --verify ${name}
                   --command $<TARGET_FILE:rastercheck>)
  set_tests_properties(LongLibraries.FailAsPublished/${name} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

add_test(NAME LongLibraries.NoneIsNeeded
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/without_libraries.sh" "${PROJECT_SOURCE_DIR}"
                 $<TARGET_FILE:rastercheck> -G "${CMAKE_GENERATOR}"
                 "-DCMAKE_IGNORE_PATH=${RASTERCHECK_OPENCV_HEADERS}")
