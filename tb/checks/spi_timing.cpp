#include "tb/checks/spi_timing.h"

#include <utility>

#include <fmt/core.h>

namespace lcdsim {
namespace {

constexpr PinMask kCsb = mask_of(Pin::Csb);
constexpr PinMask kRs = mask_of(Pin::Rs);
constexpr int kLastBit = 7;

}  // namespace

void SpiTiming::on_pins(Time time, const Pins& pins) {
  const std::optional<Pins> before = std::exchange(pins_, pins);
  if (!before) return;
  const PinMask changed = pins.differences(*before);
  if ((changed & kSda) != 0) sda_changed_ = time;
  if ((changed & kRs) != 0) rs_changed_ = time;
  data_hold_.change(ledger(), {time, changed});
  rs_hold_.change(ledger(), {time, changed});
  const PinMask used = pins[Pin::Csb] == Logic::Low ? kScl : kCsb;
  if (in_use_) fail_if_unknown(pins, {time, static_cast<PinMask>(changed & used)});
  // A CSB that floats from the start never changes, and is in use whenever the clock runs.
  const bool clocked = (*before)[Pin::Scl] == Logic::Low && pins[Pin::Scl] == Logic::High;
  if (clocked && (changed & kCsb) == 0) fail_if_unknown(pins, {time, kCsb});
}

void SpiTiming::on_serial(const SerialEvent& event) {
  switch (event.kind) {
    case SerialEvent::Kind::Start:
      if (deselected_) ledger().measure(Rule::SpiCsHigh, deselected_, {event.time, kCsb});
      selected_ = event.time;
      break;
    case SerialEvent::Kind::Stop: deselect(event); break;
    case SerialEvent::Kind::Rise: rise(event); break;
    case SerialEvent::Kind::Fall:
      if (rose_)
        ledger().measure(Rule::SpiHigh, rose_, Site{event.time, kScl}.following(Rule::SpiPeriod));
      fell_ = event.time;
      break;
    case SerialEvent::Kind::Byte: ledger().pass(Rule::ShortByte, {event.time}); break;
    default: break;
  }
}

void SpiTiming::rise(const SerialEvent& event) {
  const Site clock{event.time, kScl};
  if (rose_) ledger().measure(Rule::SpiPeriod, rose_, clock);
  if (!rose_ && selected_) ledger().measure(Rule::SpiCsSetup, selected_, {event.time, kCsb});
  if (fell_) ledger().measure(Rule::SpiLow, fell_, Site(clock).following(Rule::SpiPeriod));
  rose_ = event.time;
  in_use_ = true;

  Site taken{event.time, kSda};
  ledger().measure(Rule::SpiDataSetup, sda_changed_, taken);
  data_hold_.open(ledger(), taken);
  if (event.bit == kLastBit) {
    ledger().measure(Rule::SpiRsSetup, rs_changed_, {event.time, kRs});
    rs_hold_.open(ledger(), {event.time, kRs});
    taken.pins |= kRs;
  }
  if (pins_ && !fail_if_unknown(*pins_, taken)) ledger().pass(Rule::Unknown, taken);
}

void SpiTiming::deselect(const SerialEvent& event) {
  if (rose_) {
    ledger().measure(Rule::SpiCsHold, rose_, {event.time, kCsb, 0, rose_});
    deselected_ = event.time;
  }
  if (event.bit != 0) {
    ledger().fail(Rule::ShortByte,
                  Site{event.time, kCsb, 0, std::nullopt}.because(Cause::EarlyDeselect),
                  fmt::format("CSB rose after {} of a byte's 8 bits", event.bit));
  }
  if (has_backpack(setup().corner.bus))
    return;  // A shift register's clock runs on through a latch.
  rose_.reset();
  fell_.reset();
}

}  // namespace lcdsim
