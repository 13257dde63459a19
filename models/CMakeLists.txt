lcdsim_library(lcdsim_models EXCEPT "^systemc/")
target_include_directories(lcdsim_models PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_link_libraries(lcdsim_models PRIVATE tomlplusplus::tomlplusplus)

file(GLOB modules CONFIGURE_DEPENDS data/modules/*.toml)
lcdsim_embed(lcdsim_models module_files BASE ${CMAKE_CURRENT_SOURCE_DIR}/data/modules FILES ${modules})
file(GLOB roms CONFIGURE_DEPENDS data/roms/*.txt)
lcdsim_embed(lcdsim_models rom_files BASE ${CMAKE_CURRENT_SOURCE_DIR}/data/roms FILES ${roms})
lcdsim_embed(lcdsim_models model_data BASE ${CMAKE_CURRENT_SOURCE_DIR}/data
             FILES ${CMAKE_CURRENT_SOURCE_DIR}/data/defaults.toml)

add_library(lcdsim_systemc STATIC systemc/sc_lcd.cpp)
lcdsim_own_code(lcdsim_systemc)
target_link_libraries(lcdsim_systemc PUBLIC lcdsim_models PkgConfig::systemc)
