#include "tb/report/lanes.h"

#include <algorithm>

#include "models/base/text.h"

namespace lcdsim {
namespace {

/// "lcd_data" of "lcd_data[7]".
std::string port_of(const std::string& bit) { return bit.substr(0, bit.rfind('[')); }

/// "7" of "lcd_data[7]".
std::string index_of(const std::string& bit) {
  const std::size_t open = bit.rfind('[');
  return open == std::string::npos ? "" : bit.substr(open + 1, bit.size() - open - 2);
}

std::string db_name(const Subject& subject) {
  const auto& names = subject.pin_names;
  const auto* const controls = names.begin() + static_cast<int>(Pin::Rs);
  std::vector<std::string> bits;
  std::copy_if(names.begin(), controls, std::back_inserter(bits),
               [](const std::string& name) { return !name.empty(); });
  if (bits.empty()) return datasheet_name(kDbPins);

  std::string port = port_of(bits.front());
  const auto in_port = [&](const std::string& bit) { return port_of(bit) == port; };
  if (!std::all_of(bits.begin(), bits.end(), in_port)) return bits.back() + ".." + bits.front();
  if (std::none_of(controls, names.end(), in_port)) return port;
  return port + "[" + index_of(bits.back()) + ":" + index_of(bits.front()) + "]";
}

}  // namespace

std::vector<PinMask> lanes_of(const Corner& corner) {
  std::vector<PinMask> lanes;
  if (corner.bus == Bus::Spi) lanes = {mask_of(Pin::Csb), mask_of(Pin::Rs)};
  if (corner.bus == Bus::Spi || is_i2c(corner.bus)) {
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

std::string signal_name(PinMask pins, const Result& result) {
  std::vector<std::string> names;
  for (auto index = static_cast<std::size_t>(Pin::Rs); index < kPinCount; ++index) {
    const PinMask pin = mask_of(static_cast<Pin>(index));
    const std::string& own = result.subject.pin_names[index];
    if ((pins & pin) != 0) names.push_back(own.empty() ? datasheet_name(pin) : own);
  }
  if ((pins & kDbPins) != 0) names.push_back(db_name(result.subject));
  return join(names, " and ");
}

Pin first_pin(PinMask pins) { return static_cast<Pin>(__builtin_ctz(pins)); }

}  // namespace lcdsim
