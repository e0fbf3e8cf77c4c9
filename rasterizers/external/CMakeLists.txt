# Adapters for other people's rasterizers. Each is built if pkg-config finds its MODULES, and is
# otherwise listed with the Debian PACKAGES that it needs.
function(rastercheck_adapter name source)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "MODULES;PACKAGES")
  rastercheck_summary("${source}" summary)
  string(MAKE_C_IDENTIFIER "${name}" id)
  if(RASTERCHECK_EXTERNAL)
    pkg_check_modules(adapter_${id} QUIET IMPORTED_TARGET GLOBAL ${arg_MODULES})
  endif()
  if(RASTERCHECK_EXTERNAL AND adapter_${id}_FOUND)
    rastercheck_builtin(${name} "${source}" external "${summary}")
    target_link_libraries(rasterizer_${id} PRIVATE PkgConfig::adapter_${id})
  else()
    list(JOIN arg_PACKAGES " " packages)
    rastercheck_index(${name} "" external "${packages}" "${summary}")
  endif()
endfunction()

include(gpu/adapters.cmake)

rastercheck_adapter(sdl sdl.cpp MODULES "sdl2>=2.0.18" PACKAGES libsdl2-dev)
rastercheck_adapter(pixman pixman.cpp MODULES pixman-1 PACKAGES libpixman-1-dev)
rastercheck_adapter(cairo cairo.cpp MODULES cairo PACKAGES libcairo2-dev)

# OpenCV's pkg-config and CMake files come only with all of its modules, and two are enough.
rastercheck_summary(opencv.cpp summary)
if(RASTERCHECK_EXTERNAL)
  find_path(RASTERCHECK_OPENCV_HEADERS opencv2/imgproc.hpp PATH_SUFFIXES opencv4)
  find_library(RASTERCHECK_OPENCV_CORE opencv_core)
  find_library(RASTERCHECK_OPENCV_IMGPROC opencv_imgproc)
endif()
if(RASTERCHECK_EXTERNAL AND RASTERCHECK_OPENCV_HEADERS AND RASTERCHECK_OPENCV_CORE
   AND RASTERCHECK_OPENCV_IMGPROC)
  rastercheck_builtin(opencv opencv.cpp external "${summary}")
  target_include_directories(rasterizer_opencv SYSTEM PRIVATE "${RASTERCHECK_OPENCV_HEADERS}")
  target_link_libraries(rasterizer_opencv PRIVATE
                        "${RASTERCHECK_OPENCV_IMGPROC}" "${RASTERCHECK_OPENCV_CORE}")
else()
  rastercheck_index(opencv "" external libopencv-imgproc-dev "${summary}")
endif()

# The script tries the same two interpreters.
rastercheck_summary(pillow.py summary)
foreach(python python3 /usr/bin/python3)
  if(RASTERCHECK_EXTERNAL AND NOT pillow_python)
    execute_process(COMMAND ${python} -B -c "import PIL.ImageDraw"
                    RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(status EQUAL 0)
      set(pillow_python ${python})
    endif()
  endif()
endforeach()
if(pillow_python)
  rastercheck_script(pillow pillow.py external "${summary}")
else()
  rastercheck_index(pillow "" external python3-pil "${summary}")
endif()
