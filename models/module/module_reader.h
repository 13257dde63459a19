// Reads a module file.
#pragma once

#include "models/base/toml_file.h"
#include "models/module/module.h"

namespace lcdsim {

/// Lays what a module file states over `module`. Throws Error at the file and line of a mistake.
void read_module(const toml::table& file, Module& module);

}  // namespace lcdsim
