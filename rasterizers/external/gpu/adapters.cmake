# The OpenGL ES and Vulkan adapters. Each is one small file over its API's shared objects.
set(shader_folder "${CMAKE_CURRENT_BINARY_DIR}/shaders")
find_program(glslang NAMES glslangValidator glslang NO_CACHE)
find_file(mesa_software swrast_dri.so NO_CACHE PATHS ${CMAKE_SYSTEM_PREFIX_PATH}
          PATH_SUFFIXES lib/${CMAKE_LIBRARY_ARCHITECTURE}/dri lib64/dri lib/dri)
find_file(RASTERCHECK_LAVAPIPE_ICD NAMES lvp_icd.${CMAKE_SYSTEM_PROCESSOR}.json lvp_icd.json
          PATHS ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES share/vulkan/icd.d
          DOC "lavapipe's ICD manifest")
find_file(RASTERCHECK_SWIFTSHADER_ICD vk_swiftshader_icd.json
          PATHS ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES lib/chromium lib64/chromium-browser
          DOC "SwiftShader's ICD manifest")
if(RASTERCHECK_EXTERNAL)
  pkg_check_modules(api_gles QUIET IMPORTED_TARGET egl glesv2)
  pkg_check_modules(api_vulkan QUIET IMPORTED_TARGET vulkan)
endif()

# Both APIs run the same shaders. Their headers are made here, so that linting needs no build.
foreach(stage vert frag texel)
  string(REPLACE texel frag kind ${stage})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS gpu/shade.${stage})
  file(READ gpu/shade.${stage} body)
  file(CONFIGURE OUTPUT "${shader_folder}/glsl_${stage}.h" CONTENT
    "constexpr const char* glsl_${stage} = R\"(#version 300 es\n#define VARYING(n)\n#define FIRST_BINDING\n${body})\";\n")
  if(RASTERCHECK_EXTERNAL AND glslang)
    set(source "${shader_folder}/vulkan_${stage}.${kind}")
    file(WRITE "${source}" "#version 450\n#define VARYING(n) layout(location = n)\n"
                           "#define FIRST_BINDING layout(binding = 0)\n${body}")
    execute_process(COMMAND "${glslang}" -V --quiet --vn spirv_${stage} -o "${source}.h" "${source}"
                    COMMAND_ERROR_IS_FATAL ANY)
    file(COPY_FILE "${source}.h" "${shader_folder}/spirv_${stage}.h" ONLY_IF_DIFFERENT)
  endif()
endforeach()

function(rastercheck_gpu_api api)
  add_library(gpu_${api} OBJECT gpu/plugin.cpp ${ARGN})
  set_target_properties(gpu_${api} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden UNITY_BUILD ON)
  target_include_directories(gpu_${api} SYSTEM PRIVATE "${shader_folder}")
  target_link_libraries(gpu_${api} PUBLIC rastercheck_plugin PkgConfig::api_${api})
endfunction()

if(RASTERCHECK_EXTERNAL AND api_gles_FOUND)
  rastercheck_gpu_api(gles gpu/egl_context.cpp gpu/gles_driver.cpp)
endif()
if(RASTERCHECK_EXTERNAL AND api_vulkan_FOUND AND glslang)
  rastercheck_gpu_api(vulkan gpu/vulkan_device.cpp gpu/vulkan_driver.cpp gpu/vulkan_pipeline.cpp
                      gpu/vulkan_storage.cpp)
endif()

# Builds `name` if its API was found, and its DRIVER file too if it has one.
function(rastercheck_gpu_adapter name api packages)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" DRIVER "")
  rastercheck_summary(${name}.cpp summary)
  if(NOT TARGET gpu_${api} OR (DEFINED arg_DRIVER AND NOT EXISTS "${arg_DRIVER}"))
    rastercheck_index(${name} "" external "${packages}" "${summary}")
    return()
  endif()
  rastercheck_builtin(${name} ${name}.cpp external "${summary}")
  target_link_libraries(rasterizer_${name} PRIVATE gpu_${api})
  if(arg_DRIVER MATCHES "\\.json$")
    target_compile_definitions(rasterizer_${name} PRIVATE RASTERCHECK_ICD="${arg_DRIVER}")
  endif()
endfunction()

set(for_gles "libegl-dev libgles-dev libegl-mesa0 libgl1-mesa-dri")
set(for_vulkan "libvulkan-dev glslang-tools")
rastercheck_gpu_adapter(opengl gles "${for_gles}")
rastercheck_gpu_adapter(softpipe gles "${for_gles}" DRIVER "${mesa_software}")
rastercheck_gpu_adapter(vulkan vulkan "${for_vulkan} mesa-vulkan-drivers")
rastercheck_gpu_adapter(lavapipe vulkan "${for_vulkan} mesa-vulkan-drivers"
                        DRIVER "${RASTERCHECK_LAVAPIPE_ICD}")
rastercheck_gpu_adapter(swiftshader vulkan "${for_vulkan} chromium-common"
                        DRIVER "${RASTERCHECK_SWIFTSHADER_ICD}")
