// Passes over the turns of a loop whose outcome is known, and leaves the chip exactly as running
// them would. There are two kinds: a delay that counts down, and an idle loop that changes nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/firmware/simavr/ports.h"

namespace lcdsim::avr {

class LoopSkipper {
 public:
  LoopSkipper(Core& core, const Ports& ports, const Host& host)
      : core_(core), ports_(ports), host_(host) {}

  /// Skips what it can of the loop that the CPU is in, if any. It may run a few instructions to
  /// find out. Returns true if the CPU would stay in the loop for ever, unless an input changed.
  bool skip();

 private:
  struct Countdown {
    Address head = 0;
    Cycle period = 0;
    std::array<unsigned, 4> registers{};  ///< The counter's, the lowest byte first.
    std::size_t bytes = 0;
  };

  std::optional<Countdown> countdown_here() const;
  std::optional<Countdown> countdown_between(Address head, Address branch) const;
  void skip_countdown(const Countdown& loop);
  std::optional<Cycle> idle_period();
  bool run_to(Address address, Cycle deadline);
  Cycle last_quiet_cycle(bool hears_lcd) const;

  Core& core_;
  const Ports& ports_;
  const Host& host_;
  std::vector<std::uint8_t> memory_;
  int pause_ = 0;   ///< How many calls go by between searches for an idle loop,
  int paused_ = 0;  ///< and how many have.
};

}  // namespace lcdsim::avr
