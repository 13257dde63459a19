cmake_minimum_required(VERSION 3.25)
project(dpi_bench CXX)
find_package(lcdsim REQUIRED)
find_package(verilator REQUIRED)

# Another simulator needs only lcdsim_lcd.sv among the sources and liblcdsim.so as its DPI library.
add_executable(dpi_bench)
verilate(dpi_bench SOURCES bench.sv ${lcdsim_DPI_DIR}/lcdsim_lcd.sv TOP_MODULE bench
         VERILATOR_ARGS --timing --main)
target_link_libraries(dpi_bench PRIVATE lcdsim::testbench)

enable_testing()
add_test(NAME dpi COMMAND dpi_bench)
