#include "sim/firmware/simavr/usi.h"

namespace lcdsim::avr {
namespace {

constexpr std::uint16_t kUsicr = 0x2D, kUsisr = 0x2E, kUsidr = 0x2F, kUsibr = 0x30, kPortB = 0x38;
// USICR
constexpr std::uint8_t kTwoWire = 0x20, kThreeWire = 0x10, kPinClocks = 0x08, kOnFalling = 0x04,
                       kStrobe = 0x02, kToggle = 0x01;
// USISR
constexpr std::uint8_t kSawStart = 0x80, kOverflow = 0x40, kSawStop = 0x20, kCounter = 0x0F;

}  // namespace

Usi::Usi(Core& core, Ports& ports, UsiPins pins) : core_(core), ports_(ports), pins_(pins) {
  core.on_write(kUsicr, [this](std::uint8_t value) { write_control(value); });
  core.on_read(kUsicr, [this] { return static_cast<std::uint8_t>(core_[kUsicr] & ~kStrobe); });
  core.on_write(kUsisr, [this](std::uint8_t value) {
    const int flags = core_[kUsisr] & ~kCounter & ~core_.ones_written(value);
    core_[kUsisr] = static_cast<std::uint8_t>(flags | (value & kCounter));
  });
}

void Usi::reset() {
  clock_ = sda_ = true;
  latch_ = false;
  drive();
}

bool Usi::has(std::uint8_t control_bit) const { return (core_[kUsicr] & control_bit) != 0; }

// With the pin as the clock, USICLK is no strobe: it makes USITC clock the counter.
void Usi::write_control(std::uint8_t value) {
  core_[kUsicr] = value & static_cast<std::uint8_t>(~kToggle);
  if (has(kStrobe) && !has(kPinClocks) && !has(kOnFalling)) {
    shift();
    count();
  }
  if ((value & kToggle) == 0) return;
  core_.note(Event::Kind::UsedUsi);
  core_[kPortB] ^= pins_.clock.mask();
  if (has(kPinClocks) && has(kStrobe)) count();
}

void Usi::after_write(std::uint16_t /*address*/) {
  const bool clock = is_released(pins_.clock);
  if (clock != clock_ && has(kPinClocks)) {
    if (clock != has(kOnFalling)) shift();
    if (!has(kStrobe)) count();
  }
  const bool clock_stays_high = clock && clock_;
  clock_ = clock;
  if (!has(kPinClocks) || clock == has(kOnFalling)) latch_ = (core_[kUsidr] & 0x80) != 0;

  const bool sda = !ports_.is_output(pins_.in) || (ports_.is_set(pins_.in) && latch_);
  if (has(kTwoWire) && sda != sda_ && clock_stays_high) core_[kUsisr] |= sda ? kSawStop : kSawStart;
  sda_ = sda;
  drive();
}

void Usi::shift() {
  core_[kUsidr] = static_cast<std::uint8_t>(core_[kUsidr] << 1 | (ports_.sample(pins_.in) ? 1 : 0));
}

void Usi::count() {
  const int counter = (core_[kUsisr] + 1) & kCounter;
  core_[kUsisr] = static_cast<std::uint8_t>((core_[kUsisr] & ~kCounter) | counter);
  if (counter != 0) return;
  core_[kUsisr] |= kOverflow;
  core_[kUsibr] = core_[kUsidr];
}

void Usi::drive() {
  const bool is_two_wire = has(kTwoWire);
  const bool is_three_wire = !is_two_wire && has(kThreeWire);
  ports_.override_pin(pins_.clock, is_two_wire ? Override{!clock_, clock_} : Override{});
  ports_.override_pin(pins_.in, is_two_wire ? Override{!sda_, sda_} : Override{});
  ports_.override_pin(pins_.out, is_three_wire ? Override{{}, latch_} : Override{});
}

}  // namespace lcdsim::avr
