// The data files that are compiled into the program.
#pragma once

#include "models/base/embedded.h"

namespace lcdsim {

/// The files of modules/.
EmbeddedFiles module_files();
/// defaults.toml and font.txt.
EmbeddedFiles model_data();

}  // namespace lcdsim
