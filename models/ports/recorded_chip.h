// Weighs what a recorded chip answered against the model.
//
// The datasheet's execution times are worst cases, and a driver that polls goes on as soon as the
// real flag is low. So a recorded flag corrects the model, but only where a chip is known to be
// answering: in a simulation with no LCD in it, a bus tied low would excuse every early write.
#pragma once

#include <cstdint>

#include "models/controller/controller.h"

namespace lcdsim {

class RecordedChip {
 public:
  explicit RecordedChip(bool real_hardware) : answers_(real_hardware) {}

  /// Takes the byte recorded for a read that began at `began`, and returns the bits of it that
  /// must equal the model's.
  std::uint8_t weigh(Controller& controller, Time began, Access access, std::uint8_t recorded);

 private:
  bool answers_;
  Time last_seen_busy_ = Time::min();
};

}  // namespace lcdsim
