#include "models/module/module.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/pin_names.h"
#include "models/base/text.h"
#include "models/module/ddram_map.h"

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

std::string backpack_table(Bus bus) {
  return std::string(bus == Bus::Pcf8574 ? "backpack" : bus_name(bus));
}

int Module::controllers() const { return rows.back().controller + 1; }

bool Module::has_bus(Bus bus) const {
  if (has_backpack(bus)) return parallel && controllers() == 1;
  const Link link = info(bus).link;
  return link == Link::Parallel ? parallel : (link == Link::I2c ? i2c : spi).has_value();
}

bool Module::has_second_line() const {
  const auto on_second_line = [](const Row& row) { return row.address >= kSecondLine; };
  return right_half >= kSecondLine || std::any_of(rows.begin(), rows.end(), on_second_line);
}

std::string Module::glass_size() const { return fmt::format("{}x{}", columns, rows.size()); }

}  // namespace lcdsim
