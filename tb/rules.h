#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/module/corner.h"

namespace lcdsim {

enum class Rule : std::uint8_t {
  ECycle,
  EHigh,
  ELow,
  AddrSetup,
  AddrHold,
  DataSetup,
  DataHold,
  EEdge,
  ReadDelay,
  AddrStable,
  Busy,
  BusyGuard,
  PowerOn,
  Contention,
  Unknown,
  Nibble,
  BusWidth,
  Address,
  StaleRead,
  ReadData,
  I2cPeriod,
  I2cLow,
  I2cHigh,
  I2cStartHold,
  I2cStartSetup,
  I2cDataSetup,
  I2cStopSetup,
  I2cBusFree,
  I2cAck,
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
  ShortByte,
  NoTraffic,
  Expect,
};
constexpr int kRuleCount = static_cast<int>(Rule::Expect) + 1;

enum class Severity : std::uint8_t { Error, Warning, Waived, Undecided };
std::string_view severity_name(Severity severity);

/// Where a rule applies.
enum class Scope : std::uint8_t { AnyBus, Parallel, I2c, Spi, Serial };

/// All that is said of one rule, in any report.
struct RuleInfo {
  Rule rule;
  std::string_view id;
  Scope scope;
  std::optional<Timing> timing;  ///< The module's limit, for a rule that has one.
  std::string_view summary;      ///< What must hold, in one line.
  /// A violation in words: {0} is the pins and {1} the measured time.
  std::string_view broken;
  std::string_view diagram;  ///< ASCII art, lines ended by '\n'; may be empty.
  std::string_view causes;
  std::string_view cure;
  Severity severity = Severity::Error;
  bool is_maximum = false;
};

/// In the order of Rule.
const std::vector<RuleInfo>& all_rules();
const RuleInfo& info(Rule rule);
std::vector<std::string> rule_ids();

/// Throws Error, which names the nearest rule.
Rule parse_rule(std::string_view id);

/// Whether the module has this rule on this bus.
bool applies(Rule rule, const Corner& corner);

}  // namespace lcdsim
