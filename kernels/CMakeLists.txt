find_package(OpenMP REQUIRED COMPONENTS CXX)
find_path(FLINT_INCLUDE flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(prescope_kernels STATIC ${sources} lanes/portable.cpp)
target_include_directories(prescope_kernels PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(prescope_kernels SYSTEM PUBLIC ${FLINT_INCLUDE})
target_link_libraries(prescope_kernels PUBLIC ${FLINT_LIBRARY} ${GMP_LIBRARY} OpenMP::OpenMP_CXX)

# Only these files get special instructions. The floating-point lanes need each rounding as written.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_sources(prescope_kernels PRIVATE lanes/avx2.cpp lanes/avx512.cpp lanes/ifma.cpp)
  set_property(SOURCE lanes/avx2.cpp lanes/avx512.cpp lanes/ifma.cpp
               PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  set_property(SOURCE lanes/avx2.cpp PROPERTY COMPILE_OPTIONS -mavx2 -mfma -ffp-contract=off)
  set_property(SOURCE lanes/avx512.cpp PROPERTY COMPILE_OPTIONS -mavx512f -ffp-contract=off)
  set_property(SOURCE lanes/ifma.cpp PROPERTY COMPILE_OPTIONS -mavx512f -mavx512ifma)
endif()
