#include "tests/rtl/mcu.h"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include <Vmasters.h>

#include "models/base/quantities.h"

namespace lcdsim::test {
namespace {

// Bits of pins_o in masters.sv.
constexpr int kSclOe = 15;
constexpr int kSdaOe = 16;
constexpr int kDbOe = 17;

Frequency clock_of(const Build& build) { return Frequency::hertz(build.mhz * 1'000'000LL); }

Pins pins_of(std::uint32_t outputs, Bus bus) {
  const auto bit = [outputs](int index) { return (outputs >> index & 1) != 0; };
  const auto copy = [&](Pins& pins, std::initializer_list<Pin> which) {
    for (const Pin pin : which) pins.set(pin, bit(static_cast<int>(pin)));
  };
  Pins pins;
  if (is_i2c(bus)) {
    pins.set(Pin::Scl, bit(kSclOe) ? Logic::Low : Logic::Z);
    pins.set(Pin::Sda, bit(kSdaOe) ? Logic::Low : Logic::Z);
  } else if (bus == Bus::Spi) {
    copy(pins, {Pin::Rs, Pin::Scl, Pin::Sda, Pin::Csb});
  } else {
    copy(pins, {Pin::Rs, Pin::Rw, Pin::E, Pin::E2});
    pins.set_db(static_cast<std::uint8_t>(outputs),
                bit(kDbOe) ? static_cast<std::uint8_t>(wired_db(bus)) : 0);
  }
  return pins;
}

}  // namespace

LcdSetup powered_early(LcdSetup setup) {
  setup.start.power_on = 2ms - setup.corner.limits.time(Timing::PowerOn);
  return setup;
}

LcdSetup Build::setup() const {
  const char* const module = !has_enable(bus) ? "WH1602B" : enables == 2 ? "WC4004A" : "WC1602A";
  return powered_early(setup_for(module, bus));
}

std::ostream& operator<<(std::ostream& out, const Build& build) {
  constexpr std::array kStyles = {"timed", "polling", "write_only", "defaults"};
  return out << bus_name(build.bus) << '_' << build.mhz << "MHz_"
             << kStyles.at(static_cast<std::size_t>(build.style))
             << (build.enables == 2 ? "_two_enables" : "");
}

std::vector<Build> all_builds() {
  VerilatedContext context;
  Vmasters masters(&context);
  masters.eval();
  std::vector<Build> builds;
  for (const std::uint32_t packed : masters.build_o) {
    builds.push_back({static_cast<int>(packed >> 24), static_cast<Bus>(packed >> 16 & 0xFF),
                      static_cast<Style>(packed & 0xFF), static_cast<int>(packed >> 8 & 0xFF)});
  }
  return builds;
}

class Mcu::Model {
 public:
  Model() {
    context.randReset(2);  // Whatever the reset forgets is random, as in an ASIC.
    context.randSeed(1);
    top = std::make_unique<Vmasters>(&context);
  }

  VerilatedContext context;
  std::unique_ptr<Vmasters> top;
};

Mcu::Mcu(const Build& build, const LcdSetup& setup) : lcd(setup), judge_(lcd, {}), build_(build) {
  for (const Build& other : all_builds()) {
    if (other.mhz == build.mhz && other.bus == build.bus && other.style == build.style &&
        other.enables == build.enables) {
      model_ = std::make_unique<Model>();
      reset();
      return;
    }
    ++index_;
  }
  throw std::invalid_argument("masters.sv has no such build");
}

Mcu::~Mcu() = default;

Time Mcu::now() const { return periods(clocks_, clock_of(build_)); }

bool Mcu::irq() const { return (model_->top->flags_o[index_] & 4) != 0; }

void Mcu::fall() {
  Vmasters& top = *model_->top;
  if (clocks_ >= next_look_) {
    lcd.advance(now());
    const std::optional<Time> change = lcd.next_drive_change();
    next_look_ = change ? clocks_ + 1 : std::numeric_limits<std::int64_t>::max();
  }
  const Drive drive = plugged_in ? lcd.drive() : Drive{};
  const CData sda = !drive.sda_low && !sda_stuck_low && (outputs_ >> kSdaOe & 1) == 0 ? 1 : 0;
  if (top.db_i != drive.db || top.sda_i != sda) top.load_i = 1;
  top.db_i = drive.db;
  top.sda_i = sda;
  top.clk_i = 0;
  top.eval();
}

void Mcu::rise() {
  Vmasters& top = *model_->top;
  top.clk_i = 1U << index_;
  top.load_i = 0;
  top.eval();
  if (top.pins_o[index_] != outputs_) {
    outputs_ = top.pins_o[index_];
    pins_ = pins_of(outputs_, build_.bus);
    if (plugged_in) lcd.set_pins(now(), pins_);
    next_look_ = clocks_;
  }
  ++clocks_;
}

void Mcu::run(std::int64_t clocks) {
  for (std::int64_t i = 0; i < clocks; ++i) {
    fall();
    rise();
  }
}

void Mcu::reset() {
  Vmasters& top = *model_->top;
  top.psel_i = top.penable_i = top.rst_ni = top.load_i = 0;
  if (clocks_ == 0) top.eval();
  top.load_i = 1;
  run(2);
  top.rst_ni = 1;
}

std::uint32_t Mcu::transfer(bool is_write, unsigned address, std::uint32_t value) {
  Vmasters& top = *model_->top;
  top.psel_i = top.load_i = 1;
  top.pwrite_i = is_write ? 1 : 0;
  top.paddr_i = static_cast<CData>(address);
  top.pwdata_i = value;
  run(1);
  top.penable_i = top.load_i = 1;
  fall();
  if ((top.flags_o[index_] & 1) == 0) throw std::runtime_error("PREADY is low");
  refused_ = (top.flags_o[index_] & 2) != 0;
  const std::uint32_t data = top.prdata_o[index_];
  rise();
  top.psel_i = top.penable_i = 0;
  top.load_i = 1;
  return data;
}

void Mcu::write(unsigned address, std::uint32_t value) { transfer(true, address, value); }

std::uint32_t Mcu::read(unsigned address) { return transfer(false, address, 0); }

void Mcu::await(std::uint32_t status_bit) {
  const Time deadline = now() + 1s;
  while ((read(LCD_MASTER_STATUS) & status_bit) == 0) {
    if (now() > deadline) throw std::runtime_error("the master hangs");
    run(40LL * build_.mhz);
  }
}

void Mcu::request(unsigned value) {
  await(LCD_MASTER_STATUS_SPACE);
  write(LCD_MASTER_REQUEST, value);
}

void Mcu::print(const std::string& text, unsigned target) {
  for (const char character : text) {
    request(target | LCD_MASTER_REQUEST_DATA | static_cast<unsigned char>(character));
  }
}

std::uint8_t Mcu::fetch(unsigned value) {
  request(value | LCD_MASTER_REQUEST_READ);
  await(LCD_MASTER_STATUS_RESPONSE);
  return static_cast<std::uint8_t>(read(LCD_MASTER_RESPONSE) & LCD_MASTER_RESPONSE_BYTE);
}

std::vector<std::string> Mcu::screen() {
  await(LCD_MASTER_STATUS_IDLE);
  lcd.advance(now());
  return lcd.screen().text();
}

Result Mcu::finish() {
  await(LCD_MASTER_STATUS_IDLE);
  return judge_.finish(now());
}

}  // namespace lcdsim::test
