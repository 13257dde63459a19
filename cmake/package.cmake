# What is installed, the CMake package, and the Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(rtl_dir ${CMAKE_INSTALL_DATADIR}/lcdsim/rtl)
set(dpi_dir ${CMAKE_INSTALL_DATADIR}/lcdsim/dpi)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lcdsim)

install(TARGETS lcdsim lcdsim_public_testbench lcdsim_public_systemc EXPORT lcdsimTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(TARGET lcdsim-avr)
  install(TARGETS lcdsim-avr)
endif()
install(DIRECTORY models/include/ tb/include/ TYPE INCLUDE)
install(DIRECTORY rtl/ DESTINATION ${rtl_dir} PATTERN formal EXCLUDE)
install(DIRECTORY tb/dpi/ DESTINATION ${dpi_dir})
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md LICENSE TYPE DOC)
install(FILES ${PROJECT_BINARY_DIR}/sim/lcdsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/sim/lcdsim.bash RENAME lcdsim
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(EXPORT lcdsimTargets NAMESPACE lcdsim:: DESTINATION ${package_dir})
configure_package_config_file(cmake/lcdsimConfig.cmake.in package/lcdsimConfig.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS rtl_dir dpi_dir
                              NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(package/lcdsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/package/lcdsimConfig.cmake
              ${PROJECT_BINARY_DIR}/package/lcdsimConfigVersion.cmake cmake/lcdsim_add_test.cmake
        DESTINATION ${package_dir})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "lcdsim maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Shows what an LCD driver's RTL, firmware or recording puts on the glass, and
checks every setup, hold and wait against the module's datasheet.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# A design is linked against the runtime of the Verilator that lcdsim was built with.
execute_process(COMMAND ${LCDSIM_VERILATOR} --version OUTPUT_VARIABLE verilator_version)
string(REGEX MATCH "[0-9]+\\.[0-9]+" verilator_version "${verilator_version}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "g++, iverilog, verilator (>= ${verilator_version}), verilator (<< ${verilator_version}.1)")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ghdl, libsystemc-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gtkwave, cmake, bash-completion")
include(CPack)
