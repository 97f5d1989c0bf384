# Included into the project when it builds a packaged engine. It stands in for the libraries' own package files, which
# for static builds are missing or incomplete.
set(prefix ${CMAKE_PREFIX_PATH})

# In the order of linking.
set(names Qt6Core gdal netcdf hdf5_hl hdf5 proj tiff geos_c geos openjp2 freexl expat sqlite3 zstd deflate z hwy)
if(WIN32)
  list(APPEND names iconv tbb12)
  set(patch long_dirent.c)
  set(system ws2_32 wbemuuid psapi shlwapi ole32 oleaut32 bcrypt authz mpr netapi32 userenv uuid version winmm synchronization
             -Wl,--stack,8388608)  # as deep as on Linux
else()
  list(APPEND names sz aec tbb)
  set(patch glibc_2_35.c)
endif()
list(TRANSFORM names REPLACE ".+" "${prefix}/lib/lib\\0.a")

add_library(runtime_patch OBJECT ${CMAKE_CURRENT_LIST_DIR}/${patch})
add_library(packaged INTERFACE IMPORTED)
add_dependencies(packaged runtime_patch)
target_include_directories(packaged INTERFACE ${prefix}/include ${prefix}/include/QtCore)
target_compile_definitions(packaged INTERFACE PROJ_DLL= HWY_STATIC_DEFINE __TBB_NO_IMPLICIT_LINKAGE)
target_link_libraries(packaged INTERFACE $<TARGET_OBJECTS:runtime_patch> ${names} ${system})

function(provide package)
  file(WRITE ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}Config.cmake "")
  foreach(target IN LISTS ARGN)
    add_library(${target} ALIAS packaged)
  endforeach()
endfunction()

provide(GDAL GDAL::GDAL)
provide(GEOS GEOS::geos_c)
provide(PROJ PROJ::proj)
provide(TBB TBB::tbb)
provide(hwy hwy::hwy)
provide(Qt6 Qt6::Core)
provide(Boost Boost::headers)
provide(Eigen3 Eigen3::Eigen)
provide(fmt fmt::fmt-header-only)
provide(nanoflann nanoflann::nanoflann)
provide(nlohmann_json nlohmann_json::nlohmann_json)
provide(FastFloat FastFloat::fast_float)
