find_package(nlohmann_json REQUIRED)
find_package(fmt REQUIRED)

# A prefix such as conda's has GNU libiconv, whose header hides that of the C library. FindIconv
# tries the C library first and would not notice.
find_path(ICONV_HEADER_FOLDER iconv.h REQUIRED)
file(STRINGS ${ICONV_HEADER_FOLDER}/iconv.h is_gnu_libiconv REGEX "define _LIBICONV_VERSION")
if(is_gnu_libiconv AND NOT DEFINED Iconv_INCLUDE_DIR)
  set(Iconv_INCLUDE_DIR ${ICONV_HEADER_FOLDER})
endif()
find_package(Iconv REQUIRED)

# From an input to its printed answer, in one process: no MPI and no HDF5.
file(GLOB answering CONFIGURE_DEPENDS output/*.cpp records/*.cpp tasks/*.cpp)
add_library(prescope_answers STATIC ${answering})
target_link_libraries(prescope_answers
  PUBLIC prescope_solver nlohmann_json::nlohmann_json Iconv::Iconv)

# It exports what prescope.h declares, and passes no dependency on to its user.
file(GLOB library CONFIGURE_DEPENDS library/*.cpp)
add_library(prescope_library SHARED ${library})
add_library(prescope::prescope ALIAS prescope_library)
target_include_directories(prescope_library
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/library>)
target_compile_features(prescope_library PUBLIC cxx_std_17)
target_link_libraries(prescope_library PRIVATE prescope_answers)
target_link_options(prescope_library PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
set_target_properties(prescope_library PROPERTIES
  OUTPUT_NAME prescope EXPORT_NAME prescope
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(NOT PRESCOPE_PROGRAM)
  return()
endif()

find_package(HDF5 1.10.7 REQUIRED COMPONENTS C)  # for H5Pset_file_locking
if(HDF5_VERSION VERSION_EQUAL 1.12.0)
  message(FATAL_ERROR "HDF5 1.12.0 lacks H5Pset_file_locking; use 1.10.7 or later, or 1.12.1 or later")
endif()
find_package(CLI11 REQUIRED)
find_path(DEFLATE_INCLUDE libdeflate.h REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
list(REMOVE_ITEM sources ${answering} ${library} ${CMAKE_CURRENT_SOURCE_DIR}/python/stream.cpp)
add_library(prescope_drivers STATIC ${sources})
target_compile_definitions(prescope_drivers PRIVATE PRESCOPE_VERSION="${PROJECT_VERSION}")
target_include_directories(prescope_drivers SYSTEM PRIVATE ${DEFLATE_INCLUDE})
target_link_libraries(prescope_drivers PUBLIC prescope_answers HDF5::HDF5 PRIVATE ${DEFLATE_LIBRARY})
if(PRESCOPE_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  target_link_libraries(prescope_drivers PUBLIC MPI::MPI_CXX)
else()
  target_include_directories(prescope_drivers BEFORE PRIVATE cluster/without_mpi)
endif()

# A small entry makes thousands of short-lived objects, which jemalloc serves faster than the C
# library does. The sanitizers bring their own allocator, and the library leaves it to its user.
if(PRESCOPE_JEMALLOC AND NOT PRESCOPE_SANITIZE)
  find_path(JEMALLOC_INCLUDE jemalloc/jemalloc.h)
  find_library(JEMALLOC_LIBRARY jemalloc)
  if(JEMALLOC_INCLUDE AND JEMALLOC_LIBRARY)
    target_compile_definitions(prescope_drivers PRIVATE PRESCOPE_JEMALLOC)
    target_include_directories(prescope_drivers SYSTEM PRIVATE ${JEMALLOC_INCLUDE})
    target_link_libraries(prescope_drivers PRIVATE ${JEMALLOC_LIBRARY})
  else()
    message(STATUS "jemalloc was not found; batches of small entries will be a little slower")
  endif()
endif()

add_executable(prescope main.cpp)
target_link_libraries(prescope PRIVATE prescope_drivers CLI11::CLI11)
