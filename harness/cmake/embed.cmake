# Builds a file into `target` as `symbol`, followed by a zero byte as `symbol`_end, so that it is
# not needed at run time.
function(rastercheck_embed target symbol file)
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c")
  file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
__asm__(".pushsection .rodata\n"
        ".global @symbol@\n"
        ".hidden @symbol@\n"
        "@symbol@: .incbin \"@file@\"\n"
        ".global @symbol@_end\n"
        ".hidden @symbol@_end\n"
        "@symbol@_end: .byte 0\n"
        ".popsection\n");
]])
  set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${file}")
  target_sources(${target} PRIVATE "${source}")
endfunction()

# Joins the HTML report's sources into one page, and builds that in as rastercheck_page.
function(rastercheck_embed_page target folder)
  set(page "${CMAKE_CURRENT_BINARY_DIR}/page.html")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/join_page.cmake")
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*")
  add_custom_command(OUTPUT "${page}" DEPENDS ${sources} "${script}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-Dfolder=${folder}" "-Doutput=${page}" -P "${script}")
  rastercheck_embed(${target} rastercheck_page "${page}")
endfunction()
