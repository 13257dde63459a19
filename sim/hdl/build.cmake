# A design is compiled alone and loaded. Verilator's runtime is built once, into the program, which
# exports it to the design.
find_program(LCDSIM_VERILATOR verilator REQUIRED)
execute_process(COMMAND ${LCDSIM_VERILATOR} --getenv VERILATOR_ROOT OUTPUT_VARIABLE verilator_root
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

# One object, so that the linker keeps the parts that only a design uses.
set(runtime ${CMAKE_CURRENT_BINARY_DIR}/verilated_runtime.cpp)
file(CONFIGURE OUTPUT ${runtime} CONTENT [[
#define VL_USER_FINISH
#define VL_USER_STOP_MAYBE
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_PRINTF lcdsim_printf
int lcdsim_printf(const char* format, ...);
void vl_stop_maybe(const char* file, int line, const char* scope, bool maybe);
#include <verilated.cpp>
#include <verilated_dpi.cpp>
#include <verilated_probdist.cpp>
#include <verilated_threads.cpp>
#include <verilated_timing.cpp>
#include <verilated_vcd_c.cpp>
]])
set_source_files_properties(${runtime} PROPERTIES COMPILE_OPTIONS "-w;-fcoroutines;-O1")
target_sources(lcdsim_sim PRIVATE ${runtime})
target_include_directories(lcdsim_sim SYSTEM PRIVATE ${verilator_root}/include
                                                     ${verilator_root}/include/vltstd)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/tools/verilator.cpp PROPERTIES
                            COMPILE_DEFINITIONS LCDSIM_VERILATOR_ROOT="${verilator_root}")
target_link_libraries(lcdsim_sim PRIVATE pugixml::pugixml)
target_link_options(lcdsim_sim INTERFACE LINKER:--export-dynamic)

file(GLOB embedded CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/embedded/*)
lcdsim_embed(lcdsim_sim design_support_files BASE ${CMAKE_CURRENT_LIST_DIR}/embedded
             FILES ${embedded})
