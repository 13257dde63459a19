# GTKWave's FST library, built from the sources that Verilator installs: #include <fstapi.h>.
find_path(LCDSIM_FST_DIR fstapi.c REQUIRED
          HINTS ENV VERILATOR_ROOT
          PATHS /usr/local/share/verilator /usr/share/verilator
          PATH_SUFFIXES include/gtkwave)

add_library(lcdsim_fst STATIC
            ${LCDSIM_FST_DIR}/fstapi.c ${LCDSIM_FST_DIR}/fastlz.c ${LCDSIM_FST_DIR}/lz4.c)
target_include_directories(lcdsim_fst SYSTEM PUBLIC ${LCDSIM_FST_DIR})
target_compile_definitions(lcdsim_fst PRIVATE [[FST_CONFIG_INCLUDE="fst_config.h"]])
target_compile_options(lcdsim_fst PRIVATE -w)
target_link_libraries(lcdsim_fst PUBLIC ZLIB::ZLIB)
