add_executable(lcdsim main.cpp)
lcdsim_own_code(lcdsim)

# Sources in a folder named `embedded` are compiled at run time, with the user's design.
lcdsim_library(lcdsim_sim EXCEPT "^main.cpp$|/embedded/")
target_compile_definitions(lcdsim_sim PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(lcdsim_sim PUBLIC lcdsim_tb lcdsim_systemc
                      PRIVATE CLI11::CLI11 tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json
                              PkgConfig::libzip ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS})
target_link_libraries(lcdsim PRIVATE lcdsim_sim)
