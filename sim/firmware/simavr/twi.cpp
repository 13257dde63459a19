#include "sim/firmware/simavr/twi.h"

namespace lcdsim::avr {
namespace {

// TWCR
constexpr std::uint8_t kTwint = 0x80, kTwea = 0x40, kTwsta = 0x20, kTwsto = 0x10, kTwen = 0x04;
// TWSR
constexpr std::uint8_t kPrescaler = 0x03;
constexpr std::uint8_t kStarted = 0x08, kRestarted = 0x10, kWriteAddressed = 0x18, kSent = 0x28,
                       kReadAddressed = 0x40, kReceived = 0x50, kNoStatus = 0xF8;
/// Added to the status of a byte.
constexpr std::uint8_t kNotAcknowledged = 0x08;

}  // namespace

Twi::Twi(Core& core, Ports& ports, TwiPins pins)
    : core_(core),
      ports_(ports),
      pins_(pins),
      module_(*core.modules<avr_twi_t>("twi").at(0)),
      alarm_(core, [this] { take_step(); }) {
  module_.twi.raise_sticky = 1;  // Entering the handler does not clear TWINT.
  core.on_write(module_.r_twcr, [this](std::uint8_t value) { write_control(value); });
  core.on_write(module_.r_twdr, [this](std::uint8_t value) {
    if (core_.is_set(module_.twi.raised)) core_[module_.r_twdr] = value;
  });
  core.on_read(module_.r_twdr, [this] { return core_[module_.r_twdr]; });
  core.on_write(module_.r_twsr, [this](std::uint8_t value) {
    core_[module_.r_twsr] = (core_[module_.r_twsr] & kNoStatus) | (value & kPrescaler);
  });
}

void Twi::reset() {
  alarm_.cancel();
  steps_.clear();
  role_ = Role::Idle;
  core_[module_.r_twsr] |= kNoStatus;
  ports_.override_pin(pins_.scl, {});
  ports_.override_pin(pins_.sda, {});
}

void Twi::write_control(std::uint8_t value) {
  core_.disturb();
  std::uint8_t& control = core_[module_.r_twcr];
  const std::uint8_t before = control;
  const bool goes_on = (value & kTwint) != 0;
  const int kept = before & (goes_on ? kTwsto : kTwint | kTwsto);
  control = static_cast<std::uint8_t>((value & ~kTwint) | kept);
  if (goes_on) avr_clear_interrupt(core_.avr(), &module_.twi);
  if ((control & kTwint) != 0) avr_raise_interrupt(core_.avr(), &module_.twi);
  if ((value & kTwen) == 0) {
    control &= static_cast<std::uint8_t>(~kTwsto);
    return reset();
  }
  if ((before & kTwen) == 0) {
    drive(pins_.scl, false);
    drive(pins_.sda, false);
  }

  // Only a START can be asked for ahead, while a STOP is still going out.
  const bool is_busy = !steps_.empty();
  const bool is_stopping = is_busy && steps_.back().action == Action::Stopped;
  if (!goes_on || (is_busy && !is_stopping)) return;
  core_[module_.r_twsr] |= kNoStatus;
  origin_ = core_.origin();
  if ((value & kTwsto) != 0 && !is_stopping) plan_stop();
  if ((value & kTwsta) != 0) plan_start();
  if (steps_.empty() && role_ != Role::Idle) plan_byte();
  if (!is_busy && !steps_.empty()) alarm_.set(steps_.front().delay);
}

Cycle Twi::half_period() const {
  return 8 + (Cycle{core_[module_.r_twbr]} << 2 * (core_[module_.r_twsr] & kPrescaler));
}

/// SCL's low half, with SDA's change in it.
void Twi::plan_rise(bool sda_high) {
  const Cycle quarter = half_period() / 2;
  steps_.push_back({quarter, sda_high ? Action::FreeSda : Action::PullSda});
  steps_.push_back({half_period() - quarter, Action::FreeScl});
}

void Twi::plan_start() {
  core_.note(Event::Kind::UsedTwi);
  if (role_ != Role::Idle) plan_rise(true);
  steps_.push_back({half_period(), Action::PullSda});
  steps_.push_back({half_period(), Action::Started});
}

void Twi::plan_stop() {
  if (role_ == Role::Idle) {
    core_[module_.r_twcr] &= static_cast<std::uint8_t>(~kTwsto);
    return;
  }
  plan_rise(false);
  steps_.push_back({half_period(), Action::Stopped});
  role_ = Role::Idle;
}

void Twi::plan_byte() {
  acknowledges_ = role_ == Role::Receiving && (core_[module_.r_twcr] & kTwea) != 0;
  const unsigned byte = role_ == Role::Receiving ? 0xFF : core_[module_.r_twdr];
  const unsigned nine_bits = byte << 1 | (acknowledges_ ? 0 : 1);
  for (int bit = 8; bit >= 0; --bit) {
    plan_rise((nine_bits >> bit & 1) != 0);
    steps_.push_back({half_period(), Action::EndBit});
  }
  bits_done_ = 0;
}

void Twi::take_step() {
  const Action action = steps_.front().action;
  steps_.pop_front();
  switch (action) {
    case Action::PullSda: drive(pins_.sda, true); break;
    case Action::FreeSda: drive(pins_.sda, false); break;
    case Action::FreeScl: drive(pins_.scl, false); break;
    case Action::EndBit: end_bit(); break;
    case Action::Started:
      drive(pins_.scl, true);
      finish(role_ == Role::Idle ? kStarted : kRestarted);
      role_ = Role::Addressing;
      break;
    case Action::Stopped:
      drive(pins_.sda, false);
      core_[module_.r_twcr] &= static_cast<std::uint8_t>(~kTwsto);
      break;
  }
  ports_.publish(origin_);
  if (!steps_.empty()) alarm_.set(steps_.front().delay);
}

// SDA is sampled only where the other side drives it, since each sample waits for lcdsim.
void Twi::end_bit() {
  std::uint8_t& data = core_[module_.r_twdr];
  const bool is_last = ++bits_done_ == 9;
  if (role_ == Role::Receiving && !is_last) {
    data = static_cast<std::uint8_t>(data << 1 | (ports_.sample(pins_.sda) ? 1 : 0));
  }
  if (is_last) {
    const bool is_acknowledged =
        role_ == Role::Receiving ? acknowledges_ : !ports_.sample(pins_.sda);
    std::uint8_t status = role_ == Role::Receiving ? kReceived : kSent;
    if (role_ == Role::Addressing) {
      role_ = (data & 1) != 0 ? Role::Receiving : Role::Sending;
      status = role_ == Role::Receiving ? kReadAddressed : kWriteAddressed;
    }
    finish(is_acknowledged ? status : status + kNotAcknowledged);
  }
  drive(pins_.scl, true);
}

void Twi::finish(std::uint8_t status) {
  core_[module_.r_twsr] = (core_[module_.r_twsr] & kPrescaler) | status;
  avr_raise_interrupt(core_.avr(), &module_.twi);
}

void Twi::drive(PortPin pin, bool low) { ports_.override_pin(pin, {low, !low}); }

}  // namespace lcdsim::avr
