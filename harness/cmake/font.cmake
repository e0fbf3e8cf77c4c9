# Builds a TrueType file into `target` as the symbol rastercheck_font, so that captions in images
# need no font at run time.
function(rastercheck_embed_font target font)
  set(source "${CMAKE_CURRENT_BINARY_DIR}/font.c")
  file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
__asm__(".pushsection .rodata\n"
        ".global rastercheck_font\n"
        ".hidden rastercheck_font\n"
        "rastercheck_font: .incbin \"@font@\"\n"
        ".popsection\n");
]])
  set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${font}")
  target_sources(${target} PRIVATE "${source}")
endfunction()
