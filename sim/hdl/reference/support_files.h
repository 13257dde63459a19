// The files that the reference engine hands to a simulator beside the user's.
#pragma once

#include "models/base/embedded.h"

namespace lcdsim {

/// lcdsim.vpi, which is built from sim/hdl/reference/embedded, and support.vhd.
EmbeddedFiles reference_support_files();

}  // namespace lcdsim
