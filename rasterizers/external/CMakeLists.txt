# Adapters for other people's rasterizers. Each is built if pkg-config finds its MODULES, and is
# otherwise listed with the Debian PACKAGES that it needs.
function(rastercheck_adapter name source)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "MODULES;PACKAGES")
  rastercheck_summary("${source}" summary)
  string(MAKE_C_IDENTIFIER "${name}" id)
  if(RASTERCHECK_EXTERNAL)
    pkg_check_modules(adapter_${id} QUIET IMPORTED_TARGET ${arg_MODULES})
  endif()
  if(RASTERCHECK_EXTERNAL AND adapter_${id}_FOUND)
    rastercheck_builtin(${name} "${source}" external "${summary}")
    target_link_libraries(rasterizer_${id} PRIVATE PkgConfig::adapter_${id})
  else()
    list(JOIN arg_PACKAGES " " packages)
    rastercheck_index(${name} "" external "${packages}" "${summary}")
  endif()
endfunction()

rastercheck_adapter(opengl opengl.cpp MODULES egl glesv2 PACKAGES libegl-dev libgles-dev libegl-mesa0 libgl1-mesa-dri)
