// A PNG of the glass in its bezel, in the module's own colours and proportions. A blinking cell
// shows its character, and a cell that is not known is half lit.
#pragma once

#include <string>

#include "models/glass/screen.h"

namespace lcdsim {

std::string glass_png(const Screen& screen, const Module& module);

}  // namespace lcdsim
