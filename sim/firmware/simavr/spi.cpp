#include "sim/firmware/simavr/spi.h"

#include <array>

namespace lcdsim::avr {
namespace {

// SPCR
constexpr std::uint8_t kMaster = 0x50, kLowBitFirst = 0x20, kIdlesHigh = 0x08, kSamplesLate = 0x04,
                       kRate = 0x03;
// SPSR
constexpr std::uint8_t kFlags = 0xC0, kCollision = 0x40, kDoubleRate = 0x01;

}  // namespace

Spi::Spi(Core& core, Ports& ports, SpiPins pins)
    : core_(core),
      ports_(ports),
      pins_(pins),
      module_(*core.modules<avr_spi_t>("spi").at(0)),
      alarm_(core, [this] { take_edge(); }) {
  core.on_write(module_.r_spdr, [this](std::uint8_t value) { send(value); });
  core.on_read(module_.r_spdr, [this] {
    clear_flag();
    return received_;
  });
  core.on_write(module_.r_spsr, [this](std::uint8_t value) {
    core_[module_.r_spsr] = (core_[module_.r_spsr] & kFlags) | (value & kDoubleRate);
  });
}

void Spi::reset() {
  alarm_.cancel();
  edges_done_ = kEdgesInByte;
  for (const PortPin pin : {pins_.sck, pins_.mosi, pins_.miso}) ports_.override_pin(pin, {});
}

void Spi::after_write(std::uint16_t address) {
  if (address != module_.r_spcr) return;
  if (!has(kMaster)) return reset();
  ports_.override_pin(pins_.miso, {false});
  drive();
}

bool Spi::has(std::uint8_t control_bits) const {
  return (core_[module_.r_spcr] & control_bits) == control_bits;
}

Cycle Spi::half_period() const {
  constexpr std::array<Cycle, 4> kHalves = {2, 8, 32, 64};
  return kHalves.at(core_[module_.r_spcr] & kRate) >> (core_[module_.r_spsr] & kDoubleRate);
}

void Spi::send(std::uint8_t byte) {
  clear_flag();
  if (!has(kMaster)) return;
  if (edges_done_ < kEdgesInByte) {
    core_[module_.r_spsr] |= kCollision;
    return;
  }
  core_.note(Event::Kind::UsedSpi);
  core_.disturb();
  origin_ = core_.origin();
  shifter_ = byte;
  edges_done_ = 0;
  drive();
  alarm_.set(half_period());
}

void Spi::take_edge() {
  const bool is_leading = ++edges_done_ % 2 == 1;
  if (is_leading != has(kSamplesLate)) {
    const unsigned heard = ports_.sample(pins_.miso) ? 1 : 0;
    const unsigned bits = shifter_;
    shifter_ =
        static_cast<std::uint8_t>(has(kLowBitFirst) ? bits >> 1 | heard << 7 : bits << 1 | heard);
  }
  drive();
  ports_.publish(origin_);
  if (edges_done_ < kEdgesInByte) return alarm_.set(half_period());
  received_ = shifter_;
  avr_raise_interrupt(core_.avr(), &module_.spi);
}

void Spi::clear_flag() {
  if (!core_.is_set(module_.spi.raised)) return;
  avr_clear_interrupt(core_.avr(), &module_.spi);
  core_[module_.r_spsr] &= kDoubleRate;
}

// MOSI changes with the edges that do not sample it.
void Spi::drive() {
  const bool is_active = edges_done_ % 2 == 1;
  if (edges_done_ < kEdgesInByte && is_active == has(kSamplesLate)) {
    mosi_ = (shifter_ & (has(kLowBitFirst) ? 0x01 : 0x80)) != 0;
  }
  ports_.override_pin(pins_.sck, {{}, is_active != has(kIdlesHigh)});
  ports_.override_pin(pins_.mosi, {{}, mosi_});
}

}  // namespace lcdsim::avr
