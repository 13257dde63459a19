// Checks a module once all its files have been read.
#pragma once

#include <string>

#include "models/module/module.h"

namespace lcdsim {

/// Throws Error if the module contradicts itself or lacks a limit: a limit that a file forgot
/// would be a check that cannot fail.
void check_complete(const Module& module, const std::string& file_name);

}  // namespace lcdsim
