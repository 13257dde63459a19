// The demo's text, as requests to the master.
#pragma once

#include <string>
#include <vector>

#include "sim/demo/demo_board.h"

namespace lcdsim {

/// What the demo shows with no --text, cut to the module's size.
std::vector<std::string> default_greeting(const Corner& corner, Frequency clock);

/// The requests that show `rows` of UTF-8. Throws Error if they do not fit the glass or its font.
Requests requests_to_show(const std::vector<std::string>& rows, const Module& module);

/// The same rows as a report gives them, where several characters share one pattern.
std::vector<std::string> as_shown(const std::vector<std::string>& rows, const Font& font);

}  // namespace lcdsim
