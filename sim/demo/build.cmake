# The demo compiles its RTL at run time, so an installed lcdsim carries it.
file(GLOB demo_rtl CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.sv
     ${CMAKE_CURRENT_LIST_DIR}/embedded/*.sv)
lcdsim_embed(lcdsim_sim demo_rtl BASE ${PROJECT_SOURCE_DIR} FILES ${demo_rtl})
