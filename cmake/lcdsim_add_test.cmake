# lcdsim_add_test(NAME <name> SOURCES <file>... [CLOCK <[port=]frequency>...] [TOP <module>]
#                 [MODULE <name or file>] [EXPECT <row>...] [ARGS <flag>...])
# A CTest test that is `lcdsim run` on the sources, from the current source folder.
function(lcdsim_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;TOP;MODULE" "SOURCES;CLOCK;EXPECT;ARGS")
  if(NOT DEFINED arg_NAME OR NOT DEFINED arg_SOURCES OR DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "lcdsim_add_test needs NAME and SOURCES, and then takes only CLOCK, TOP, "
                        "MODULE, EXPECT and ARGS")
  endif()
  set(flags "")
  foreach(keyword TOP MODULE CLOCK EXPECT)
    string(TOLOWER --${keyword} flag)
    foreach(value IN LISTS arg_${keyword})
      string(REPLACE ";" "$<SEMICOLON>" value "${value}")
      if(keyword STREQUAL EXPECT)
        # A list would drop an empty row; a trailing blank does not count.
        string(APPEND value " ")
      endif()
      list(APPEND flags ${flag} "${value}")
    endforeach()
  endforeach()
  add_test(NAME ${arg_NAME} COMMAND lcdsim::lcdsim run ${arg_SOURCES} ${flags} ${arg_ARGS}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()
