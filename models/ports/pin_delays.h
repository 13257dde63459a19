// The wires from the master to the module. They delay each pin, and gather the changes of one
// instant into one.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <vector>

#include <lcdsim/units.h>

#include "models/base/pin_names.h"

namespace lcdsim {

class PinDelays {
 public:
  explicit PinDelays(const std::array<Time, kPinCount>& delays);

  void send(Time time, const Pins& pins);

  /// When something next arrives.
  std::optional<Time> next_arrival() const;
  /// Takes that arrival. Nothing comes of one that leaves every pin as it was.
  std::optional<Pins> receive();

 private:
  struct Lane {
    Time delay;
    PinMask pins;
  };
  struct Arrival {
    Time time;
    PinMask changed;
    Pins levels;
  };

  void enqueue(const Arrival& arrival);

  std::vector<Lane> lanes_;
  std::deque<Arrival> in_flight_;
  std::optional<Time> first_instant_;
  Pins sent_;
  std::optional<Pins> received_;
};

}  // namespace lcdsim
