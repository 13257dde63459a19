# The build step of lcdsim_embed(): writes FILES into OUTPUT as escaped string literals.
set(entries "")
foreach(file IN LISTS FILES)
  file(RELATIVE_PATH name ${BASE} ${file})
  file(SIZE ${file} size)
  file(READ ${file} hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  string(APPEND entries "  {\"${name}\", {\"${escaped}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"models/base/embedded.h\"
namespace lcdsim {
EmbeddedFiles ${FUNCTION}() { return {\n${entries}}; }
}\n")
