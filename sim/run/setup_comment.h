// What a written waveform says of the run behind it, so that checking it gives the same result.
#pragma once

#include <string>
#include <string_view>

#include "models/lcd_setup.h"

namespace lcdsim {

/// The comment's first word. Flags follow, each with a value of one word.
constexpr std::string_view kSetupSignature = "lcdsim";

/// "lcdsim --module WC1602A --bus 4bit --power-on 0ns --start cold".
std::string setup_comment(const LcdSetup& setup);

}  // namespace lcdsim
