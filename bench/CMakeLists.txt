find_package(benchmark REQUIRED)

add_executable(prescope_bench kernels.cpp instances.cpp)
target_link_libraries(prescope_bench PRIVATE prescope_drivers benchmark::benchmark_main)

add_executable(prescope_probe probe.cpp)
target_link_libraries(prescope_probe PRIVATE prescope_drivers)

add_executable(prescope_replay replay.cpp)
target_link_libraries(prescope_replay PRIVATE prescope_drivers)
