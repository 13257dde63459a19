#include "tb/report/advice.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "tb/report/lanes.h"

namespace lcdsim {
namespace {

// In a remedy, {more} is the time that is missing, {limit} the whole limit, and {pins} the pins
// at fault. Any other field is a pin.

std::string_view remedy_for_cause(Cause cause, Rule rule) {
  switch (cause) {
    case Cause::Plain: break;
    case Cause::AfterClear: return "a clear or home takes {limit}: wait {more} longer after it";
    case Cause::CgramLoad:
      return "a write to CGRAM takes {limit} like any other: wait {more} longer after each";
    case Cause::SlowOscillator:
      return "this oscillator takes {limit}: wait {more} longer after each byte";
    case Cause::SlippedNibble:
      return "find the {e} pulse too many or too few just before this: every byte takes two";
    case Cause::BeforeFourBit:
      return "send the opening 3, 3, 3, 2 as single {e} pulses, and wait {more} longer after each";
    case Cause::MisreadFlag:
      return "sample DB7 of {db} just before {e} falls, where it is valid, and poll until it is 0";
    case Cause::RwLeftHigh: return "drive {rw} low again after reading, before the next write";
    case Cause::BothEnables: return "read one controller at a time: raise {e1} or {e2}, never both";
    case Cause::Acknowledge:
      return "never drive {sda} high: let it float for a 1, and for the acknowledge";
    case Cause::BackpackByte:
      return rule == Rule::AddrSetup || rule == Rule::DataSetup
                 ? "set {pins} in a byte of its own, before the byte that raises {e}"
                 : "drop {e} in a byte of its own, and change {pins} in a later one";
    case Cause::WriteOnly:
      return "send the address with its R/W bit 0, and wait instead of polling";
    case Cause::SlowChip:
      return "this chip is slower than its datasheet: check the design with a lower --fosc";
    case Cause::NoAnswer:
      return "check that {rw} reaches the module, and that {db} is probed there";
  }
  return {};
}

std::string_view remedy_for_rule(Rule rule, Bus bus) {
  switch (rule) {
    case Rule::ECycle:
    case Rule::ELow: return "keep {e} low {more} longer between pulses";
    case Rule::EHigh: return "hold {e} high {more} longer";
    case Rule::AddrSetup: return "drive {pins} {more} earlier, or pulse {e} {more} later";
    case Rule::AddrHold:
    case Rule::DataHold: return "hold {pins} {more} longer after {e} falls";
    case Rule::DataSetup: return "drive {pins} {more} earlier, or hold {e} high {more} longer";

    case Rule::AddrStable: return "change {pins} only while {e} is low";
    case Rule::Busy: return "wait {more} longer between bytes";
    case Rule::BusyGuard: return "once the busy flag reads low, wait {more} longer before writing";
    case Rule::PowerOn: return "wait {more} longer before the first write";
    case Rule::Contention:
      return "let {db} float from before {e} rises in a read until after it falls";
    case Rule::Unknown:
      return "drive {pins} to 0 or 1: give it a reset value, and check its enable";
    case Rule::Nibble: return "give every byte two {e} pulses, and hold {pins} through both";
    case Rule::I2cPeriod:
    case Rule::SpiPeriod: return "make each {scl} period {more} longer";
    case Rule::I2cLow:
    case Rule::SpiLow: return "keep {scl} low {more} longer";
    case Rule::I2cHigh:
    case Rule::SpiHigh: return "keep {scl} high {more} longer";
    case Rule::I2cStartHold: return "after {sda} falls for a start, keep {scl} high {more} longer";
    case Rule::I2cStartSetup: return "for a repeated start, pull {sda} low {more} later";
    case Rule::I2cStopSetup: return "for a stop, release {sda} {more} later";
    case Rule::I2cBusFree: return "wait {more} longer between a stop and the next start";
    case Rule::I2cDataSetup:
    case Rule::SpiDataSetup: return "drive {sda} {more} earlier, or raise {scl} {more} later";
    case Rule::SpiDataHold: return "hold {sda} {more} longer after {scl} rises";
    case Rule::SpiRsSetup: return "drive {rs} {more} earlier";
    case Rule::SpiRsHold: return "hold {rs} {more} longer after the last rise of {scl}";
    case Rule::SpiCsSetup: return "lower {csb} {more} earlier";
    case Rule::SpiCsHold: return "raise {csb} {more} later";
    case Rule::SpiCsHigh: return "keep {csb} high {more} longer between bytes";
    case Rule::ShortByte:
      return bus == Bus::Spi ? "keep {csb} low for eight rises of {scl}"
                             : "send all eight bits, and change {sda} only while {scl} is low";
    default: return {};
  }
}

/// A sentence in the form of the other remedies.
std::string as_remark(std::string_view sentence) {
  if (ends_with(sentence, ".")) sentence.remove_suffix(1);
  const bool is_acronym = std::isupper(static_cast<unsigned char>(sentence.at(1))) != 0;
  if (is_acronym) return std::string(sentence);
  return lowercase(sentence.substr(0, 1)) + std::string(sentence.substr(1));
}

/// The fewest whole periods that last `time`.
std::uint64_t clocks_in(Time time, Frequency clock) {
  const double exact = std::chrono::duration<double>(time).count() * clock.in_hertz();
  auto count = std::max<std::int64_t>(1, static_cast<std::int64_t>(exact));
  if (periods(count, clock) < time) ++count;
  return static_cast<std::uint64_t>(count);
}

}  // namespace

std::string advice(const Finding& finding, const Result& result) {
  const Violation& worst = finding.worst;
  std::string_view remedy = remedy_for_cause(finding.first.cause, worst.rule);
  if (remedy.empty()) remedy = remedy_for_rule(worst.rule, result.setup.corner.bus);
  if (worst.rule == Rule::Expect && result.findings.front().first.rule != Rule::Expect &&
      worst.severity == Severity::Error) {
    remedy = "cure the other errors first; --log lists what was written where";
  }
  if (worst.rule == Rule::ReadDelay && !worst.measured) {
    remedy = "in a read, hold {e} high until {db} is valid, and sample it just before {e} falls";
  }
  if (remedy.empty()) return as_remark(info(worst.rule).cure);

  // A sampled interval may be a whole sample shorter than it looks.
  const auto& sample_rate = result.setup.sample_rate;
  const Time more = worst.shortfall() + (sample_rate ? sample_rate->period() : Time{});
  const auto& clock = result.subject.clock;
  const auto name = [&](Pin pin) { return signal_name(mask_of(pin), result); };
  std::string text = fmt::format(
      fmt::runtime(remedy),
      fmt::arg("more", clock ? counted(clocks_in(more, *clock), "clock") : to_string(more)),
      fmt::arg("limit", worst.limit ? rounded(worst.limit->value) : ""),
      fmt::arg("pins", signal_name(finding.pins, result)),
      fmt::arg("e", name(enable_of(worst.controller))), fmt::arg("e1", name(Pin::E)),
      fmt::arg("e2", name(Pin::E2)), fmt::arg("rs", name(Pin::Rs)), fmt::arg("rw", name(Pin::Rw)),
      fmt::arg("db", name(Pin::Db7)), fmt::arg("scl", name(Pin::Scl)),
      fmt::arg("sda", name(Pin::Sda)), fmt::arg("csb", name(Pin::Csb)));
  if (clock && remedy.find("{more}") != std::string_view::npos) {
    text += " (" + to_string(*clock) + ")";
  }
  return text;
}

}  // namespace lcdsim
