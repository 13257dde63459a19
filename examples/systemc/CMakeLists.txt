cmake_minimum_required(VERSION 3.25)
project(systemc_bench CXX)
find_package(lcdsim REQUIRED)

add_executable(systemc_bench bench.cpp)
target_link_libraries(systemc_bench PRIVATE lcdsim::systemc)

enable_testing()
add_test(NAME systemc COMMAND systemc_bench)
