// Puts into words what a chip reports besides its pins: notes for the user, and crashes.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/firmware/firmware_simulation.h"

namespace lcdsim::avr {

class Incidents {
 public:
  explicit Incidents(const Firmware& firmware) : firmware_(firmware) {}

  /// Throws Error for a crash, or once the watchdog's resets are a loop.
  void add(const Event& event, Time time, const std::vector<Address>& callers);
  std::vector<std::string> notes() const;

 private:
  const Firmware& firmware_;
  std::map<Event::Kind, std::string> notes_;
  int watchdog_resets_ = 0;
};

}  // namespace lcdsim::avr
