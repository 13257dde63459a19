// The outcome of a run, and all that it is made of.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "models/base/code_line.h"
#include "models/lcd.h"
#include "tb/rules.h"

namespace lcdsim {

enum class Verdict : std::uint8_t { Pass, Fail, Undecided };
std::string_view verdict_name(Verdict verdict);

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
  std::string detail;  ///< What the check knows of the fix, such as the byte to send.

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
  CallChain code = {};  ///< In firmware: what moved a pin last, by the first violation.
};

struct RuleStats {
  Rule rule = Rule::NoTraffic;
  std::uint64_t checked = 0;  ///< Zero: never exercised, which is not a pass.
  std::uint64_t failed = 0;   ///< Warnings and waived ones too.
  std::uint64_t warned = 0;
  std::uint64_t waived = 0;
  std::uint64_t undecided = 0;
  std::optional<Time> worst;   ///< The measurement with the least margin,
  std::optional<Limit> limit;  ///< and the limit that it was held against.

  /// The violations that fail the run.
  std::uint64_t errors() const { return failed - warned - waived; }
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

/// A source's own finding on a rule that the pins cannot show, such as `glitch`.
struct Evidence {
  Rule rule;
  std::string message = {};       ///< How it was broken; empty if it was checked and holds.
  std::optional<Time> time = {};  ///< By default the end of the run.
  Cause cause = Cause::Plain;
  std::string detail = {};  ///< For {detail} in the rule's fix.
};

/// Which simulator ran a design, and why.
struct EngineUsed {
  std::string name;
  std::string reason;
  std::optional<Time> confirmed;  ///< The other one was asked, and gives the same pins this far.
};

/// What only the caller knows: where the pins came from.
struct Subject {
  std::string name;                ///< The top module or the recording.
  std::vector<std::string> files;  ///< Its inputs, as the user named them.
  /// The user's name for each wired pin, such as "lcd_data[7]"; empty if unwired or unnamed.
  std::array<std::string, kPinCount> pin_names;
  std::optional<Frequency> clock;   ///< The clock that times the pins, for advice in cycles.
  bool counts_cycles = false;       ///< That clock is a CPU's.
  std::vector<std::string> chosen;  ///< What was found unasked, as flags that can be pasted.
  std::vector<std::string> notes;   ///< Anything else that the user should know, a line each.
  bool interrupted = false;         ///< It stopped early, so it cannot pass.
  bool at_rest = false;             ///< It is known that no pin would ever have moved again.
  /// What ended the run while the driver still had more to send, such as "--for". What it had not
  /// done yet is then undecided, and no fault.
  std::string cut_short;
  std::vector<Evidence> evidence;
  std::optional<EngineUsed> engine;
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
  std::vector<std::string> notes;  ///< Why the screen is blank; what is unknown.
  bool is_foreign = false;         ///< The traffic is no LCD's, so its margins mean nothing.
  Coverage coverage;
  std::map<Pin, PinWindow> windows;  ///< RS, R/W, SDA, and DB7 for all of DB.

  /// Null if the rule does not apply.
  const RuleStats* stats(Rule rule) const;
};

}  // namespace lcdsim
