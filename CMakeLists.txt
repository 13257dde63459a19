cmake_minimum_required(VERSION 3.25)
project(lcdsim VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Co-simulation and timing checks for HD44780-family character LCDs")

option(LCDSIM_TESTS "Build lcdsim's own tests" ${PROJECT_IS_TOP_LEVEL})
option(LCDSIM_WERROR "Treat compiler warnings as errors" ${PROJECT_IS_TOP_LEVEL})
option(LCDSIM_UNITY "Compile each folder as one unit: a faster first build, slower later ones" ON)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# Debian's SystemC library has the C++17 ABI.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# The libraries also go into the shared objects that simulators load over DPI-C.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)
include(cmake/embed.cmake)
include(cmake/fst.cmake)

add_subdirectory(models)
add_subdirectory(tb)
add_subdirectory(sim)

# A project that fetches this one gets what find_package(lcdsim) gives.
include(cmake/lcdsim_add_test.cmake)
set(lcdsim_RTL_DIR ${PROJECT_SOURCE_DIR}/rtl CACHE INTERNAL "")
set(lcdsim_DPI_DIR ${PROJECT_SOURCE_DIR}/tb/dpi CACHE INTERNAL "")

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()

if(LCDSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
