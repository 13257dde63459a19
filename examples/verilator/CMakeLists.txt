cmake_minimum_required(VERSION 3.25)
project(verilator_loop CXX)
find_package(lcdsim REQUIRED)
find_package(verilator REQUIRED)
find_package(GTest REQUIRED)

add_executable(hello_test hello_test.cpp)
verilate(hello_test SOURCES ../hello/hello.sv)
target_link_libraries(hello_test PRIVATE lcdsim::testbench GTest::gmock_main)

enable_testing()
add_test(NAME verilator COMMAND hello_test)
