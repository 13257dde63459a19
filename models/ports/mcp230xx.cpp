#include "models/ports/mcp230xx.h"

#include <utility>

namespace lcdsim {
namespace {

/// Where the registers of port B begin, if they are not paired with those of port A.
constexpr unsigned kSecondBank = 0x10;

}  // namespace

// Of a driver that was not seen to start, one that streams bytes to GPIO has set SEQOP, and one
// that does not is served as well with it.
Mcp230xx::Mcp230xx(unsigned ports, bool in_use) : ports_(ports) {
  for (auto& port : registers_) {
    port[kIodir] = in_use ? 0x00 : 0xFF;
    port[kIocon] = in_use ? kSeqop : 0;
  }
}

void Mcp230xx::take(const SerialEvent& event) {
  const bool begins_answer =
      event.kind == SerialEvent::Kind::Rise && event.module_drives && event.bit == 0;
  if (event.kind == SerialEvent::Kind::Address) {
    awaits_pointer_ = true;
  } else if (begins_answer) {
    being_read_ = selected();
    advance();
  } else if (event.kind == SerialEvent::Kind::Byte && std::exchange(awaits_pointer_, false)) {
    pointer_ = event.byte;
    pointed_past_iodir_ = pointed_past_iodir_ || pointer_ != 0;
    misaddressed_ = misaddressed_ || !selected();
  } else if (event.kind == SerialEvent::Kind::Byte) {
    write(event.byte);
    advance();
  }
}

bool Mcp230xx::is_paired() const { return ports_ == 2 && !(registers_[0][kIocon] & kBank); }

std::optional<Mcp230xx::Selection> Mcp230xx::selected() const {
  const unsigned port = is_paired() ? pointer_ & 1U : pointer_ / kSecondBank;
  const unsigned index = is_paired() ? pointer_ / 2U : pointer_ & (kSecondBank - 1);
  if (port >= ports_ || index >= kRegisters) return std::nullopt;
  return Selection{port, static_cast<Register>(index)};
}

void Mcp230xx::write(std::uint8_t byte) {
  const std::optional<Selection> to = selected();
  if (!to) return;
  switch (to->which) {
    case kIntf:
    case kIntcap: break;
    case kIocon: registers_[0][kIocon] = registers_[1][kIocon] = byte; break;
    case kGpio: registers_.at(to->port)[kOlat] = byte; break;
    default: registers_.at(to->port).at(to->which) = byte;
  }
}

void Mcp230xx::advance() {
  if (registers_[0][kIocon] & kSeqop) {
    if (is_paired()) pointer_ ^= 1U;
    return;
  }
  const bool was_in_first_bank = pointer_ < kSecondBank;
  ++pointer_;
  if (selected()) return;
  pointer_ = was_in_first_bank && ports_ == 2 ? kSecondBank : 0;
}

OutputLevels Mcp230xx::outputs() const {
  const auto both = [this](Register which) {
    return static_cast<OutputMask>(registers_[0][which] | registers_[1][which] << 8);
  };
  const unsigned pins = ports_ == 2 ? 0xFFFF : 0xFF;
  return {both(kOlat), static_cast<OutputMask>(pins & ~unsigned{both(kIodir)})};
}

/// An input that nothing pulls low reads as 1, with or without GPPU: the module has pull-ups.
std::uint8_t Mcp230xx::answer(OutputMask pulled_low) const {
  const std::optional<Selection> from = selected();
  if (!from) return 0;
  const auto& port = registers_.at(from->port);
  if (from->which != kGpio) return port.at(from->which);
  const unsigned inputs = port[kIodir];
  const unsigned on_inputs = ~(unsigned{pulled_low} >> 8 * from->port) ^ port[kIpol];
  return static_cast<std::uint8_t>((on_inputs & inputs) | (port[kOlat] & ~inputs));
}

OutputLevels Mcp230xx::levels_in(std::uint8_t answer) const {
  if (!being_read_ || being_read_->which != kGpio) return {0, 0};
  const auto& port = registers_.at(being_read_->port);
  const unsigned shift = 8 * being_read_->port;
  const unsigned levels = answer ^ port[kIpol];
  return {static_cast<OutputMask>(levels << shift), static_cast<OutputMask>(port[kIodir] << shift)};
}

}  // namespace lcdsim
