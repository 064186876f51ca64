if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang" OR NOT PRESCOPE_SANITIZE)
  message(FATAL_ERROR "The fuzz targets need clang and PRESCOPE_SANITIZE; tests/fuzz/run sets both")
endif()

# Coverage is counted where input is read, not in the arithmetic.
foreach(library prescope_terms prescope_answers prescope_drivers)
  target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

function(add_fuzzer name library)
  add_executable(fuzz_${name} ${name}.cpp)
  target_compile_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_${name} PRIVATE ${library})
endfunction()

add_fuzzer(parser prescope_terms)
add_fuzzer(catalog prescope_answers)
add_fuzzer(results prescope_drivers)
target_compile_definitions(fuzz_results PRIVATE PRESCOPE_SOURCE="${PROJECT_SOURCE_DIR}")
