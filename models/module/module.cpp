#include "models/module/module.h"

#include <fmt/core.h>

#include "models/base/pin_names.h"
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
  if (has_backpack(bus)) return controllers() == 1;
  const Link link = info(bus).link;
  return link == Link::Parallel || (link == Link::I2c ? i2c : spi).has_value();
}

}  // namespace lcdsim
