pkg_check_modules(libdw REQUIRED IMPORTED_TARGET libdw libelf)
target_link_libraries(lcdsim_sim PRIVATE PkgConfig::libdw)

# simavr is under the GPL, so only this program links it. lcdsim looks for it beside itself.
option(LCDSIM_AVR "Build lcdsim-avr, which runs firmware, if simavr is installed" ON)
if(LCDSIM_AVR)
  pkg_check_modules(simavr IMPORTED_TARGET simavr)
endif()
if(LCDSIM_AVR AND simavr_FOUND)
  file(GLOB avr_sources CONFIGURE_DEPENDS
       ${CMAKE_CURRENT_LIST_DIR}/simavr/*.cpp ${CMAKE_CURRENT_LIST_DIR}/link/*.cpp)
  add_executable(lcdsim-avr ${avr_sources})
  lcdsim_own_code(lcdsim-avr)
  lcdsim_unite(lcdsim-avr ${avr_sources})
  target_link_libraries(lcdsim-avr PRIVATE PkgConfig::simavr)
  # simavr leaks by design, and its speed is the firmware's.
  target_compile_options(lcdsim-avr PRIVATE -O2 -fno-sanitize=all)
  target_link_options(lcdsim-avr PRIVATE -fno-sanitize=all)
  add_dependencies(lcdsim lcdsim-avr)
endif()
