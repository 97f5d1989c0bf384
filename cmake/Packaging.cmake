# `cmake --install`, the plugin's zip, and the Debian package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Isohyet)
write_basic_package_version_file(IsohyetConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS isohyet_core EXPORT IsohyetTargets)
install(EXPORT IsohyetTargets NAMESPACE Isohyet:: DESTINATION ${config_folder})
install(FILES cmake/IsohyetConfig.cmake ${PROJECT_BINARY_DIR}/IsohyetConfigVersion.cmake DESTINATION ${config_folder})
include(${CMAKE_CURRENT_LIST_DIR}/PublicHeaders.cmake)

if(NOT ISOHYET_BUILD_PROGRAM)
  return()
endif()

set(plugin_folder ${CMAKE_INSTALL_DATADIR}/qgis/python/plugins/isohyet)
install(TARGETS isohyet)
install(PROGRAMS scripts/isohyet-array TYPE BIN)
install(DIRECTORY plugin/qgis/ resources docs DESTINATION ${plugin_folder}
        PATTERN __pycache__ EXCLUDE PATTERN *.aux.xml EXCLUDE)
install(FILES metadata.txt LICENSE DESTINATION ${plugin_folder})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/isohyet)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/isohyet)

file(GLOB_RECURSE plugin_files CONFIGURE_DEPENDS plugin/qgis/*.py resources/* docs/*)
set(zip ${PROJECT_BINARY_DIR}/isohyet.zip)
add_custom_command(
  OUTPUT ${zip}
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DPROGRAM=$<TARGET_FILE:isohyet>
          -DSTAGE=${PROJECT_BINARY_DIR}/zip -DZIP=${zip} -DARCHITECTURE=${CMAKE_LIBRARY_ARCHITECTURE}
          -P ${PROJECT_SOURCE_DIR}/cmake/plugin_zip.cmake
  DEPENDS isohyet metadata.txt cmake/plugin_zip.cmake ${plugin_files}
  VERBATIM)
add_custom_target(plugin_zip ALL DEPENDS ${zip})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME isohyet)
set(CPACK_PACKAGE_CONTACT "The Isohyet project")
set(CPACK_PACKAGE_DESCRIPTION "The isohyet program, its QGIS plugin, and the C++ library with its headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qgis, python3-qgis")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgdal-dev, libgeos-dev, libproj-dev, libtbb-dev, libhwy-dev")
include(CPack)
