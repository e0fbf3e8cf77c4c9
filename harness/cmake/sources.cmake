# Adds every .cpp under each folder to `target`, so that a new file needs no line here.
# Each folder compiles as one unit, which parses the libraries' headers once. File-local names must
# therefore differ within a folder.
function(rastercheck_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    target_sources(${target} PRIVATE ${files})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
