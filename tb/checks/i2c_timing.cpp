#include "tb/checks/i2c_timing.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace lcdsim {

void I2cTiming::on_pins(Time time, const Pins& pins) {
  const std::optional<Pins> before = std::exchange(pins_, pins);
  if (!before) return;
  if ((*before)[Pin::Scl] == Logic::Low && pins[Pin::Scl] != Logic::Low) scl_rose_ = time;
  if (ours_ && (pins.differences(*before) & pins.at(Logic::X) & kScl) != 0) {
    fail_if_unknown(pins, {time, kScl});
  }
  if (module_bit_ && pins[Pin::Scl] != Logic::Low) check_module_bit(time);
}

void I2cTiming::on_serial(const SerialEvent& event) {
  switch (event.kind) {
    case SerialEvent::Kind::Start:
    case SerialEvent::Kind::Stop: condition(event); break;
    case SerialEvent::Kind::DataChange:
      if (fell_ && !sda_changed_) sda_held_ = event.time - *fell_;
      sda_changed_ = event.time;
      break;
    case SerialEvent::Kind::Rise: rise(event); break;
    case SerialEvent::Kind::Fall:
      if (std::exchange(module_bit_, false)) ledger().pass(Rule::Contention, {event.time});
      measure(rose_ ? Rule::I2cHigh : Rule::I2cStartHold, rose_ ? rose_ : started_,
              {event.time, kScl});
      fell_ = event.time;
      sda_changed_.reset();
      sda_held_.reset();
      break;
    case SerialEvent::Kind::Address: address(event); break;
    case SerialEvent::Kind::Byte: ledger().pass(Rule::ShortByte, {event.time}); break;
    default: break;
  }
}

void I2cTiming::measure(Rule rule, std::optional<Time> from, const Site& site) {
  // Too fast a clock breaks most of the other limits too, and one cure serves for all.
  Site at = site;
  if (rule != Rule::I2cPeriod && rule != Rule::I2cDataSetup) at.following(Rule::I2cPeriod);
  if (ours_) {
    ledger().measure(rule, from, at);
  } else {
    waiting_.push_back({rule, from, at});
  }
}

void I2cTiming::condition(const SerialEvent& event) {
  const bool stop = event.kind == SerialEvent::Kind::Stop;
  Site at{event.time, kSda};
  if (ours_ && event.bit != 0) {
    ledger().fail(Rule::ShortByte, {event.time, kSda, 0, std::nullopt},
                  fmt::format("a {} cut a byte short after {} of its 8 bits",
                              stop ? "stop" : "start", event.bit));
  }
  if (ours_ && stop) measure(Rule::I2cStopSetup, scl_rose_, {event.time, kSda, 0, kLongAgo});
  ours_ = module_bit_ = false;
  waiting_.clear();
  if (!stop && started_) measure(Rule::I2cStartSetup, scl_rose_, at);
  if (!stop && !started_ && stopped_) measure(Rule::I2cBusFree, stopped_, at);
  started_ = stop ? std::nullopt : std::optional(event.time);
  stopped_ = stop ? std::optional(event.time) : std::nullopt;
  rose_.reset();
  fell_.reset();
}

void I2cTiming::rise(const SerialEvent& event) {
  const Site clock{event.time, kScl};
  if (rose_) measure(Rule::I2cPeriod, rose_, clock);
  measure(Rule::I2cLow, fell_, clock);
  rose_ = event.time;
  // In a recording, a change beside an acknowledge may be the module's own.
  const bool is_masters = !setup().recorded || (!event.module_drives && event.bit % 8 != 0);
  if (ours_ && sda_held_ && is_masters)
    ledger().note_window(Pin::Sda, &PinWindow::hold, *sda_held_);
  if (event.module_drives) {
    module_bit_ = acknowledged_;
    if (module_bit_) check_module_bit(event.time);
    return;
  }
  const Site data{event.time, kSda};
  measure(Rule::I2cDataSetup, sda_changed_, data);
  if (pins_ && (*pins_)[Pin::Sda] == Logic::X) {
    fail_if_unknown(*pins_, data);
  } else if (ours_) {
    ledger().pass(Rule::Unknown, data);
  }
}

/// A master may take some of SCL's low time to let go, as the module may to answer. So only what it
/// drives while SCL is high counts.
void I2cTiming::check_module_bit(Time time) {
  if (!pins_ || (*pins_)[Pin::Sda] != (setup().recorded ? Logic::X : Logic::High)) return;
  module_bit_ = false;
  ledger().fail(Rule::Contention, Site{time, kSda}.because(Cause::Acknowledge),
                "the master drove SDA high against the module's acknowledge");
}

void I2cTiming::address(const SerialEvent& event) {
  ours_ = event.ours;
  acknowledged_ = event.module_drives;
  if (!ours_) {
    others_.insert(event.byte >> 1);
    if (!first_other_) first_other_ = event;
    return;
  }
  ever_ours_ = true;
  for (const Interval& interval : waiting_)
    ledger().measure(interval.rule, interval.from, interval.site);
  Site at{event.time, kSda, 0, std::nullopt};
  if (acknowledged_) return ledger().pass(Rule::I2cAck, at);
  ledger().fail(
      Rule::I2cAck, at.because(Cause::WriteOnly),
      fmt::format(
          "address 0x{:02X} was read; {} can only be written over I2C, and does not acknowledge",
          event.byte >> 1, setup().corner.module.name));
}

void I2cTiming::finish(Result& result) {
  if (!first_other_) return;
  const std::string tried = fmt::format("0x{:02X}", fmt::join(others_, ", 0x"));
  const std::optional<std::uint8_t> own = lcd().i2c_address();
  if (ever_ours_) {
    result.notes.push_back(
        fmt::format("the module answered I2C address 0x{:02X}; traffic to {} was ignored",
                    own.value_or(0), tried));
    return;
  }
  const Corner& corner = setup().corner;
  const std::vector<std::uint8_t>& straps = corner.interface()->addresses;
  std::string message =
      fmt::format("nobody answered I2C address {}; {} has {}", tried, corner.serial_chip(),
                  own ? fmt::format("0x{:02X}", *own) : corner.interface()->address_ranges());
  const int address = first_other_->byte >> 1;
  const auto possible = [&](int meant) {
    return std::binary_search(straps.begin(), straps.end(), meant);
  };
  if (possible(address)) {
    message += own ? "" : ", so it is strapped to another of those, or has no power";
  } else if (const int meant = possible(address >> 1) ? address >> 1 : first_other_->byte;
             possible(meant)) {
    message += fmt::format(" (0x{:02X} is 0x{:02X} shifted by one bit)", address, meant);
  } else {
    message += ", so nothing here is addressed as a character LCD";
  }
  ledger().fail(Rule::I2cAck, {first_other_->time, kSda, 0, std::nullopt}, message);
}

}  // namespace lcdsim
