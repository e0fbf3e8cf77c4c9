# The installation and the Debian package. The folders are fixed, because the command finds its
# files relative to itself; see subject/installation.hpp.
set_target_properties(rastercheck_plugin PROPERTIES EXPORT_NAME plugin)
set_target_properties(rastercheck_harness PROPERTIES EXPORT_NAME harness)
install(TARGETS rastercheck rastercheck_harness rastercheck_plugin EXPORT rastercheck-targets
        RUNTIME DESTINATION bin ARCHIVE DESTINATION lib)
install(DIRECTORY harness/include/rastercheck DESTINATION include)
install(DIRECTORY golden DESTINATION share/rastercheck)
install(FILES "${PROJECT_BINARY_DIR}/lib/rastercheck/rasterizers.tsv" DESTINATION lib/rastercheck)

set(doc_folder share/doc/rastercheck)
install(FILES README.md DESTINATION ${doc_folder})
install(DIRECTORY docs DESTINATION ${doc_folder})
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)
install(FILES /usr/share/doc/fonts-dejavu-core/copyright DESTINATION ${doc_folder}
        RENAME copyright-dejavu OPTIONAL)

# A program written for one release works with every later one.
include(CMakePackageConfigHelpers)
set(version_file "${PROJECT_BINARY_DIR}/package/rastercheck-config-version.cmake")
write_basic_package_version_file("${version_file}" COMPATIBILITY AnyNewerVersion)
install(EXPORT rastercheck-targets NAMESPACE rastercheck:: DESTINATION lib/cmake/rastercheck)
install(FILES harness/cmake/rastercheck-config.cmake harness/cmake/add_tests.cmake "${version_file}"
        DESTINATION lib/cmake/rastercheck)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rastercheck authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Finds the smallest scene that breaks a triangle rasterizer, and says why.
Includes the command, the C++ library and the CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/package_depends.cmake")
set(CPACK_RASTERCHECK_BUILD "${PROJECT_BINARY_DIR}")
# Beyond shared libraries: a compiler for source subjects, and what the CMake package looks for.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "g++, pkg-config, libfmt-dev, libfreetype-dev, libgmp-dev, libpng-dev, librapidcheck-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libegl1, libgles2, libegl-mesa0, libgl1-mesa-dri, libassimp5, python3")
# OpenCV's library packages have its version in their names; the -dev package brings them in.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, gdb, libgtest-dev, libsdl2-2.0-0, libpixman-1-0, libcairo2, libopencv-imgproc-dev, \
python3-pil, libvulkan1, mesa-vulkan-drivers, chromium-common")
include(CPack)
