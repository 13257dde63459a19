#include "sim/discovery/flags.h"

#include <algorithm>

#include "sim/discovery/wire_text.h"

namespace lcdsim {

Flags wiring_flags() {
  return {{"--pin", Flag::Kind::Values, "ROLE=SIGNAL",
           "Wire a pin: e e2 rs rw db db0..db7 scl sda csb, to a port, port[3], port[11:8], "
           "dotted path or none. Add _oe, _oen or _in to a role for a split bus. Pins left out "
           "are found"}};
}

Flags stimulus_flags() {
  return {
      {"--clock", Flag::Kind::Values, "[PORT=]FREQUENCY", "Drive a clock, such as 50MHz"},
      {"--reset", Flag::Kind::Values, "PORT=low|high",
       "The reset and its active level: asserted at the start, then released"},
      {"--drive", Flag::Kind::Values, "PORT=VALUE[@TIME]",
       "Set an input to 1, 0x2A, 0b101 or \"text\", from the start or from TIME on"},
  };
}

std::vector<std::string> pin_paths(const Arguments& arguments) {
  std::vector<std::string> paths;
  for (const std::string& text : arguments.values("--pin")) {
    const std::string path(
        without_slice(trimmed(std::string_view(text).substr(text.find('=') + 1))));
    const bool known = std::find(paths.begin(), paths.end(), path) != paths.end();
    if (!known && path.find('.') != std::string::npos) paths.push_back(path);
  }
  return paths;
}

}  // namespace lcdsim
