#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "models/lcd.h"
#include "tb/rules.h"

namespace lcdsim {

enum class Verdict : std::uint8_t { Pass, Fail, Undecided };
std::string_view verdict_name(Verdict verdict);

/// Why a rule was broken, where the traffic tells and the cure depends on it.
enum class Cause : std::uint8_t {
  Plain,
  AfterClear,      ///< busy: the wait after a clear or home is that of a short instruction.
  CgramLoad,       ///< busy: only while custom characters are loaded.
  SlowOscillator,  ///< busy: the wait is enough at the nominal oscillator.
  SlippedNibble,   ///< busy: the halves of bytes pair up wrongly.
  BeforeFourBit,   ///< busy: two nibbles with no wait while each is still a whole instruction.
  MisreadFlag,     ///< busy, no-traffic: the master polls, but acts as if the flag said otherwise.
  RwLeftHigh,      ///< contention, read-data: what looks like a write, with R/W high.
  BothEnables,     ///< contention: two controllers are read at once.
  Acknowledge,     ///< contention: SDA is driven high against the module.
  BackpackByte,    ///< A setup or hold of 0: the pin moves in the same backpack byte as E.
  WriteOnly,       ///< i2c-ack: a read of a module that has none.
  SlowChip,        ///< read-data: the busy flag stayed high for longer than the datasheet says.
  NoAnswer,        ///< read-data: nothing drove DB in a recorded read.
};

/// One breach of one rule.
struct Violation {
  Rule rule = Rule::NoTraffic;
  Severity severity = Severity::Error;
  Cause cause = Cause::Plain;
  Time time{};                   ///< When it was broken: the end of the measured interval.
  std::optional<Time> measured;  ///< The interval began this long before `time`.
  std::optional<Limit> limit;
  PinMask pins = 0;  ///< The pins at fault.
  int controller = 0;
  std::string message;

  /// How far it misses its limit; zero if it has none.
  Time shortfall() const;
};

struct PinChange {
  Time time{};
  Pins pins;
};

/// One cause, however often it repeats.
struct Finding {
  Violation first;
  std::uint64_t count = 0;
  PinMask pins = 0;  ///< At fault in any of its violations.
  /// The violation that misses its limit by most: what a fix must cure.
  Violation worst;
  std::optional<Transfer> transfer;  ///< The byte that the first violation belongs to,
  std::optional<Transfer> previous;  ///< and the one before, status reads aside.
  std::vector<PinChange> wave;       ///< The wires shortly before and after the first violation.
  /// Violations of other rules that follow from this one, and so have no finding of their own.
  std::map<Rule, std::uint64_t> consequences;
  std::optional<Frequency> deciding_rate;  ///< The sample rate that an undecided one needs.
  std::string waiver_reason;
};

struct RuleStats {
  Rule rule = Rule::NoTraffic;
  std::uint64_t checked = 0;  ///< Zero: never exercised, which is not a pass.
  std::uint64_t failed = 0;   ///< Waived ones too.
  std::uint64_t waived = 0;
  std::uint64_t undecided = 0;
  std::optional<Time> worst;   ///< The measurement with the least margin,
  std::optional<Limit> limit;  ///< and the limit that it was held against.

  /// How far the worst measurement is on the safe side of its limit; negative if it broke it.
  std::optional<Time> margin() const;
};

struct Waiver {
  Rule rule = Rule::NoTraffic;
  Time from = Time::min();
  Time to = Time::max();
  std::string reason;
  std::uint64_t used = 0;
};

/// The least setup and hold seen on a pin, against the edge that latches it.
struct PinWindow {
  std::optional<Time> setup;
  std::optional<Time> hold;
};

/// A state of the controller that a run may or may not exercise.
enum class Mode : std::uint8_t {
  EightBit,
  FourBit,
  OneLine,
  TwoLines,
  TallFont,
  Cursor,
  Blink,
  Decrement,
  EntryShift,
  DisplayShift,
  Cgram,
};
constexpr int kModeCount = static_cast<int>(Mode::Cgram) + 1;
std::string_view mode_name(Mode mode);

struct Coverage {
  std::array<std::uint64_t, kOperationCount> operations{};
  std::set<Mode> modes;
};

/// An expected screen that the glass never showed.
struct ScreenMismatch {
  std::vector<std::string> expected;  ///< As the user wrote them, from the top row.
  std::vector<std::string> actual;    ///< The nearest that the glass came.
  std::vector<Position> cells;        ///< Where they differ.
};

/// What only the caller knows: where the pins came from.
struct Subject {
  std::string name;                ///< The top module or the recording.
  std::vector<std::string> files;  ///< Its inputs, as the user named them.
  /// The user's name for each wired pin, such as "lcd_data[7]"; empty if unwired or unnamed.
  std::array<std::string, kPinCount> pin_names;
  std::optional<Frequency> clock;   ///< The clock that times the pins, for advice in cycles.
  std::vector<std::string> chosen;  ///< What was found unasked, as flags that can be pasted.
  std::vector<std::string> notes;   ///< Anything else that the user should know, a line each.
  bool interrupted = false;         ///< It stopped early, so it cannot pass.
};

/// The outcome of one run. Every report is made from it.
struct Result {
  Verdict verdict = Verdict::Fail;
  Subject subject;
  LcdSetup setup;
  Time end{};
  Screen screen;
  std::uint64_t transfers = 0;
  std::vector<RuleStats> rules;       ///< Every rule that applies, in the order of Rule.
  std::vector<Violation> violations;  ///< The first few of each rule, in order of time.
  std::vector<Finding> findings;      ///< Errors first, then in order of time.
  std::optional<ScreenMismatch> mismatch;
  std::vector<Waiver> waivers;
  std::vector<std::string> warnings;  ///< Of the corner, and of unused waivers.
  std::vector<std::string> notes;     ///< Why the screen is blank; what is unknown.
  Coverage coverage;
  std::map<Pin, PinWindow> windows;  ///< RS, R/W, SDA, and DB7 for all of DB.

  /// Null if the rule does not apply.
  const RuleStats* stats(Rule rule) const;
};

}  // namespace lcdsim
