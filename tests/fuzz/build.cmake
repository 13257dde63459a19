# The fuzzer needs clang, whatever builds the rest, so its script compiles it.
add_test(NAME Fuzz.ReadersOfRecordings
         COMMAND ${CMAKE_CURRENT_LIST_DIR}/run ${CMAKE_CURRENT_BINARY_DIR}/fuzz)
