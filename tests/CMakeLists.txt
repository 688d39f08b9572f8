# One doctest program, and one CTest entry for each folder: tests/elliott/ tests src/elliott/.
find_package(doctest REQUIRED)
file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp)
add_executable(sylvester_tests main.cpp ${test_sources})
target_include_directories(sylvester_tests PRIVATE .)
target_link_libraries(sylvester_tests PRIVATE sylvester_internal doctest::doctest)
# Unoptimised test code compiles several times faster; the library under test stays optimised.
target_compile_options(sylvester_tests PRIVATE -O0 -Wall -Wextra)
target_compile_definitions(sylvester_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           SYLVESTER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

foreach(source ${test_sources})
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  list(APPEND folders ${folder})
endforeach()
list(REMOVE_DUPLICATES folders)
foreach(folder ${folders})
  add_test(NAME ${folder} COMMAND sylvester_tests "--source-file=*tests/${folder}/*")
  set_tests_properties(${folder} PROPERTIES LABELS quick FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()
