option(PRESCOPE_FUZZ "Build the fuzz targets in place of the tests; needs clang" OFF)
if(PRESCOPE_FUZZ)
  add_subdirectory(fuzz)
  return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(FILTER sources EXCLUDE REGEX "/(fuzz|large_result|library)/[^/]*$")
add_executable(prescope_tests ${sources})
target_link_libraries(prescope_tests PRIVATE prescope_drivers GTest::gtest_main)
target_compile_definitions(prescope_tests PRIVATE PRESCOPE_SOURCE="${PROJECT_SOURCE_DIR}")
target_compile_options(prescope_tests PRIVATE -O0)
set_target_properties(prescope_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
# Its vectors are wider than the registers, and its floating point needs each rounding as written.
set_source_files_properties(kernels/emulated.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "-Wno-psabi;-ffp-contract=off")
gtest_discover_tests(prescope_tests NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)

# test_ranks.py runs this under mpirun.
add_executable(prescope_large_result large_result/main.cpp)
target_link_libraries(prescope_large_result PRIVATE prescope_drivers)

# These see only what a user of the library sees.
add_executable(prescope_library_tests library/solve.cpp)
target_link_libraries(prescope_library_tests PRIVATE prescope::prescope GTest::gtest_main)
target_compile_options(prescope_library_tests PRIVATE -O0)
gtest_discover_tests(prescope_library_tests DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)

# The system's Python is the one that its h5py and pytest packages serve.
find_program(PRESCOPE_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS drivers/test_*.py layers/test_*.py)
if(NOT PRESCOPE_SANITIZE)  # a sanitized library serves no plain program
  file(GLOB packaging CONFIGURE_DEPENDS package/test_*.py)
  list(APPEND scripts ${packaging})
endif()
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${PRESCOPE_PYTHON} -B -m pytest -q -p no:cacheprovider ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT PRESCOPE=$<TARGET_FILE:prescope> TIMEOUT 900)
endforeach()
set_tests_properties(test_ranks PROPERTIES RUN_SERIAL ON)

if(PRESCOPE_PYTHON_PACKAGE)
  add_test(NAME test_python COMMAND ${PRESCOPE_PYTHON} -B -m pytest -q -p no:cacheprovider
                                    ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(test_python PROPERTIES
    ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python TIMEOUT 900)
endif()
