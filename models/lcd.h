// A whole module, from its pins to its glass, driven by timestamped pin changes.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "models/glass/screen.h"
#include "models/lcd_setup.h"
#include "models/ports/events.h"

namespace lcdsim {

class Lcd {
 public:
  explicit Lcd(LcdSetup setup);
  ~Lcd();

  /// The listener must outlive every later call that moves time on.
  void attach(LcdListener& listener);

  /// The pins from `time` on. Calls for one instant replace each other, so the module acts on an
  /// instant only once time has passed it. Throws Error if time runs backwards.
  void set_pins(Time time, const Pins& pins);
  /// Acts on every instant before `time`, and brings drive() up to `time`.
  void advance(Time time);
  /// Acts on all that is left. No pin may move after this.
  void finish(Time time);
  /// A recording has a gap that began at `time`: the module is next seen in the given state.
  void rejoin(Time time, const StartState& start);

  const Drive& drive() const;
  /// When drive() may next change with no further pin change: call advance() then.
  std::optional<Time> next_drive_change() const;

  const LcdSetup& setup() const;
  /// The state in which it was found: at the start, or after the last gap.
  const StartState& start() const;
  const std::vector<Controller>& controllers() const;
  /// Whether a controller has had the first half of a byte and waits for the second.
  bool between_nibbles(int controller) const;
  /// The I2C address that the module answers, once that is settled.
  std::optional<std::uint8_t> i2c_address() const;
  /// Whether the backlight is on, where a backpack switches it.
  std::optional<bool> backlight() const;
  Screen screen() const;

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

/// The levels on the wires while the master drives `master` and the module `drive`: X where they
/// fight, and high on an I2C line that nobody pulls low.
Pins resolve(const Pins& master, const Drive& drive, Bus bus);

}  // namespace lcdsim
