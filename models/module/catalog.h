// Finds a module by its name or its file.
#pragma once

#include <string>
#include <vector>

#include "models/module/module.h"

namespace lcdsim {

std::vector<std::string> builtin_module_names();

/// A built-in module, in any letter case, or a module file. Throws Error.
Module load_module(const std::string& name_or_file);

}  // namespace lcdsim
