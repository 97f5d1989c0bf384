# The core is a static library, so whoever links it links these too.
include(CMakeFindDependencyMacro)
find_dependency(GDAL CONFIG)
find_dependency(GEOS CONFIG)
find_dependency(PROJ CONFIG)
find_dependency(TBB CONFIG)
find_dependency(hwy CONFIG)

include(${CMAKE_CURRENT_LIST_DIR}/IsohyetTargets.cmake)
