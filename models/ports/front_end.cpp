#include "models/ports/front_end.h"

#include <algorithm>

#include "models/ports/backpack.h"
#include "models/ports/i2c_target.h"
#include "models/ports/parallel_port.h"
#include "models/ports/rw1063_serial.h"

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

/// What the RW1063's own target and a backpack have in common.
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

class Rw1063I2cFrontEnd : public I2cFrontEnd {
 public:
  explicit Rw1063I2cFrontEnd(const LcdSetup& setup) : I2cFrontEnd(setup, false) {}

  void step(Time now, Reaction& reaction) override {
    step_target(now, reaction, 0xFF);
    for (const SerialEvent& event : reaction.events) add(reaction, framing_.take(event));
  }

 private:
  ControlByteFraming framing_;
};

class BackpackFrontEnd : public I2cFrontEnd {
 public:
  BackpackFrontEnd(const LcdSetup& setup, const StartState& start,
                   std::vector<Controller>& controllers)
      : I2cFrontEnd(setup, true),
        backpack_(make_backpack(setup.corner.bus)),
        wiring_(setup.backpack),
        behind_(setup, start, controllers),
        recorded_(setup.recorded) {}

  void step(Time now, Reaction& reaction) override {
    step_target(now, reaction, backpack_->answer(wiring_.pulled_low(behind_.drive_at(now))));
    for (const SerialEvent& event : reaction.events) {
      if (event.kind == SerialEvent::Kind::ByteRead && recorded_) {
        const std::optional<std::uint8_t> levels = backpack_->levels_in(event.byte);
        if (levels) behind_.first_port().observe(wiring_.db_of(*levels));
      }
      backpack_->take(event);
    }
    wiring_.apply(backpack_->outputs(), reaction.pins);
    behind_.step(now, reaction);
  }

  bool between_nibbles(int controller) const override {
    return behind_.between_nibbles(controller);
  }

 private:
  std::unique_ptr<Backpack> backpack_;
  BackpackPins wiring_;
  ParallelFrontEnd behind_;
  bool recorded_;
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
  if (has_backpack(bus)) return std::make_unique<BackpackFrontEnd>(setup, start, controllers);
  switch (info(bus).link) {
    case Link::I2c: return std::make_unique<Rw1063I2cFrontEnd>(setup);
    case Link::Spi: return std::make_unique<SpiFrontEnd>();
    case Link::Parallel: break;
  }
  return std::make_unique<ParallelFrontEnd>(setup, start, controllers);
}

}  // namespace lcdsim
