find_package(verilator REQUIRED)
file(STRINGS ${PROJECT_SOURCE_DIR}/rtl/lcd_master.f master_rtl)
list(TRANSFORM master_rtl PREPEND ${PROJECT_SOURCE_DIR}/rtl/)

# A library of its own keeps the project's warnings off Verilator's code, and one unit reads its
# headers once.
function(lcdsim_verilated_library target top source)
  add_library(${target} STATIC)
  verilate(${target} ${ARGN} SOURCES ${master_rtl} ${source} PREFIX V${top} TOP_MODULE ${top}
           VERILATOR_ARGS -Wall --x-initial unique --output-split 0)
  target_compile_options(${target} PRIVATE -O1)
  set_target_properties(${target} PROPERTIES SYSTEM ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

lcdsim_verilated_library(verilated_masters masters ${CMAKE_CURRENT_LIST_DIR}/masters.sv)
target_link_libraries(test_rtl PRIVATE verilated_masters)

set(stock ${CMAKE_CURRENT_LIST_DIR}/delivery/stock)
lcdsim_verilated_library(verilated_echo echo ${stock}/echo.sv SYSTEMC)
target_link_libraries(verilated_echo PUBLIC PkgConfig::systemc)
add_executable(stock_bench ${stock}/bench.cpp)
lcdsim_own_code(stock_bench)
set_target_properties(stock_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(stock_bench PRIVATE verilated_echo lcdsim_tb lcdsim_systemc)
add_dependencies(test_rtl_delivery stock_bench)
target_compile_definitions(test_rtl_delivery
                           PRIVATE LCDSIM_STOCK_BENCH="$<TARGET_FILE:stock_bench>")

foreach(script prove synth)
  add_test(NAME Master.${script} COMMAND ${PROJECT_SOURCE_DIR}/scripts/${script} --quick)
endforeach()
