# The tests of models/ and tb/, linked against sources that hold every mutant. See scripts/mutate.
file(GLOB originals CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/models/controller/*.cpp ${PROJECT_SOURCE_DIR}/models/ports/*.cpp
     ${PROJECT_SOURCE_DIR}/models/glass/screen.cpp ${PROJECT_SOURCE_DIR}/models/module/module_reader.cpp
     ${PROJECT_SOURCE_DIR}/models/data/*.toml ${PROJECT_SOURCE_DIR}/models/data/modules/*.toml
     ${PROJECT_SOURCE_DIR}/tb/checks/*.cpp ${PROJECT_SOURCE_DIR}/tb/rule_table/*.cpp)
set(mutated mutated_controller.cpp mutated_ports.cpp mutated_glass.cpp mutated_module.cpp
            mutated_checks.cpp)
add_custom_command(
  OUTPUT ${mutated} mutants.txt
  COMMAND awk -v root=${PROJECT_SOURCE_DIR} -v list=mutants.txt
          -f ${CMAKE_CURRENT_LIST_DIR}/instrument.awk ${originals}
  DEPENDS ${originals} ${CMAKE_CURRENT_LIST_DIR}/instrument.awk VERBATIM)

add_executable(mutants ${mutated} $<TARGET_OBJECTS:test_models> $<TARGET_OBJECTS:test_tb>)
set_target_properties(mutants PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(mutants PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(mutants PRIVATE -w)
target_link_libraries(mutants PRIVATE test_support GTest::gtest_main rapidcheck fmt::fmt tomlplusplus::tomlplusplus)
# The mutated definitions come first, and so take the place of the libraries' own.
target_link_options(mutants PRIVATE LINKER:--allow-multiple-definition)

add_test(NAME Mutants.AreKilledInASampleOfOneInTen
         COMMAND ${PROJECT_SOURCE_DIR}/scripts/mutate ${PROJECT_BINARY_DIR} 10)
