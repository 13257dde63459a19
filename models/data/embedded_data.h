// The data files that are compiled into the program.
#pragma once

#include "models/base/embedded.h"

namespace lcdsim {

/// The files of modules/.
EmbeddedFiles module_files();
/// The files of roms/.
EmbeddedFiles rom_files();
/// defaults.toml.
EmbeddedFiles model_data();

}  // namespace lcdsim
