#include "models/ports/i2c_target.h"

#include <algorithm>
#include <utility>

namespace lcdsim {
namespace {

using Kind = SerialEvent::Kind;

constexpr int kAcknowledge = 8;

/// The level of a line with a pull-up.
std::optional<bool> pulled_up(Logic level) {
  return level == Logic::X ? std::nullopt : std::optional(level != Logic::Low);
}

}  // namespace

I2cTarget::I2cTarget(const LcdSetup& setup, bool readable)
    : straps_(setup.corner.interface()->addresses),
      address_(setup.i2c_address),
      readable_(readable),
      recorded_(setup.recorded),
      real_hardware_(setup.sample_rate.has_value()) {}

std::optional<bool> I2cTarget::sda_level(const Pins& pins) const {
  return pulls_sda_ && !recorded_ ? false : pulled_up(pins[Pin::Sda]);
}

void I2cTarget::step(Time now, const Pins& pins, std::uint8_t to_send,
                     std::vector<SerialEvent>& events) {
  const std::optional<bool> scl_before = std::exchange(scl_, pulled_up(pins[Pin::Scl]));
  const std::optional<bool> sda_before = std::exchange(sda_, sda_level(pins));
  if (scl_before == true && scl_ == true) {
    if (sda_before && sda_ && sda_before != sda_) condition(now, *sda_, events);
    return;
  }
  if (state_ == State::Idle || state_ == State::Ignoring) return;

  // SDA that moves with an edge of SCL does so on the low side of it.
  const bool sda_moved = sda_before != sda_;
  if (scl_before == true && scl_ == false) {
    events.push_back({now, Kind::Fall});
    fall();
    sda_ = sda_level(pins);
  }
  if (sda_moved) events.push_back({now, Kind::DataChange});
  if (scl_before == false && scl_ == true) rise(now, to_send, events);
}

void I2cTarget::condition(Time now, bool stop, std::vector<SerialEvent>& events) {
  // The condition's own rise of SCL is no bit.
  const int unfinished = state_ == State::Write ? std::max(bits_ - 1, 0) : 0;
  if (!stop || state_ != State::Idle) {
    events.push_back({now, stop ? Kind::Stop : Kind::Start, unfinished});
  }
  state_ = stop ? State::Idle : State::Address;
  bits_ = 0;
  pulls_sda_ = false;
}

bool I2cTarget::is_ours() const {
  const auto tried = static_cast<std::uint8_t>(received_ >> 1);
  return address_ ? tried == *address_ : std::binary_search(straps_.begin(), straps_.end(), tried);
}

bool I2cTarget::acknowledges() const {
  if (state_ != State::Address) return state_ == State::Write;
  return is_ours() && (readable_ || (received_ & 1) == 0);
}

void I2cTarget::fall() {
  if (bits_ == kAcknowledge) {
    pulls_sda_ = acknowledges();
  } else {
    pulls_sda_ = state_ == State::Read && (sending_ << bits_ & 0x80) == 0;
  }
}

void I2cTarget::rise(Time now, std::uint8_t to_send, std::vector<SerialEvent>& events) {
  const State state = state_;
  const bool last = bits_ == kAcknowledge;
  if (last && state == State::Address) events.push_back(take_address(now));
  if (state_ == State::Ignoring) return;

  SerialEvent event{now, Kind::Rise, bits_};
  event.module_drives = state != State::Finished && last != (state == State::Read);
  events.push_back(event);
  if (!last) {
    received_ = static_cast<std::uint8_t>(received_ << 1 | (sda_ == false ? 0 : 1));
    ++bits_;
    return;
  }
  if (state == State::Write) events.push_back({now, Kind::Byte, 0, received_});
  if (state == State::Read) {
    events.push_back({now, Kind::ByteRead, 0, received_});
    if (sda_ != false) state_ = State::Finished;
  }
  bits_ = 0;
  sending_ = to_send;
}

SerialEvent I2cTarget::take_address(Time now) {
  SerialEvent event{now, Kind::Address, 0, received_};
  // On a real bus, an address that nobody acknowledged was not the module's.
  event.ours = is_ours() && !(real_hardware_ && acknowledges() && sda_ == true);
  event.module_drives = event.ours && acknowledges();
  if (event.ours) address_ = received_ >> 1;
  if (!event.module_drives) {
    state_ = event.ours ? State::Finished : State::Ignoring;
  } else {
    state_ = (received_ & 1) != 0 ? State::Read : State::Write;
  }
  return event;
}

}  // namespace lcdsim
