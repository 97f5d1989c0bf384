# A project outside Isohyet that uses its library: installed, or fetched if ISOHYET_GIT_URL is set.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES C CXX)

if(ISOHYET_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(Isohyet GIT_REPOSITORY ${ISOHYET_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(Isohyet)
else()
  find_package(Isohyet CONFIG REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE Isohyet::core)
