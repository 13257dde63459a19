// The C side of tb/dpi/lcdsim_lcd.sv, which is the public interface. No exception leaves it.

#include <cstdint>
#include <cstdio>

#include "models/base/text.h"
#include "tb/api/embedded_judge.h"

namespace lcdsim {
namespace {

/// svLogicVecVal of IEEE 1800, annex H.
struct LogicVector {
  std::uint32_t aval;
  std::uint32_t bval;
};

struct DpiLcd {
  DpiLcd(const LcdOptions& options, const CheckOptions& checks)
      : lcd(make_setup(options)), judge(lcd, checks) {}

  /// What the master drives, as far as the shared wires show it: a line that the module drives is
  /// the master's only where it disagrees, and nothing can be told of DB between a read's pulses.
  Pins masters_share(Pins wires) const {
    const Drive& drive = lcd.drive();
    const Pins own = Pins{}.set_db(drive.db);
    const unsigned fought = drive.db_driven & wires.differences(own);
    const unsigned shared = wires[Pin::Rw] == Logic::High ? kDbPins : drive.db_driven;
    wires.copy(Pins{}, static_cast<PinMask>(shared & ~fought));
    if (is_i2c(lcd.setup().corner.bus)) {
      const bool fight = drive.sda_low && wires[Pin::Sda] != Logic::Low;
      if (drive.sda_low || wires[Pin::Sda] == Logic::High)
        wires.set(Pin::Sda, fight ? Logic::High : Logic::Z);
    }
    return wires;
  }

  Lcd lcd;
  EmbeddedJudge judge;
  std::string row;  ///< The simulator copies it after the call has returned.
  bool broken = false;
};

Pins pins_of(const LogicVector& vector) {
  Pins pins;
  for (int i = 0; i < kPinCount; ++i) {
    const bool one = (vector.aval >> i & 1) != 0;
    const Logic unknown = one ? Logic::X : Logic::Z;
    pins.set(static_cast<Pin>(i), (vector.bval >> i & 1) != 0 ? unknown : to_logic(one));
  }
  return pins;
}

/// The result of `call`, or `fallback` after an error, which also fails the run.
template <typename Value, typename Call>
Value guarded(DpiLcd* lcd, Value fallback, Call call) noexcept {
  try {
    return call();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "lcdsim: error: %s\n", error.what());
    if (lcd != nullptr) lcd->broken = true;
    return fallback;
  }
}

}  // namespace

extern "C" void* lcdsim_dpi_open(const char* module, const char* bus, const char* waive) {
  return guarded<void*>(nullptr, nullptr, [&] {
    LcdOptions options;
    options.module = module;
    options.bus = parse_bus(bus);
    CheckOptions checks;
    if (!trimmed(waive).empty()) checks.waive = split(waive, ',');
    return new DpiLcd(options, checks);  // It lives as long as the simulation.
  });
}

/// Returns how long it is until the drive may change unasked, or 0.
extern "C" long long lcdsim_dpi_step(void* handle, long long now, const void* wires,
                                     std::uint32_t* drive) {
  auto* self = static_cast<DpiLcd*>(handle);
  return guarded<long long>(self, 0, [&] {
    // The wires still hold the drive from before this instant, so they are read against that.
    const Pins master = self->masters_share(pins_of(*static_cast<const LogicVector*>(wires)));
    self->lcd.set_pins(Time(now), master);
    const Drive& own = self->lcd.drive();
    *drive = own.db | unsigned{own.db_driven} << 8 | (own.sda_low ? 1U << 16 : 0);
    return self->lcd.next_drive_change().value_or(Time(now)).count() - now;
  });
}

extern "C" const char* lcdsim_dpi_row(void* handle, long long now, int index) {
  auto* self = static_cast<DpiLcd*>(handle);
  return guarded(self, "", [&] {
    self->lcd.advance(Time(now));
    self->row =
        without_trailing_blanks(self->lcd.screen().text().at(static_cast<std::size_t>(index)));
    return self->row.c_str();
  });
}

extern "C" int lcdsim_dpi_finish(void* handle, long long now, const char* scope) {
  auto* self = static_cast<DpiLcd*>(handle);
  return guarded(self, 0, [&] {
    const std::string name = scope;
    const bool first = !self->judge.is_finished();
    const Report& report = self->judge.finish(Time(now), name.substr(0, name.rfind('.')));
    if (first) std::fputs(report.text.c_str(), stdout);
    return report.passed && !self->broken ? 1 : 0;
  });
}

}  // namespace lcdsim
