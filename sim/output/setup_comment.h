#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "models/lcd_setup.h"
#include "sim/commands/command.h"

namespace lcdsim {

/// What a written waveform says of the run behind it, so that checking it gives the same result:
/// "lcdsim --module WC1602A --bus 4bit --power-on 0 --start cold".
std::string setup_comment(const LcdSetup& setup);

/// If `comment` is such a text, adds to `arguments` each of its flags that the user did not give,
/// and returns the state in which the run found the controller; --power-on is one of the flags,
/// and not part of that state. Throws Error if the text is damaged.
std::optional<StartState> apply_setup_comment(std::string_view comment, Arguments& arguments);

}  // namespace lcdsim
