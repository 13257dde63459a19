# The VPI module is built once and carried in the program, so that the reference engine needs no
# compiler. Icarus and GHDL load the same one; neither is built with a sanitizer.
find_path(LCDSIM_VPI_HEADERS vpi_user.h PATH_SUFFIXES iverilog REQUIRED)
set(folder ${CMAKE_CURRENT_LIST_DIR}/embedded)
file(GLOB module_sources CONFIGURE_DEPENDS ${folder}/*.cpp)
add_library(lcdsim_vpi MODULE ${module_sources})
lcdsim_own_code(lcdsim_vpi)
lcdsim_unite(lcdsim_vpi ${module_sources})
target_include_directories(lcdsim_vpi SYSTEM PRIVATE ${LCDSIM_VPI_HEADERS})
target_compile_options(lcdsim_vpi PRIVATE -O2 -fno-sanitize=all)
target_link_options(lcdsim_vpi PRIVATE -s -fno-sanitize=all)
set_target_properties(lcdsim_vpi PROPERTIES CXX_VISIBILITY_PRESET hidden)

set(carried ${CMAKE_CURRENT_BINARY_DIR}/reference)
add_custom_command(OUTPUT ${carried}/lcdsim.vpi DEPENDS lcdsim_vpi VERBATIM
                   COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:lcdsim_vpi> ${carried}/lcdsim.vpi)
configure_file(${folder}/support.vhd ${carried}/support.vhd COPYONLY)
lcdsim_embed(lcdsim_sim reference_support_files BASE ${carried}
             FILES ${carried}/lcdsim.vpi ${carried}/support.vhd)
