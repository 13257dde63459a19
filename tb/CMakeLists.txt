lcdsim_library(lcdsim_tb EXCEPT "^systemc/")
target_include_directories(lcdsim_tb PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(lcdsim_tb PUBLIC lcdsim_models
                      PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml PNG::PNG)
