// The JSON from which the page's scripts draw the glass, the waveform and the transfers. Only
// they read it, so its shape is no promise.
#pragma once

#include <string>

#include "tb/report/html/history.h"

namespace lcdsim {

std::string script_data(const Result& result, const History& history);

}  // namespace lcdsim
