cmake_minimum_required(VERSION 3.22)
project(sylvester VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Derive and check formulas for the Frobenius coin problem")

option(SYLVESTER_PROGRAM "Build the program, and allow installing" ${PROJECT_IS_TOP_LEVEL})
option(SYLVESTER_TESTS "Build the test suite" ${SYLVESTER_PROGRAM})
option(SYLVESTER_FUZZ "Build the libFuzzer targets, with clang" OFF)
option(SYLVESTER_WERROR "Treat warnings as errors" OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
find_package(nlohmann_json REQUIRED)
set(SYLVESTER_WARNINGS -Wall -Wextra -Wconversion $<$<BOOL:${SYLVESTER_WERROR}>:-Werror>)

file(GLOB library_sources CONFIGURE_DEPENDS src/*/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(sylvester STATIC ${library_sources})
add_library(sylvester::sylvester ALIAS sylvester)
target_compile_features(sylvester PUBLIC cxx_std_20)
target_compile_options(sylvester PRIVATE ${SYLVESTER_WARNINGS})
target_include_directories(sylvester PRIVATE src PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(sylvester PUBLIC PkgConfig::GINAC
                      PRIVATE FLINT::flint Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
set(sylvester_FORMULAS_DIR ${PROJECT_SOURCE_DIR}/formulas CACHE INTERNAL "The catalogue")

# What the program, the tests and the fuzzers need in order to use the private headers.
add_library(sylvester_internal INTERFACE)
target_include_directories(sylvester_internal INTERFACE src)
target_link_libraries(sylvester_internal INTERFACE sylvester FLINT::flint nlohmann_json::nlohmann_json)

if(SYLVESTER_PROGRAM)
  find_package(CLI11 REQUIRED)
  file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.cpp)
  add_executable(sylvester_program ${program_sources})
  set_target_properties(sylvester_program PROPERTIES OUTPUT_NAME sylvester)
  target_compile_options(sylvester_program PRIVATE ${SYLVESTER_WARNINGS})
  # Loading libraries is most of a short run, so link these two in. A leak checker knows CLN by its file name.
  find_library(GINAC_ARCHIVE libginac.a HINTS ${GINAC_LIBRARY_DIRS})
  find_library(CLN_ARCHIVE libcln.a HINTS ${GINAC_LIBRARY_DIRS})
  if(GINAC_ARCHIVE AND CLN_ARCHIVE AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
    target_link_libraries(sylvester_program PRIVATE sylvester ${GINAC_ARCHIVE} ${CLN_ARCHIVE})
    target_link_options(sylvester_program PRIVATE LINKER:--as-needed)
  endif()
  target_link_libraries(sylvester_program PRIVATE sylvester_internal CLI11::CLI11)
  file(RELATIVE_PATH installed_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
  target_compile_definitions(sylvester_program PRIVATE SYLVESTER_VERSION="${PROJECT_VERSION}"
                             SYLVESTER_INSTALLED_FORMULAS="${installed_data}/sylvester/formulas"
                             SYLVESTER_SOURCE_FORMULAS="${sylvester_FORMULAS_DIR}")
  # Reading arguments takes no time, and optimising CLI11 takes much.
  set_source_files_properties(src/cli/arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
  include(cmake/Install.cmake)
endif()

if(SYLVESTER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SYLVESTER_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
