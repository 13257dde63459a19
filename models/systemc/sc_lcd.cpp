#include <lcdsim/sc_lcd.h>

#include "models/lcd.h"
#include "models/systemc/sc_time.h"

namespace lcdsim {
namespace {

template <typename Port>
bool is_bound(const Port& port) {
  return port.size() != 0;
}

}  // namespace

ScLcd::ScLcd(const sc_core::sc_module_name& name, const LcdOptions& options)
    : ScLcd(name, std::make_shared<Lcd>(make_setup(options))) {}

ScLcd::ScLcd(const sc_core::sc_module_name& name, std::shared_ptr<Lcd> lcd)
    : sc_module(name), lcd_(std::move(lcd)) {}

/// Only now is it known which ports are bound.
void ScLcd::end_of_elaboration() {
  SC_METHOD(react);
  sensitive << wake_;
  const auto watch = [this](auto& port) {
    if (is_bound(port)) sensitive << port->value_changed_event();
  };
  for (In<bool>* port : {&e, &e2, &rs, &rw, &scl, &sda_i, &csb}) watch(*port);
  watch(db_i);
  watch(driven);
  watch(unknown);
}

Pins ScLcd::read_ports() const {
  Pins levels;
  unsigned bound = is_bound(db_i) ? kDbPins : 0;
  const auto take = [&](Pin pin, const In<bool>& port) {
    if (!is_bound(port)) return;
    levels.set(pin, port->read());
    bound |= mask_of(pin);
  };
  take(Pin::E, e);
  take(Pin::E2, e2);
  take(Pin::Rs, rs);
  take(Pin::Rw, rw);
  take(Pin::Scl, scl);
  take(Pin::Sda, sda_i);
  take(Pin::Csb, csb);
  if (is_bound(db_i)) levels.set_db(static_cast<std::uint8_t>(db_i->read()));

  unsigned floating = levels[Pin::Rw] == Logic::High ? kDbPins : 0;
  if (is_i2c(lcd_->setup().corner.bus)) floating |= levels.at(Logic::High);
  if (is_bound(driven)) floating = ~driven->read();
  const unsigned undefined = is_bound(unknown) ? unknown->read() : 0;
  for (int index = 0; index < kPinCount; ++index) {
    const auto pin = static_cast<Pin>(index);
    if ((bound & floating & mask_of(pin)) != 0) levels.set(pin, Logic::Z);
    if ((bound & undefined & mask_of(pin)) != 0) levels.set(pin, Logic::X);
  }
  return levels;
}

void ScLcd::react() {
  const Time now = sc_now();
  lcd_->set_pins(now, read_ports());
  const Drive& drive = lcd_->drive();
  if (is_bound(db_o)) db_o->write(drive.db);
  if (is_bound(db_oe)) db_oe->write(drive.db_driven != 0);
  if (is_bound(sda_o)) sda_o->write(!drive.sda_low);
  if (const std::optional<Time> next = lcd_->next_drive_change()) {
    wake_.notify(to_sc_time(*next - now));
  }
}

std::vector<std::string> ScLcd::screen() {
  lcd_->advance(sc_now());
  return lcd_->screen().text();
}

}  // namespace lcdsim
