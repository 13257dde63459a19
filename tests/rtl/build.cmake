find_package(verilator REQUIRED)
file(STRINGS ${PROJECT_SOURCE_DIR}/rtl/lcd_master.f master_rtl)
list(TRANSFORM master_rtl PREPEND ${PROJECT_SOURCE_DIR}/rtl/)

# A library of its own keeps the project's warnings off Verilator's code.
add_library(verilated_masters STATIC)
verilate(verilated_masters SOURCES ${master_rtl} ${CMAKE_CURRENT_LIST_DIR}/masters.sv
         PREFIX Vmasters TOP_MODULE masters OPT_FAST -O1 OPT_SLOW -O0 OPT_GLOBAL -O1
         VERILATOR_ARGS -Wall --x-initial unique --output-split 0)
set_target_properties(verilated_masters PROPERTIES SYSTEM ON)
target_link_libraries(test_rtl PRIVATE verilated_masters)

foreach(script prove synth)
  add_test(NAME Master.${script} COMMAND ${PROJECT_SOURCE_DIR}/scripts/${script} --quick)
endforeach()
