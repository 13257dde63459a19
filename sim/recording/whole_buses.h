// Joins the bits of a vector that were dumped one by one.
#pragma once

#include <memory>

#include "sim/source/recording.h"

namespace lcdsim {

/// The same recording, with each vector that was dumped bit by bit, as `db[7]` to `db[0]`, made
/// one signal again. Questa dumps every net that way.
std::unique_ptr<Recording> with_whole_buses(std::unique_ptr<Recording> recording);

}  // namespace lcdsim
