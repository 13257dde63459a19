// Why the last screen is blank though no finding says so, and what of it is unknown.
#pragma once

#include <string>
#include <vector>

#include "models/lcd.h"
#include "tb/result.h"

namespace lcdsim {

std::vector<std::string> screen_notes(const Lcd& lcd, const Result& result);

}  // namespace lcdsim
