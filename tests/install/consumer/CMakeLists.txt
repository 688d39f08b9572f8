# Another project that uses the library: from an installation, or from the git URL in SYLVESTER_GIT.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(SYLVESTER_GIT)
  include(FetchContent)
  FetchContent_Declare(sylvester GIT_REPOSITORY ${SYLVESTER_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(sylvester)
else()
  find_package(sylvester 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE sylvester::sylvester)
target_compile_definitions(consumer PRIVATE FORMULAS="${sylvester_FORMULAS_DIR}")
