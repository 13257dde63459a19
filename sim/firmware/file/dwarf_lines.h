// Finds an instruction's source in DWARF, with libdw.
#pragma once

#include "models/base/code_line.h"
#include "sim/firmware/file/elf_file.h"

namespace lcdsim::avr {

/// The line of an instruction, and of each inlined call that it stands in. Empty if DWARF does not
/// cover it. A function has no name if it is in assembly.
CallChain dwarf_lines(const ElfFile& file, Address address);

}  // namespace lcdsim::avr
