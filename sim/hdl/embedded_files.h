// The files that the fast engine hands to its tools beside the user's.
#pragma once

#include "models/base/embedded.h"

namespace lcdsim {

/// The files of sim/hdl/embedded, which are compiled with a user's design.
EmbeddedFiles design_support_files();

}  // namespace lcdsim
