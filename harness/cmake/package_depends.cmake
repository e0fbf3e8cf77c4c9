# Read by cpack. The package depends on the command's shared libraries alone. CPack's own scan would
# add those of every adapter.
if(CPACK_GENERATOR STREQUAL "DEB")
  set(folder "${CPACK_RASTERCHECK_BUILD}/package")
  file(WRITE "${folder}/debian/control" "")  # dpkg-shlibdeps will not start without one.
  execute_process(COMMAND dpkg-shlibdeps -O "${CPACK_RASTERCHECK_BUILD}/bin/rastercheck"
                  WORKING_DIRECTORY "${folder}" OUTPUT_VARIABLE found ERROR_VARIABLE complaint
                  RESULT_VARIABLE status OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "dpkg-shlibdeps, from dpkg-dev, failed: ${status}\n${complaint}")
  endif()
  string(REPLACE "shlibs:Depends=" "" found "${found}")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${found}")
endif()
