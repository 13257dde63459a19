// The list of rules, and what is declared of each.
#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/lcd_setup.h"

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
  Blank,
  Garbled,
  Stuck,
  OffGlass,
  CustomCharacter,
  SlowOscillator,
  ResetFlow,
  Backlight,

  Glitch,
  ResetLevel,
  UnusedOutput,
  DoubtfulForm,
  Incomplete,
  Rating,
  UnusedWaiver,
};
constexpr int kRuleCount = static_cast<int>(Rule::UnusedWaiver) + 1;
using RuleSet = std::bitset<kRuleCount>;

enum class Severity : std::uint8_t { Error, Warning, Waived, Undecided };
std::string_view severity_name(Severity severity);

/// Where a rule applies.
enum class Scope : std::uint8_t { AnyBus, Parallel, I2c, Spi, Serial };

/// Why a rule was broken, where the traffic tells and the fix depends on it.
enum class Cause : std::uint8_t {
  Plain,

  AfterClear,        ///< The wait after a clear or home, and not that after any other byte.
  CgramLoad,         ///< Waits are short only while custom characters are loaded.
  SlowOscillator,    ///< The wait is enough at the nominal oscillator.
  SlippedNibble,     ///< The halves of bytes pair up wrongly.
  BeforeFourBit,     ///< Two nibbles with no wait while each is still a whole instruction.
  MisreadFlag,       ///< The master polls, but acts as if the flag said otherwise.
  StartsWithSupply,  ///< Nobody has said that the supply comes up before the design starts.
  FirstWakeUp,       ///< The wait after the first 3 of the initialisation,
  SecondWakeUp,      ///< or after the second.
  WakeUpsAsBytes,    ///< Those 3s are sent as two nibbles each.

  RwLeftHigh,     ///< What looks like a write, with R/W high.
  BothEnables,    ///< Two controllers are read at once.
  Acknowledge,    ///< SDA is driven high against the module.
  BackpackByte,   ///< The pin is wrong in the very byte to the backpack that moves E.
  Floating,       ///< The pin is Z, and not X.
  EHeldHigh,      ///< E rose and never fell.
  EarlyDeselect,  ///< CSB rose within a byte.

  WriteOnly,  ///< A read of a module that has none.
  ShortRead,  ///< E falls before the read data is valid.
  SlowChip,   ///< The busy flag stayed high for longer than the datasheet says.
  NoAnswer,   ///< Nothing drove DB in a recorded read.
  AllOnes,    ///< A read gave only what the pull-ups make.

  WrongFunctionSet,  ///< A function set chose the other width.
  DisplayOff,
  FollowerOff,  ///< These three are the values of GlassDrive.
  BoosterOff,
  LowContrast,
  OneLine,      ///< The second line is used in one-line mode.
  OutsideRows,  ///< The text is at addresses that no row shows.
  EntryShift,   ///< Each write shifts the display, and so takes its own character out of view.
  Shifted,      ///< The display is shifted away from the text.
  Decrement,    ///< The cursor moves left, off the row.
  InCgram,      ///< The text went to CGRAM.
  OnlyBlanks,
  LineEnd,  ///< CR or LF is sent as a character.

  RsStuckLow,
  RsStuckHigh,
  RsInverted,
  DbReversed,
  LsbFirst,
  NibblesSwapped,
  OnLowLines,  ///< Nibbles are sent on DB3..DB0.

  OtherErrors,  ///< Another rule has failed, which may be why.
};

/// What to change, for one cause. In the text {more} is the time that is missing, {limit} the whole
/// limit, {pins} the pins at fault and {detail} the violation's own; any other field is a pin.
struct Fix {
  Cause cause = Cause::Plain;
  std::string_view text;
  std::string_view alternative;  ///< Another way out, which changes nothing in the design.
};

/// All that is said of one rule, in any report. The table gives the first nine members in order,
/// and the rest through the functions below.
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
  std::string_view cure;  ///< In general; also the fix of a finding that has no other.

  std::vector<Fix> fixes = {};
  std::vector<Timing> timings = {};  ///< Of a rule that has several limits.
  Severity severity = Severity::Error;
  bool is_maximum = false;
  bool is_drawn = true;
  bool is_quiet = false;
  bool is_of_whole_run = false;
  bool (*applies_to)(const Corner&) = nullptr;
  std::string_view lack = {};
  bool (*can_check)(const LcdSetup&) = nullptr;
  std::string_view unwaivable_because = {};

  RuleInfo& fix(std::string_view text) { return fix(Cause::Plain, text); }
  RuleInfo& fix(Cause cause, std::string_view text, std::string_view alternative = {});
  RuleInfo& fix(const std::vector<Fix>& shared);
  RuleInfo& held_against(std::vector<Timing> limits);
  RuleInfo& warns();
  /// Its limit is a maximum.
  RuleInfo& at_most();
  /// No edge of the pins explains it, so a finding has no waveform.
  RuleInfo& undrawn();
  /// The printed report names it only when it is broken.
  RuleInfo& quiet();
  /// It is quiet and undrawn, has no time, and each message is a finding of its own.
  RuleInfo& of_whole_run();
  /// It exists only at such corners, within its scope.
  RuleInfo& only_where(bool (*test)(const Corner&));
  /// A run that never checks it has this lack, unless `has_it` says otherwise.
  RuleInfo& needs(std::string_view missing, bool (*has_it)(const LcdSetup&) = nullptr);
  RuleInfo& unwaivable(std::string_view because);

  /// The fix for a cause, or else the plain one; null if there is neither.
  const Fix* fix_for(Cause cause) const;
};

/// In the order of Rule.
const std::vector<RuleInfo>& all_rules();
const RuleInfo& info(Rule rule);
std::vector<std::string> rule_ids();

/// Throws Error, which names the nearest rule.
Rule parse_rule(std::string_view id);

/// Whether the module has this rule on this bus.
bool applies(Rule rule, const Corner& corner);

/// What a run lacks, if no traffic could have exercised the rule in it: "no --edge".
std::string_view lack_of(Rule rule, const LcdSetup& setup);

}  // namespace lcdsim
