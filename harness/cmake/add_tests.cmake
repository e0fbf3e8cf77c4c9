# rastercheck_add_tests(<name> <source>...
#                       [INCLUDE_DIRECTORIES <folder>...] [COMPILE_OPTIONS <flag>...]
#                       [LIBRARIES <library or linker flag>...] [CONTRACT <key=value>...]
#                       [PROFILE <profile>] [PROPERTIES <property>...] [ARGS <argument>...])
#
# Builds the sources as the plug-in <name>_plugin, and adds the test <name>.<property> for each
# property. Those of the features are added if a source names rastercheck_draw_call, or CONTRACT has
# `features`. ARGS go to `rastercheck check`.
function(rastercheck_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PROFILE"
    "INCLUDE_DIRECTORIES;COMPILE_OPTIONS;LIBRARIES;CONTRACT;PROPERTIES;ARGS")
  if(NOT arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "rastercheck_add_tests(${name}): give a name and then the source files")
  endif()
  get_target_property(known rastercheck::rastercheck RASTERCHECK_PROPERTIES)
  get_target_property(features rastercheck::rastercheck RASTERCHECK_FEATURES)
  if(NOT arg_PROPERTIES)
    set(arg_PROPERTIES ${known})
    set(signs ${arg_CONTRACT})
    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
      get_filename_component(source "${source}" ABSOLUTE)
      if(EXISTS "${source}")
        file(STRINGS "${source}" lines REGEX "rastercheck_draw_call")
        string(APPEND signs "${lines}")
      endif()
    endforeach()
    if(signs MATCHES "features=|rastercheck_draw_call")
      list(APPEND arg_PROPERTIES ${features})
    endif()
  endif()
  list(APPEND known ${features})

  set(plugin ${name}_plugin)
  add_library(${plugin} MODULE ${arg_UNPARSED_ARGUMENTS})
  target_include_directories(${plugin} PRIVATE ${arg_INCLUDE_DIRECTORIES})
  target_compile_options(${plugin} PRIVATE ${arg_COMPILE_OPTIONS})
  target_link_libraries(${plugin} PRIVATE rastercheck::plugin ${arg_LIBRARIES} m)
  # The rasterizer's own functions win over any of the same name in the command's libraries.
  target_link_options(${plugin} PRIVATE LINKER:-Bsymbolic)
  add_dependencies(${plugin} rastercheck::rastercheck)

  list(TRANSFORM arg_CONTRACT PREPEND "--set=")
  list(TRANSFORM arg_PROFILE PREPEND "--profile=")
  foreach(property IN LISTS arg_PROPERTIES)
    if(NOT property IN_LIST known)
      list(JOIN known ", " known)
      message(FATAL_ERROR "rastercheck_add_tests(${name}): no property '${property}' among ${known}")
    endif()
    add_test(NAME ${name}.${property}
      COMMAND rastercheck::rastercheck check $<TARGET_FILE:${plugin}> --property ${property}
              --out "${CMAKE_CURRENT_BINARY_DIR}/rastercheck-out/${name}.${property}"
              ${arg_CONTRACT} ${arg_PROFILE} ${arg_ARGS})
    set_tests_properties(${name}.${property} PROPERTIES LABELS rastercheck
      SKIP_REGULAR_EXPRESSION "\n0 passed, 0 failed, 1 skipped [(][^)]*[)]\n")
  endforeach()
  # Within a function, enable_testing() would last only until it returns.
  cmake_language(DEFER CALL enable_testing)
endfunction()
