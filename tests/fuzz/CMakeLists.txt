# A project of its own, since it needs Clang and only the readers: see scripts/fuzz.
cmake_minimum_required(VERSION 3.25)
project(IsohyetFuzzers LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
find_package(GDAL CONFIG REQUIRED)
find_package(PROJ CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)

set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link ${sanitizers})
add_link_options(-Wl,--gc-sections -fsanitize=fuzzer ${sanitizers})

set(core ${CMAKE_CURRENT_SOURCE_DIR}/../../core)
include_directories(${core} ${core}/compat)
link_libraries(GDAL::GDAL PROJ::proj nlohmann_json::nlohmann_json)

add_library(readers STATIC)
set_target_properties(readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folder records records/timing io/files io/table io/rain io/plan io/detect io/formats io/sites)
  file(GLOB sources CONFIGURE_DEPENDS ${core}/isohyet/${folder}/*.cpp)
  target_sources(readers PRIVATE ${sources})
  cmake_path(GET folder FILENAME group)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endforeach()
foreach(name base/message base/text space/crs space/earth space/longitude space/space io/model_file io/vector/geopackage)
  target_sources(readers PRIVATE ${core}/isohyet/${name}.cpp)
endforeach()

# Without sanitizers the linker can drop its unused functions, and so the geometry that the readers never call.
set_source_files_properties(${core}/isohyet/space/longitude.cpp PROPERTIES COMPILE_OPTIONS
                            "-ffunction-sections;-fno-sanitize=all")

foreach(target table recipe date model_file)
  add_executable(fuzz_${target} fuzz_${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE readers)
endforeach()
