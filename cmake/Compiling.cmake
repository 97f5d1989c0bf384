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

# Most of a cold build goes into library headers, so CMAKE_UNITY_BUILD compiles each folder as one unit.
function(isohyet_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    # Highway's files include themselves once for each instruction set, and windows.h defines common words.
    file(STRINGS ${source} stands_alone REGEX "foreach_target\\.h|<windows\\.h>")
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    if(NOT stands_alone)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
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
