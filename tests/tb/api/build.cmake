# These are otherwise only in the shared library, which has a copy of the model of its own.
target_sources(test_tb_api PRIVATE ${PROJECT_SOURCE_DIR}/tb/api/embedded_judge.cpp
                                   ${PROJECT_SOURCE_DIR}/tb/api/testbench.cpp)
