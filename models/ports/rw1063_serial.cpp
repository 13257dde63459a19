#include "models/ports/rw1063_serial.h"

#include <utility>

namespace lcdsim {
namespace {

using Kind = SerialEvent::Kind;

Transfer serial_write(Time time, bool rs, std::uint8_t byte) {
  Transfer transfer;
  transfer.start = transfer.time = time;
  transfer.access = access_of(rs, false);
  transfer.byte = byte;
  return transfer;
}

}  // namespace

std::optional<Transfer> ControlByteFraming::take(const SerialEvent& event) {
  if (event.kind == Kind::Address) control_.reset();
  if (event.kind != Kind::Byte) return std::nullopt;
  if (!control_) {
    control_ = event.byte;
    return std::nullopt;
  }
  const std::uint8_t control = *control_;
  if ((control & kCo) != 0) control_.reset();
  return serial_write(event.time, (control & kRs) != 0, event.byte);
}

std::optional<Transfer> SpiPort::step(Time now, const Pins& before, const Pins& after,
                                      std::vector<SerialEvent>& events) {
  const auto moved = [&](Pin pin, Logic from, Logic to) {
    return before[pin] == from && after[pin] == to;
  };
  if (before[Pin::Csb] != Logic::Low && after[Pin::Csb] != Logic::Low) return std::nullopt;

  std::optional<Transfer> transfer;
  if (moved(Pin::Csb, Logic::High, Logic::Low)) events.push_back({now, Kind::Start});
  if (moved(Pin::Scl, Logic::High, Logic::Low)) events.push_back({now, Kind::Fall});
  // SCL and CSB that rise together with no byte begun are outputs that leave their reset.
  const bool waking = bits_ == 0 && after[Pin::Csb] != Logic::Low;
  if (moved(Pin::Scl, Logic::Low, Logic::High) && !waking) {
    events.push_back({now, Kind::Rise, bits_});
    received_ = static_cast<std::uint8_t>(received_ << 1 | (after[Pin::Sda] == Logic::Low ? 0 : 1));
    if (++bits_ == 8) {
      bits_ = 0;
      events.push_back({now, Kind::Byte, 0, received_});
      transfer = serial_write(now, after[Pin::Rs] == Logic::High, received_);
    }
  }
  if (after[Pin::Csb] != Logic::Low) events.push_back({now, Kind::Stop, std::exchange(bits_, 0)});
  return transfer;
}

}  // namespace lcdsim
