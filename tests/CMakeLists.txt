find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
lcdsim_own_code(test_support)
lcdsim_unite(test_support ${support})
# Apart, so that a test which does not use it need not link sim/.
set_source_files_properties(support/workspace.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(test_support PUBLIC lcdsim_tb GTest::gmock)
target_compile_options(test_support PUBLIC -O0) # Tests take longer to compile than to run.
target_compile_definitions(test_support PRIVATE LCDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           LCDSIM_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lcdsim"
                           LCDSIM_TEST_CACHE="${CMAKE_CURRENT_BINARY_DIR}/cache")

# Each folder that holds a *_test.cpp becomes one program of all its sources: sim/run is
# test_sim_run. CTest starts each test in a process of its own, which SystemC needs.
file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(REPLACE "/" "_" target test_${folder})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${target} ${sources})
  lcdsim_own_code(${target})
  lcdsim_unite(${target} ${sources})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${target} PRIVATE test_support GTest::gtest_main rapidcheck
                                          nlohmann_json::nlohmann_json)
  if(NOT folder MATCHES "^(models|tb|rtl$)") # rtl has a Verilator runtime of its own.
    target_link_libraries(${target} PRIVATE lcdsim_sim)
    add_dependencies(${target} lcdsim)
  endif()
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300
                       ENVIRONMENT RC_PARAMS=seed=1)
endforeach()

file(GLOB_RECURSE extras CONFIGURE_DEPENDS build.cmake)
foreach(extra IN LISTS extras)
  include(${extra})
endforeach()
