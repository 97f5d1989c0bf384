# Included into the project of a large C++ library, to more than halve the time that it takes to build.
#
#   QUICK_UNITE  compile its files in groups; otherwise they share the standard headers, precompiled
#   QUICK_HOT    a pattern for the files where the engine's time goes, which get -O2
#   QUICK_COLD   a pattern for the targets that do next to no work for the engine, which get -O0
#
# The files that build-libraries has listed in alone.txt are compiled in the plain way.

function(unite target sources)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set(count 0)
  foreach(source IN LISTS sources)
    # A file that leaves its group must not shift the others, which are compiled by then.
    math(EXPR group "${count} / 20")
    math(EXPR count "${count} + 1")
    if(NOT source IN_LIST alone)
      set_property(SOURCE ${source} TARGET_DIRECTORY ${target} PROPERTY UNITY_GROUP group${group})
    endif()
  endforeach()
endfunction()

function(precompile_standard_headers target)
  if(alone)
    set_property(SOURCE ${alone} TARGET_DIRECTORY ${target} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
  endif()
  foreach(header algorithm cmath functional limits list map memory mutex set sstream string vector)
    target_precompile_headers(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:<${header}$<ANGLE-R>>")
  endforeach()
endfunction()

function(quicken target)
  get_target_property(folder ${target} SOURCE_DIR)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  list(TRANSFORM sources PREPEND ${folder}/ REGEX "^[^/]")
  file(STRINGS ${CMAKE_BINARY_DIR}/alone.txt alone)
  if(QUICK_UNITE)
    unite(${target} "${sources}")
  else()
    precompile_standard_headers(${target})
  endif()
  if(QUICK_COLD AND target MATCHES "${QUICK_COLD}")
    target_compile_options(${target} PRIVATE -O0)
  endif()
  list(FILTER sources INCLUDE REGEX "${QUICK_HOT}")
  if(QUICK_HOT AND sources)
    set_property(SOURCE ${sources} TARGET_DIRECTORY ${target} APPEND PROPERTY COMPILE_OPTIONS -O2)
  endif()
endfunction()

function(quicken_all_in folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type MATCHES "STATIC|OBJECT")
      quicken(${target})
    endif()
  endforeach()
  get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(inner IN LISTS folders)
    quicken_all_in(${inner})
  endforeach()
endfunction()

# The targets exist only once the whole project has been read.
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CMAKE_BINARY_DIR}/alone.txt)
  cmake_language(DEFER CALL quicken_all_in ${CMAKE_SOURCE_DIR})
endif()
