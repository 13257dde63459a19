#include "models/ports/shift_port.h"

namespace lcdsim {

void step_shift_port(Time now, const Pins& before, const Pins& after,
                     std::vector<SerialEvent>& events) {
  const PinMask rose = before.at(Logic::Low) & after.at(Logic::High);
  const PinMask fell = before.at(Logic::High) & after.at(Logic::Low);
  // A latch that rises with SCL takes the bits from before that shift.
  if (rose & mask_of(Pin::Csb)) events.push_back({now, SerialEvent::Kind::Stop});
  if (fell & mask_of(Pin::Csb)) events.push_back({now, SerialEvent::Kind::Start});
  if (fell & mask_of(Pin::Scl)) events.push_back({now, SerialEvent::Kind::Fall});
  if (rose & mask_of(Pin::Scl)) {
    const bool bit = after[Pin::Sda] != Logic::Low;
    events.push_back({now, SerialEvent::Kind::Rise, 0, bit});
  }
}

}  // namespace lcdsim
