set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(prescope_drivers STATIC ${sources})
target_compile_definitions(prescope_drivers PRIVATE PRESCOPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(prescope_drivers
  PUBLIC prescope_solver nlohmann_json::nlohmann_json MPI::MPI_CXX HDF5::HDF5 ZLIB::ZLIB)

add_executable(prescope main.cpp)
target_link_libraries(prescope PRIVATE prescope_drivers CLI11::CLI11)
