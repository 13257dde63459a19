// The module's end of the socket to lcdsim. The simulator ends when lcdsim does.
#pragma once

#include <string>

namespace lcdsim::vpi {

/// Adds a line to what will be sent.
void say(const std::string& line);
/// Sends it, after all that the design has printed.
void flush();
/// Flushes, and waits for a line.
std::string listen();

/// From now on the simulator says `hang` and ends if it uses seconds of processor time in one
/// instant. Ctrl-C is left to lcdsim.
void start_watchdog();

}  // namespace lcdsim::vpi
