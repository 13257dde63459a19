lcdsim_library(lcdsim_tb EXCEPT "^(api|systemc)/")
target_include_directories(lcdsim_tb PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_link_libraries(lcdsim_tb PUBLIC lcdsim_models
                      PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml PNG::PNG)

# The public libraries are shared, so that a user's project needs none of our own dependencies.
function(lcdsim_public_library name file)
  add_library(lcdsim_public_${name} SHARED ${ARGN})
  add_library(lcdsim::${name} ALIAS lcdsim_public_${name})
  lcdsim_own_code(lcdsim_public_${name})
  lcdsim_unite(lcdsim_public_${name} ${ARGN})
  set_target_properties(lcdsim_public_${name} PROPERTIES EXPORT_NAME ${name} OUTPUT_NAME ${file}
                        SOVERSION ${PROJECT_VERSION_MAJOR} INSTALL_RPATH "$ORIGIN"
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  target_compile_features(lcdsim_public_${name} PUBLIC cxx_std_17)
  target_include_directories(lcdsim_public_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/models/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/tb/include>)
endfunction()

lcdsim_public_library(testbench lcdsim api/dpi.cpp api/embedded_judge.cpp api/testbench.cpp)
target_link_libraries(lcdsim_public_testbench PRIVATE lcdsim_tb)

lcdsim_public_library(systemc lcdsim_systemc systemc/sc_monitor.cpp $<TARGET_OBJECTS:lcdsim_systemc>)
target_link_libraries(lcdsim_public_systemc PUBLIC lcdsim::testbench)
target_include_directories(lcdsim_public_systemc SYSTEM PUBLIC ${systemc_INCLUDE_DIRS})
target_link_libraries(lcdsim_public_systemc PUBLIC ${systemc_LINK_LIBRARIES})
