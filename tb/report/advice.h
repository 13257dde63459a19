// What to change so that the finding goes, its worst repeat included, in the user's own port
// names and clocks: "drive lcd_db 1 clock earlier, or hold lcd_e high 1 clock longer (50 MHz)".
#pragma once

#include <string>

#include "tb/result.h"

namespace lcdsim {

std::string advice(const Finding& finding, const Result& result);

}  // namespace lcdsim
