#pragma once

#include <string>

#include "models/glass/screen.h"

namespace lcdsim {

/// A PNG of the glass in its bezel, in the module's own colours and proportions. A blinking cell
/// shows its character, and a cell that is not known is half lit.
std::string glass_png(const Screen& screen, const Module& module);

}  // namespace lcdsim
