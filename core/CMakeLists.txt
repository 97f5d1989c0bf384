find_package(GDAL CONFIG REQUIRED)
find_package(GEOS CONFIG REQUIRED)
find_package(PROJ CONFIG REQUIRED)
find_package(TBB CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)
find_package(Boost CONFIG REQUIRED)
find_package(Eigen3 CONFIG REQUIRED)
find_package(FastFloat CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(nanoflann CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS isohyet/*.cpp compat/*.cpp)
add_library(isohyet_core STATIC ${sources})
add_library(Isohyet::core ALIAS isohyet_core)
set_target_properties(isohyet_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
target_compile_features(isohyet_core PUBLIC cxx_std_20)
target_include_directories(isohyet_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                               $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/compat>
                                               $<INSTALL_INTERFACE:include>)
target_link_libraries(isohyet_core
  PRIVATE GDAL::GDAL GEOS::geos_c PROJ::proj TBB::tbb hwy::hwy
          $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nanoflann::nanoflann>
          $<BUILD_INTERFACE:FastFloat::fast_float> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
          $<BUILD_INTERFACE:fmt::fmt-header-only> $<BUILD_INTERFACE:Boost::headers>)
# Nothing reads the floating-point exception flags. Told so, GCC vectorises loops that compare, with the same results.
target_compile_options(isohyet_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-trapping-math>)
isohyet_set_warnings(isohyet_core)
isohyet_unit(isohyet_core basics FOLDERS base records space sums)
isohyet_unit(isohyet_core methods FOLDERS kernels methods method_catalogue)
isohyet_unit(isohyet_core fitting FOLDERS optimizers calibration validation)
isohyet_unit(isohyet_core estimation FOLDERS pipeline uncertainty)
isohyet_unit(isohyet_core places FOLDERS zones maps merging)
isohyet_unit(isohyet_core statistics FOLDERS extremes storms indices quality)
# A later unit takes its folders from an earlier one.
isohyet_unit(isohyet_core files FOLDERS io compat OPTIMIZE 2)
isohyet_unit(isohyet_core tables FOLDERS io/table io/plan io/detect io/formats io/rain io/sites OPTIMIZE 2)
isohyet_keep_sanitized_kernels_quick(isohyet_core)
