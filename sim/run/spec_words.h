// The one printer of a RunSpec as flags. sim/commands/spec_flags.h reads them back.
#pragma once

#include <string>
#include <vector>

#include "sim/run/run_spec.h"

namespace lcdsim {

/// The operands and flags of a command line that gives `spec`.
std::vector<std::string> as_words(const RunSpec& spec);
/// A board and a module for a reader to paste, a flag each: "--pin 'db=gpio[7:4]'".
std::vector<std::string> as_flags(const BoardSpec& board, const LcdSpec& lcd = {});
/// What discovery chose: the board's flags, then the bus unless the request gave it.
std::vector<std::string> chosen_flags(const Discovery& found, const DiscoveryRequest& request);

/// "cold", "mid-stream,4bit,two-lines": the state, but for its times.
std::string start_text(const StartState& start);
/// Reads that back. Throws Error.
StartState parse_start(const std::string& text);

}  // namespace lcdsim
