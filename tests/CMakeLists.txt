find_package(GTest CONFIG REQUIRED)
find_package(rapidcheck CONFIG REQUIRED)
find_package(GDAL CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
add_executable(core_tests ${sources})
target_include_directories(core_tests PRIVATE core)
target_link_libraries(core_tests PRIVATE Isohyet::core GDAL::GDAL hwy::hwy GTest::gmock_main rapidcheck)
target_compile_definitions(core_tests PRIVATE ISOHYET_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(NOT MSVC)
  # The time goes into the library; optimising the tests would only slow the build.
  target_compile_options(core_tests PRIVATE -O0 $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
endif()
isohyet_set_warnings(core_tests)
isohyet_unit(core_tests numerics FOLDERS core)
isohyet_unit(core_tests files FOLDERS core/io core/records core/space core/sums core/quality core/base)
add_test(NAME core COMMAND core_tests)
set_tests_properties(core PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)

add_executable(read_table benchmarks/read_table.cpp)
target_link_libraries(read_table PRIVATE Isohyet::core)
isohyet_set_warnings(read_table)

if(NOT ISOHYET_BUILD_PROGRAM)
  return()
endif()

add_executable(probe_engine plugin/probe_engine.cpp)
target_link_libraries(probe_engine PRIVATE isohyet_framework)
isohyet_set_warnings(probe_engine)

# PyQGIS belongs to the system's Python, which may not be first on PATH.
find_program(ISOHYET_PYTHON python3 HINTS /usr/bin REQUIRED)
foreach(suite packages plugin qgis qt6)
  add_test(NAME ${suite} COMMAND ${ISOHYET_PYTHON} -m pytest -q -p no:cacheprovider tests/${suite}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${suite} PROPERTIES TIMEOUT 3600 ENVIRONMENT ISOHYET_BUILD_DIR=${PROJECT_BINARY_DIR})
endforeach()
foreach(tour tour panel client importing design_storm unusual_rain)
  add_test(NAME clicks_${tour} COMMAND ${ISOHYET_PYTHON} tests/tour/launch.py tests/tour/${tour}.py
           ${PROJECT_BINARY_DIR}/pictures WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(clicks_${tour} PROPERTIES TIMEOUT 900 ENVIRONMENT "ISOHYET_BUILD_DIR=${PROJECT_BINARY_DIR};QUICK=1")
endforeach()
