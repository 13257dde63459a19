// Reads the lists of sources and options that -f names.
#pragma once

#include "sim/hdl/sources.h"

namespace lcdsim {

/// The sources with all that their -f lists name added to them, and every list that was read in
/// Sources::lists. Throws Error.
Sources with_lists_read(Sources sources);

}  // namespace lcdsim
