// Puts together the ports that a bus needs.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "models/lcd_setup.h"
#include "models/ports/events.h"

namespace lcdsim {

/// What the ports made of one instant.
struct Reaction {
  Pins pins;  ///< With a backpack's outputs.
  std::vector<SerialEvent> events;
  std::vector<Transfer> transfers;  ///< Not yet carried out.
};

/// The ports that stand between one kind of bus and the controllers.
class FrontEnd {
 public:
  virtual ~FrontEnd() = default;

  /// Acts on `reaction.pins`, the levels from `now` on, and fills in the rest of it.
  virtual void step(Time now, Reaction& reaction) = 0;

  /// What the master gets back at `time`, which is not before the last step.
  virtual Drive drive_at(Time /*time*/) const { return {}; }
  virtual std::optional<Time> next_drive_change(Time /*after*/) const { return std::nullopt; }

  virtual bool between_nibbles(int /*controller*/) const { return false; }
  virtual std::optional<std::uint8_t> i2c_address() const { return std::nullopt; }
  virtual std::optional<bool> backlight() const { return std::nullopt; }
};

/// The controllers must stay where they are for as long as it lives.
std::unique_ptr<FrontEnd> make_front_end(const LcdSetup& setup, const StartState& start,
                                         std::vector<Controller>& controllers);

}  // namespace lcdsim
