// The datasheet's limits, each with its symbol and source.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lcdsim/units.h>

namespace lcdsim {

/// Every time that a module file can state.
enum class Timing : std::uint8_t {
  ECycle,
  EHigh,
  ELow,
  AddrSetup,
  AddrHold,
  DataSetup,
  DataHold,
  EEdge,
  ReadDelay,
  ReadHold,
  PowerOn,
  // These five scale with 1/fosc.
  Clear,  ///< And home.
  Instruction,
  Data,
  AddressUpdate,
  BusyGuard,
  I2cPeriod,
  I2cLow,
  I2cHigh,
  I2cStartHold,
  I2cStartSetup,
  I2cDataSetup,
  I2cStopSetup,
  I2cBusFree,
  SpiPeriod,
  SpiHigh,
  SpiLow,
  SpiDataSetup,
  SpiDataHold,
  SpiRsSetup,
  SpiRsHold,
  SpiCsSetup,
  SpiCsHold,
  SpiCsHigh,

  FirstWakeUp,  ///< After the first function set of the initialisation by instruction.
  SecondWakeUp,
};
constexpr int kTimingCount = static_cast<int>(Timing::SecondWakeUp) + 1;

/// Its key in a module file: "e-cycle".
std::string_view timing_name(Timing timing);

/// The timings that stand together in one table of a module file.
enum class TimingGroup : std::uint8_t { Bus, Execution, I2c, Spi, Reset };
std::vector<Timing> timings_of(TimingGroup group);

/// How far a figure can be trusted.
enum class Origin : std::uint8_t {
  Datasheet,  ///< The module's own datasheet, or the standard that it cites.
  Family,     ///< The wider HD44780 family.
  Assumed,    ///< Nobody publishes it.
};
std::string_view origin_name(Origin origin);

struct Limit {
  Time value{};
  std::string symbol;  ///< As the datasheet prints it; may be empty.
  Origin origin = Origin::Datasheet;
  std::string source;
  std::optional<Frequency> scaled_to = {};  ///< The oscillator, unless that is the nominal one.
};

/// A limit for each timing that a module has.
class Limits {
 public:
  const std::optional<Limit>& operator[](Timing timing) const {
    return limits_[static_cast<std::size_t>(timing)];
  }
  std::optional<Limit>& operator[](Timing timing) {
    return limits_[static_cast<std::size_t>(timing)];
  }
  /// The limit's value, or zero where the module has none.
  Time time(Timing timing) const { return (*this)[timing] ? (*this)[timing]->value : Time{}; }

 private:
  std::array<std::optional<Limit>, kTimingCount> limits_;
};

}  // namespace lcdsim
