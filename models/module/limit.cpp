#include "models/module/limit.h"

namespace lcdsim {

std::string_view timing_name(Timing timing) {
  constexpr std::array<std::string_view, kTimingCount> kNames = {
      "e-cycle",         "e-high",         "e-low",          "addr-setup",    "addr-hold",
      "data-setup",      "data-hold",      "e-edge",         "read-delay",    "read-hold",
      "power-on",        "clear",          "instruction",    "data",          "address-update",
      "busy-guard",      "i2c-period",     "i2c-low",        "i2c-high",      "i2c-start-hold",
      "i2c-start-setup", "i2c-data-setup", "i2c-stop-setup", "i2c-bus-free",  "spi-period",
      "spi-high",        "spi-low",        "spi-data-setup", "spi-data-hold", "spi-rs-setup",
      "spi-rs-hold",     "spi-cs-setup",   "spi-cs-hold",    "spi-cs-high",   "first-wake-up",
      "second-wake-up"};
  return kNames[static_cast<std::size_t>(timing)];
}

std::vector<Timing> timings_of(TimingGroup group) {
  constexpr std::array<Timing, 5> kFirst = {Timing::ECycle, Timing::Clear, Timing::I2cPeriod,
                                            Timing::SpiPeriod, Timing::FirstWakeUp};
  const auto index = static_cast<std::size_t>(group);
  const int end = index + 1 < kFirst.size() ? static_cast<int>(kFirst[index + 1]) : kTimingCount;
  std::vector<Timing> timings;
  for (int i = static_cast<int>(kFirst[index]); i < end; ++i) {
    timings.push_back(static_cast<Timing>(i));
  }
  return timings;
}

std::string_view origin_name(Origin origin) {
  constexpr std::array<std::string_view, 3> kNames = {"datasheet", "family", "assumed"};
  return kNames[static_cast<std::size_t>(origin)];
}

}  // namespace lcdsim
