#include "models/module/module.h"

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {

std::string Interface::address_ranges() const {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < addresses.size(); first = ++last) {
    while (last + 1 < addresses.size() && addresses[last + 1] <= addresses[last] + 1) ++last;
    ranges.push_back(fmt::format("0x{:02X}", addresses[first]) +
                     (last > first ? fmt::format("-0x{:02X}", addresses[last]) : ""));
  }
  return join(ranges, " or ");
}

int Module::controllers() const { return rows.back().controller + 1; }

bool Module::has_bus(Bus bus) const {
  switch (bus) {
    case Bus::I2c: return i2c.has_value();
    case Bus::Spi: return spi.has_value();
    case Bus::Pcf8574: return controllers() == 1;
    default: return true;
  }
}

}  // namespace lcdsim
