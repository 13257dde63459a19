// Writes a module file.
#pragma once

#include <string>

#include "models/module/module.h"

namespace lcdsim {

/// The module as a file that inherits nothing: a start for a user's own.
std::string to_toml(const Module& module);

}  // namespace lcdsim
