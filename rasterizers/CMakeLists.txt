# Every file here is a plug-in. Its name is the file's with - for _, and its summary is the first
# line of its opening comment.
set(plugin_folder "${PROJECT_BINARY_DIR}/lib/rastercheck")

# Adds a line to the index that the command reads. `missing` names packages to install, if any.
function(rastercheck_index name file group missing summary)
  set_property(GLOBAL APPEND_STRING PROPERTY rastercheck_index
               "${name}\t${file}\t${group}\t${missing}\t${summary}\n")
endfunction()

function(rastercheck_summary source result)
  file(STRINGS "${source}" line LIMIT_COUNT 1 ENCODING UTF-8)
  string(REGEX REPLACE "^(//|/\\*|#|\"\"\") *| *(\\*/|\"\"\")$" "" line "${line}")
  string(REPLACE "\\;" ";" line "${line}")
  set(${result} "${line}" PARENT_SCOPE)
endfunction()

# Builds the built-in `name` as the target rasterizer_<name as an identifier>.
function(rastercheck_builtin name source group summary)
  string(MAKE_C_IDENTIFIER "rasterizer_${name}" target)
  add_library(${target} MODULE "${source}")
  target_link_libraries(${target} PRIVATE rastercheck_plugin m)
  set_target_properties(${target} PROPERTIES
    PREFIX "" C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden
    LIBRARY_OUTPUT_DIRECTORY "$<1:${plugin_folder}>")
  add_dependencies(rastercheck ${target})
  install(TARGETS ${target} LIBRARY DESTINATION lib/rastercheck)
  rastercheck_index("${name}" ${target}.so ${group} "" "${summary}")
endfunction()

# Makes the Python script `source` the built-in `name`. The copy is prefixed, so that it cannot hide
# a module of the same name.
function(rastercheck_script name source group summary)
  string(MAKE_C_IDENTIFIER "rasterizer_${name}" stem)
  configure_file("${source}" "${plugin_folder}/${stem}.py" COPYONLY)
  install(FILES "${source}" DESTINATION lib/rastercheck RENAME ${stem}.py)
  rastercheck_index("${name}" ${stem}.py ${group} "" "${summary}")
endfunction()

function(rastercheck_builtins folder group)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
       "${folder}*.c" "${folder}*.cpp" "${folder}*.py")
  foreach(source IN LISTS sources)
    string(REGEX REPLACE "\\.[a-z]+$" "" name "${source}")
    string(REPLACE "_" "-" name "${name}")
    rastercheck_summary("${source}" summary)
    if(source MATCHES "\\.py$")
      rastercheck_script("${name}" "${source}" ${group} "${summary}")
    else()
      rastercheck_builtin("${name}" "${source}" ${group} "${summary}")
    endif()
  endforeach()
endfunction()

rastercheck_builtins("" conforming)
rastercheck_builtins(textbook/ textbook)
# Their flaws depend on how each product and sum rounds, so no machine may fuse the two.
file(GLOB textbook_sources textbook/*.c)
set_source_files_properties(${textbook_sources} PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
add_subdirectory(tiled)
add_subdirectory(external)

# The starters that `rastercheck new` copies, and the module that Python subjects import.
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/examples"
     "${PROJECT_BINARY_DIR}/share/rastercheck/examples" SYMBOLIC)
install(DIRECTORY examples DESTINATION share/rastercheck PATTERN __pycache__ EXCLUDE)

get_property(index GLOBAL PROPERTY rastercheck_index)
file(WRITE "${plugin_folder}/rasterizers.tsv" "${index}")
