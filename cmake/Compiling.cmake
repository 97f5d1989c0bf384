# How each of the project's own targets is compiled.

function(isohyet_set_warnings target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8)
  else()
    # Designated initialisers leave members at their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
    # GCC 12 sees overlapping copies in `"text" + std::string` where there are none (its bug 105329), and takes
    # the sources of a unity build for headers.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-subobject-linkage>)
  endif()
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${ISOHYET_WARNINGS_AS_ERRORS})
endfunction()

# Most of a cold build goes into library headers and their templates, once for each unit. So with CMAKE_UNITY_BUILD, the
# target's sources in the given FOLDERS are compiled as one unit. OPTIMIZE lowers the level of a release build, for code
# whose loops gain nothing from a higher one.
function(isohyet_unit target name)
  cmake_parse_arguments(PARSE_ARGV 2 unit "" OPTIMIZE FOLDERS)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(JOIN unit_FOLDERS "|" folders)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE relative)
    # Highway's files include themselves once for each instruction set, and windows.h defines common words.
    file(STRINGS ${source} stands_alone REGEX "foreach_target\\.h|<windows\\.h>")
    if(relative MATCHES "^(isohyet/)?(${folders})/" AND NOT stands_alone)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
    endif()
  endforeach()
  if(unit_OPTIMIZE AND NOT MSVC)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${name}_cxx.cxx
                                PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O${unit_OPTIMIZE}>)
  endif()
endfunction()

# At -O1, or with AddressSanitizer's check of scopes, the kernels' vectors leave the registers. `calibrate` then takes
# some thirty times as long as in a release build. Every other check stays on.
function(isohyet_keep_sanitized_kernels_quick target)
  if(MSVC OR NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*address")
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} is_kernel REGEX "foreach_target\\.h")
    if(is_kernel)
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize-address-use-after-scope")
    endif()
  endforeach()
endfunction()
