#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "sim/commands/command.h"
#include "sim/discovery/wiring.h"

namespace lcdsim {

/// Plays the changes of `nets` from the start of a recording, until `sink` returns false.
using Replay = std::function<void(const std::vector<std::uint32_t>& nets,
                                  const std::function<bool(const SignalChange&)>& sink)>;

struct FoundWiring {
  Wiring wiring;
  std::vector<std::string> chosen;  ///< For Subject::chosen: "--pin e=lcd_en".
  std::vector<std::string> notes;   ///< For Subject::notes.
};

/// Finds the module's pins in a recording, from --pin, --bus and --module, then from names, and
/// from the traffic only where those leave it open. Throws Error if there is no reading, or two.
FoundWiring find_wiring(const Signals& signals, const Arguments& arguments, const Replay& replay);

}  // namespace lcdsim
