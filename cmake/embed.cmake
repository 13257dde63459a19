# lcdsim_embed(<target> <function> BASE <folder> FILES <file>...)
# Compiles the files into the target, which declares `EmbeddedFiles <function>();` in namespace
# lcdsim (models/base/embedded.h). Each file is named by its path from the base folder.
function(lcdsim_embed target function)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "BASE" "FILES")
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${function}.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${function} -DBASE=${arg_BASE}
            "-DFILES=${arg_FILES}" -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/write_embedded.cmake
    DEPENDS ${arg_FILES} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/write_embedded.cmake
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()
