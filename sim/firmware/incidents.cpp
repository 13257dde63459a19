#include "sim/firmware/incidents.h"

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim::avr {
namespace {

/// Firmware may restart itself once on purpose. With a time-out of 2 s, a run sees no third reset.
constexpr int kResetsInLoop = 2;

}  // namespace

void Incidents::add(const Event& event, Time time, const std::vector<Address>& callers) {
  using Kind = Event::Kind;
  const auto place = [&] {
    return printable(to_string(firmware_.file.chain_of(event.code, callers)));
  };
  const auto crash = [&](const std::string& how, std::string_view advice) {
    throw Error(fmt::format("{} crashed at {}: {} {}; {}", printable(firmware_.name), instant(time),
                            how, place(), advice));
  };
  const std::string or_chip = "check that it was built for the " + firmware_.file.chip_name();
  switch (event.kind) {
    case Kind::UsedTwi:
      notes_[event.kind] = "the TWI's edges are modelled from its bit-rate registers";
      break;
    case Kind::UsedSpi:
      notes_[event.kind] = "the SPI's edges are modelled from its control registers";
      break;
    case Kind::UsedUsi: notes_[event.kind] = "the USI is modelled by lcdsim"; break;
    case Kind::DividedClock:
      notes_[event.kind] = fmt::format(
          "the firmware sets CLKPR to divide by {}; --clock must be what the CPU gets after that",
          event.value);
      break;
    case Kind::WatchdogWakeUp:
      notes_.try_emplace(event.kind, "the watchdog reset the sleeping chip at " + instant(time));
      break;
    case Kind::WatchdogReset:
      if (++watchdog_resets_ >= kResetsInLoop) {
        throw Error(fmt::format(
            "{} is in a watchdog loop: the chip was reset {} times by {}, last in {}; call "
            "wdt_reset() in time, or clear MCUSR and call wdt_disable() at the start",
            printable(firmware_.name), watchdog_resets_, instant(time), place()));
      }
      notes_.try_emplace(event.kind, fmt::format("the watchdog reset the chip at {}, in {}",
                                                 instant(time), place()));
      break;
    case Kind::BadOpcode:
      return crash("the chip has no such instruction as at",
                   "look for a wild jump, and " + or_chip);
    case Kind::BadAddress:
      return crash("it used an address beyond the RAM at",
                   "look for a wild pointer, and " + or_chip);
    case Kind::StackOverflow:
      return crash("the stack overflowed the RAM at",
                   "look for endless recursion or a large array");
    case Kind::LeftProgram:
      return crash("it left the program soon after",
                   "look for a wild function pointer or an overwritten stack");
    case Kind::NoHandler:
      return crash(
          fmt::format("interrupt {} has no handler, so it restarts the program. It came at",
                      event.value),
          "write its ISR, or do not enable it");
    case Kind::Caller:
    case Kind::Pins:
    case Kind::Serial: break;
  }
}

std::vector<std::string> Incidents::notes() const {
  std::vector<std::string> notes;
  notes.reserve(notes_.size());
  for (const auto& [kind, note] : notes_) notes.push_back(note);
  return notes;
}

}  // namespace lcdsim::avr
