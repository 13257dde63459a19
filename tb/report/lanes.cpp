#include "tb/report/lanes.h"

#include <algorithm>

namespace lcdsim {
std::vector<PinMask> lanes_of(const Corner& corner) {
  std::vector<PinMask> lanes;
  if (is_spi(corner.bus)) lanes.push_back(mask_of(Pin::Csb));
  if (corner.bus == Bus::Spi) lanes.push_back(mask_of(Pin::Rs));
  if (is_spi(corner.bus) || is_i2c(corner.bus)) {
    lanes.insert(lanes.end(), {mask_of(Pin::Scl), mask_of(Pin::Sda)});
  }
  if (!has_enable(corner.bus)) return lanes;
  lanes.insert(lanes.end(), {mask_of(Pin::Rs), mask_of(Pin::Rw)});
  for (int i = 0; i < corner.module.controllers(); ++i) lanes.push_back(mask_of(enable_of(i)));
  lanes.push_back(wired_db(corner.bus));
  return lanes;
}

Pins wire_levels(const LcdSetup& setup, const Pins& pins, const Drive& drive) {
  return setup.recorded ? pins : resolve(pins, drive, setup.corner.bus);
}

Pin first_pin(PinMask pins) { return static_cast<Pin>(__builtin_ctz(pins)); }

}  // namespace lcdsim
