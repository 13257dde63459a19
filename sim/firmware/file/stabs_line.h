// Finds an instruction's source in STABS.
#pragma once

#include "models/base/code_line.h"
#include "sim/firmware/file/elf_file.h"

namespace lcdsim::avr {

/// An instruction's file and line from STABS, which a plain -g gives with Debian's avr-gcc. They
/// are empty if it is not covered. STABS knows nothing of inlined calls.
CodeLine stabs_line(const ElfFile& file, Address address);

}  // namespace lcdsim::avr
