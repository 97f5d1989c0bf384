cmake_minimum_required(VERSION 3.25)

# The plugin and its engine must agree on the version, so it is written once.
file(STRINGS metadata.txt version REGEX "^version=")
string(REPLACE "version=" "" version ${version})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS metadata.txt)
project(Isohyet VERSION ${version} DESCRIPTION "Catchment rainfall and rainfall maps from rain gauges" LANGUAGES C CXX)

option(ISOHYET_BUILD_PROGRAM "Build the isohyet program and the QGIS plugin" ${PROJECT_IS_TOP_LEVEL})
option(ISOHYET_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ISOHYET_SELF_CONTAINED "Take GDAL's and PROJ's data from beside the program, as the packaged engines do" OFF)
option(ISOHYET_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/Compiling.cmake)

add_subdirectory(core)
if(ISOHYET_BUILD_PROGRAM)
  add_subdirectory(plugin)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Packaging.cmake)
endif()

if(ISOHYET_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
