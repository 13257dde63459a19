#pragma once

#include <string>

#include "sim/commands/command.h"

namespace lcdsim {

/// `lcdsim check`: a recording against a module.
Command check_command();
/// `lcdsim signals`: what a recording holds.
Command signals_command();

/// The operand of both, and its value. Throws Error if there is none.
Operands recording_operand();
const std::string& recording_from(const Arguments& arguments);

}  // namespace lcdsim
