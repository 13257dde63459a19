add_executable(lcdsim main.cpp)
add_executable(lcdsim::lcdsim ALIAS lcdsim)
lcdsim_own_code(lcdsim)

# Sources in a folder named `embedded` are compiled at run time, with the user's design.
# firmware/simavr is a program of its own.
lcdsim_library(lcdsim_sim EXCEPT "^main.cpp$|^commands/manual/|/embedded/|^firmware/simavr/")
target_compile_definitions(lcdsim_sim PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcdsim_sim PUBLIC lcdsim_tb lcdsim_systemc
                      PRIVATE CLI11::CLI11 tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json
                              PkgConfig::libzip ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS})
target_link_libraries(lcdsim PRIVATE lcdsim_sim)

if(PROJECT_IS_TOP_LEVEL)
  set(sources commands/manual/completion.cpp commands/manual/main.cpp commands/manual/man_page.cpp)
  add_executable(write_manual ${sources})
  lcdsim_own_code(write_manual)
  lcdsim_unite(write_manual ${sources})
  target_compile_definitions(write_manual PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
  target_link_libraries(write_manual PRIVATE lcdsim_sim)
  set_target_properties(write_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_custom_command(OUTPUT lcdsim.1 lcdsim.bash COMMAND write_manual DEPENDS write_manual)
  add_custom_target(manual ALL DEPENDS lcdsim.1 lcdsim.bash)
endif()
