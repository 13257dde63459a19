#include "models/ports/front_end.h"

#include <algorithm>
#include <utility>

#include "models/ports/backpack.h"
#include "models/ports/i2c_target.h"
#include "models/ports/parallel_port.h"
#include "models/ports/rw1063_serial.h"
#include "models/ports/shift_port.h"

namespace lcdsim {
namespace {

/// A whole nanosecond, so that a waveform of the bus needs no finer timescale.
constexpr Time kSdaResponse = std::chrono::nanoseconds(1);

void add(Reaction& reaction, const std::optional<Transfer>& transfer) {
  if (transfer) reaction.transfers.push_back(*transfer);
}

class ParallelFrontEnd : public FrontEnd {
 public:
  ParallelFrontEnd(const LcdSetup& setup, const StartState& start,
                   std::vector<Controller>& controllers) {
    for (Controller& controller : controllers) {
      ports_.emplace_back(setup, start, controller, static_cast<int>(ports_.size()));
    }
  }

  void step(Time now, Reaction& reaction) override {
    for (ParallelPort& port : ports_) {
      add(reaction, port.step(now, before_.value_or(reaction.pins), reaction.pins));
    }
    before_ = reaction.pins;
  }

  Drive drive_at(Time time) const override {
    const ReadDriver& first = ports_.front().driver();
    const ReadDriver& last = ports_.back().driver();
    const Drive a = first.at(time);
    const Drive b = last.at(time);
    if ((a.db_driven != 0) != (b.db_driven != 0)) return a.db_driven != 0 ? a : b;
    if (a.db_driven == 0) return first.began() > last.began() ? a : b;
    return {static_cast<std::uint8_t>(a.db & b.db),
            static_cast<std::uint8_t>(a.db_driven | b.db_driven), false};
  }

  std::optional<Time> next_drive_change(Time after) const override {
    const std::optional<Time> a = ports_.front().driver().next_change_after(after);
    const std::optional<Time> b = ports_.back().driver().next_change_after(after);
    return a && b ? std::min(a, b) : std::max(a, b);
  }

  bool between_nibbles(int controller) const override {
    return ports_.at(static_cast<std::size_t>(controller)).between_nibbles();
  }

  ParallelPort& first_port() { return ports_.front(); }

 private:
  std::vector<ParallelPort> ports_;
  std::optional<Pins> before_;
};

/// What a controller's own target and a backpack have in common.
class I2cFrontEnd : public FrontEnd {
 public:
  I2cFrontEnd(const LcdSetup& setup, bool readable) : target_(setup, readable) {}

  Drive drive_at(Time time) const override {
    Drive drive;
    drive.sda_low = time < changes_at_ ? !target_.pulls_sda() : target_.pulls_sda();
    return drive;
  }

  std::optional<Time> next_drive_change(Time after) const override {
    return after < changes_at_ ? std::optional(changes_at_) : std::nullopt;
  }

  std::optional<std::uint8_t> i2c_address() const override { return target_.address(); }

 protected:
  void step_target(Time now, Reaction& reaction, std::uint8_t to_send) {
    const bool pulled = target_.pulls_sda();
    target_.step(now, reaction.pins, to_send, reaction.events);
    if (target_.pulls_sda() != pulled) changes_at_ = now + kSdaResponse;
  }

 private:
  I2cTarget target_;
  Time changes_at_ = Time::min();
};

class OwnI2cFrontEnd : public I2cFrontEnd {
 public:
  explicit OwnI2cFrontEnd(const LcdSetup& setup) : I2cFrontEnd(setup, false) {}

  void step(Time now, Reaction& reaction) override {
    step_target(now, reaction, 0xFF);
    for (const SerialEvent& event : reaction.events) add(reaction, framing_.take(event));
  }

 private:
  ControlByteFraming framing_;
};

/// A backpack's chip, its wiring and the parallel port behind them, whatever the serial link.
class WiredBackpack {
 public:
  WiredBackpack(const LcdSetup& setup, const StartState& start,
                std::vector<Controller>& controllers)
      : chip_(make_backpack(setup.corner.bus, start.kind == StartState::Kind::MidStream)),
        wiring_(setup.backpack),
        behind_(setup, start, controllers),
        recorded_(setup.recorded) {}

  std::uint8_t answer(Time now) const {
    return chip_->answer(wiring_.pulled_low(behind_.drive_at(now)));
  }

  /// Acts on the reaction's serial events.
  void step(Time now, Reaction& reaction) {
    for (const SerialEvent& event : reaction.events) {
      if (event.kind == SerialEvent::Kind::ByteRead && recorded_) {
        const std::optional<std::uint8_t> db = wiring_.db_of(chip_->levels_in(event.byte));
        if (db) behind_.first_port().observe(*db);
      }
      chip_->take(event);
    }
    wiring_.apply(chip_->outputs(), reaction.pins);
    behind_.step(now, reaction);
  }

  bool between_nibbles() const { return behind_.between_nibbles(0); }
  std::optional<bool> backlight() const { return wiring_.backlight(chip_->outputs()); }

 private:
  std::unique_ptr<Backpack> chip_;
  BackpackPins wiring_;
  ParallelFrontEnd behind_;
  bool recorded_;
};

class I2cBackpackFrontEnd : public I2cFrontEnd {
 public:
  I2cBackpackFrontEnd(const LcdSetup& setup, WiredBackpack backpack)
      : I2cFrontEnd(setup, true), backpack_(std::move(backpack)) {}

  void step(Time now, Reaction& reaction) override {
    step_target(now, reaction, backpack_.answer(now));
    backpack_.step(now, reaction);
  }

  bool between_nibbles(int /*controller*/) const override { return backpack_.between_nibbles(); }
  std::optional<bool> backlight() const override { return backpack_.backlight(); }

 private:
  WiredBackpack backpack_;
};

class ShiftBackpackFrontEnd : public FrontEnd {
 public:
  explicit ShiftBackpackFrontEnd(WiredBackpack backpack) : backpack_(std::move(backpack)) {}

  void step(Time now, Reaction& reaction) override {
    step_shift_port(now, before_.value_or(reaction.pins), reaction.pins, reaction.events);
    before_ = reaction.pins;
    backpack_.step(now, reaction);
  }

  bool between_nibbles(int /*controller*/) const override { return backpack_.between_nibbles(); }
  std::optional<bool> backlight() const override { return backpack_.backlight(); }

 private:
  WiredBackpack backpack_;
  std::optional<Pins> before_;
};

class SpiFrontEnd : public FrontEnd {
 public:
  void step(Time now, Reaction& reaction) override {
    if (before_) add(reaction, port_.step(now, *before_, reaction.pins, reaction.events));
    before_ = reaction.pins;
  }

 private:
  SpiPort port_;
  std::optional<Pins> before_;
};

}  // namespace

std::unique_ptr<FrontEnd> make_front_end(const LcdSetup& setup, const StartState& start,
                                         std::vector<Controller>& controllers) {
  const Bus bus = setup.corner.bus;
  if (has_backpack(bus)) {
    WiredBackpack backpack(setup, start, controllers);
    if (is_i2c(bus)) return std::make_unique<I2cBackpackFrontEnd>(setup, std::move(backpack));
    return std::make_unique<ShiftBackpackFrontEnd>(std::move(backpack));
  }
  switch (info(bus).link) {
    case Link::I2c: return std::make_unique<OwnI2cFrontEnd>(setup);
    case Link::Spi: return std::make_unique<SpiFrontEnd>();
    case Link::Parallel: break;
  }
  return std::make_unique<ParallelFrontEnd>(setup, start, controllers);
}

}  // namespace lcdsim
