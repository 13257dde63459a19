# Gives one of the project's own targets its include root and its warnings.
function(lcdsim_own_code target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                         $<$<BOOL:${LCDSIM_WERROR}>:-Werror>)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  # A parent project with no build type would get a simulator that is ten times slower.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2>)
endfunction()

# Compiles the sources of each folder as one unit, so that the standard headers are read once a
# folder. File-local names must therefore differ within a folder.
function(lcdsim_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LCDSIM_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# lcdsim_library(<target> [EXCEPT <regex>])
# A static library of the sources under the current folder. A subfolder that needs more than its
# sources says so in a build.cmake of its own.
function(lcdsim_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "EXCEPT" "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "${arg_EXCEPT}")
  endif()
  add_library(${target} STATIC ${sources})
  lcdsim_own_code(${target})
  lcdsim_unite(${target} ${sources})
  file(GLOB_RECURSE extras CONFIGURE_DEPENDS build.cmake)
  foreach(extra IN LISTS extras)
    include(${extra})
  endforeach()
endfunction()
