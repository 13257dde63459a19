#include "models/lcd.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/ports/front_end.h"
#include "models/ports/pin_delays.h"
#include "models/ports/read_driver.h"

namespace lcdsim {

class Lcd::Parts {
 public:
  explicit Parts(LcdSetup lcd_setup) : setup(std::move(lcd_setup)), wires(setup.delays) {
    start_from(setup.start);
  }

  void start_from(const StartState& state) {
    start = state;
    const Corner& corner = setup.corner;
    controllers.clear();
    for (int index = 0; index < corner.module.controllers(); ++index) {
      controllers.emplace_back(corner.limits, start,
                               make_extension(corner.module.instructions, corner.vdd));
    }
    front_end = make_front_end(setup, start, controllers);
    wires = PinDelays(setup.delays);
  }

  /// Acts on the arrivals before `time`, and on the changes of drive up to it.
  void run_until(Time time) {
    for (auto next = wires.next_arrival(); next && *next < time; next = wires.next_arrival()) {
      drive_until(*next);
      if (const std::optional<Pins> pins = wires.receive()) react(*next, *pins);
    }
    drive_until(time);
  }

  std::optional<Time> next_drive_change() const {
    return setup.recorded ? std::nullopt : front_end->next_drive_change(driven_until_);
  }

  const LcdSetup setup;
  StartState start;
  PinDelays wires;
  std::vector<Controller> controllers;
  std::unique_ptr<FrontEnd> front_end;
  std::vector<LcdListener*> listeners;
  Drive drive;
  Time now = Time::min();
  Time may_answer_until = Time::min();  ///< Pins that arrive later than this select a write.
  bool reading = false;

 private:
  void drive_until(Time time) {
    for (auto next = next_drive_change(); next && *next <= time; next = next_drive_change()) {
      driven_until_ = *next;
      drive = front_end->drive_at(*next);
      for (LcdListener* listener : listeners) listener->on_drive(*next, drive);
    }
  }

  void react(Time time, const Pins& pins) {
    reaction_.pins = pins;
    reaction_.events.clear();
    reaction_.transfers.clear();
    const std::optional<bool> was_lit = front_end->backlight();
    front_end->step(time, reaction_);
    for (LcdListener* listener : listeners) listener->on_pins(time, reaction_.pins);
    for (const SerialEvent& event : reaction_.events) {
      for (LcdListener* listener : listeners) listener->on_serial(event);
    }
    for (Transfer& transfer : reaction_.transfers) carry_out(transfer);
    if (front_end->backlight() == was_lit) return;
    for (LcdListener* listener : listeners) listener->on_backlight(time);
  }

  void carry_out(Transfer& transfer) {
    Controller& controller = controllers[static_cast<std::size_t>(transfer.controller)];
    transfer.before = controller.registers();
    transfer.busy_since = controller.busy_since();
    transfer.ready_at = controller.ready_at();
    transfer.dropped =
        setup.drop_when_busy && !is_read(transfer.access) && controller.busy(transfer.start);
    if (!transfer.dropped) controller.execute(transfer.time, transfer.access, transfer.byte);
    for (LcdListener* listener : listeners) listener->on_transfer(transfer);
  }

  Reaction reaction_;
  Time driven_until_ = Time::min();
};

Lcd::Lcd(LcdSetup setup) : parts_(std::make_unique<Parts>(std::move(setup))) {}
Lcd::~Lcd() = default;

void Lcd::attach(LcdListener& listener) { parts_->listeners.push_back(&listener); }

void Lcd::set_pins(Time time, const Pins& pins) {
  if (time < parts_->now) {
    throw Error(fmt::format("time runs backwards: pins were set at {} after {}", instant(time),
                            instant(parts_->now)));
  }
  advance(time);
  parts_->wires.send(time, pins);
  const bool reading = pins[Pin::Rw] == Logic::High;
  if (std::exchange(parts_->reading, reading) && !reading) {
    const auto& delays = setup().delays;
    parts_->may_answer_until = time + *std::max_element(delays.begin(), delays.end());
  }
}

void Lcd::advance(Time time) {
  if (time <= parts_->now) return;
  if (time > kLatestTime) throw Error("time is past the limit of 50 days");
  parts_->now = time;
  parts_->run_until(time);
}

void Lcd::finish(Time time) {
  advance(time);
  while (const std::optional<Time> next = parts_->wires.next_arrival()) advance(*next + kResponse);
}

void Lcd::rejoin(Time time, const StartState& start) {
  finish(time);
  parts_->now = time;
  parts_->start_from(start);
  for (LcdListener* listener : parts_->listeners) listener->on_gap();
}

const Drive& Lcd::drive() const { return parts_->drive; }

std::optional<Time> Lcd::next_drive_change() const {
  const std::optional<Time> planned = parts_->next_drive_change();
  const std::optional<Time> arrival = parts_->wires.next_arrival();
  // Writes are never answered, so a caller need not come back for each of their edges.
  const bool may_answer = arrival && (is_i2c(setup().corner.bus) || parts_->reading ||
                                      *arrival <= parts_->may_answer_until);
  if (!may_answer) return planned;
  return std::min(planned.value_or(Time::max()), *arrival + kResponse);
}

const LcdSetup& Lcd::setup() const { return parts_->setup; }

const StartState& Lcd::start() const { return parts_->start; }

const std::vector<Controller>& Lcd::controllers() const { return parts_->controllers; }

bool Lcd::between_nibbles(int controller) const {
  return parts_->front_end->between_nibbles(controller);
}

std::optional<std::uint8_t> Lcd::i2c_address() const { return parts_->front_end->i2c_address(); }

std::optional<bool> Lcd::backlight() const { return parts_->front_end->backlight(); }

Screen Lcd::screen() const {
  Screen shown = draw_screen(setup().corner.module, controllers());
  shown.backlight = backlight();
  return shown;
}

Pins resolve(const Pins& master, const Drive& drive, Bus bus) {
  Pins wires = master;
  const auto meet = [&](Pin pin, bool level) {
    const bool agree = master[pin] == Logic::Z || master[pin] == to_logic(level);
    wires.set(pin, agree ? to_logic(level) : Logic::X);
  };
  for (int line = 0; drive.db_driven >> line != 0; ++line) {
    if ((drive.db_driven >> line & 1) != 0)
      meet(static_cast<Pin>(line), (drive.db >> line & 1) != 0);
  }
  if (drive.sda_low) meet(Pin::Sda, false);
  for (const Pin pin : {Pin::Scl, Pin::Sda}) {
    if (is_i2c(bus) && wires[pin] == Logic::Z) wires.set(pin, Logic::High);
  }
  return wires;
}

}  // namespace lcdsim
