// One controller's E, RS, R/W and DB pins: it turns pulses into bytes.
#pragma once

#include <optional>

#include "models/lcd_setup.h"
#include "models/ports/enable_pulse.h"
#include "models/ports/events.h"
#include "models/ports/read_driver.h"
#include "models/ports/recorded_chip.h"

namespace lcdsim {

class ParallelPort {
 public:
  ParallelPort(const LcdSetup& setup, const StartState& start, Controller& controller, int index);

  /// Acts on one instant. Returns the byte that it completes, for the controller to carry out.
  std::optional<Transfer> step(Time now, const Pins& before, const Pins& after);

  /// In a recording of a backpack: what the master has read of DB during this pulse.
  void observe(std::uint8_t db) { observed_ = db; }

  const ReadDriver& driver() const { return driver_; }
  bool between_nibbles() const { return first_half_.has_value(); }

 private:
  /// What one pulse carried, on DB7..DB0.
  struct Latched {
    Time fall{};
    std::optional<Access> access;  ///< None for a half that came before the run began.
    std::uint8_t db = 0;
    std::optional<std::uint8_t> recorded;
  };

  void begin_read(Time now, Access access);
  Latched latch(Time now, const Pins& pins);
  Transfer complete(const Latched& last);
  std::uint8_t lines() const;

  Controller* controller_;
  int index_;
  PinMask wired_;
  bool bus_is_recorded_;
  bool joined_blind_;  ///< Nothing is known of the half that came before the run began.
  ReadDriver driver_;
  RecordedChip recorded_chip_;

  EnablePulse pulse_;
  std::optional<Latched> first_half_;
  Time read_began_{};
  std::uint8_t read_byte_ = 0;
  std::uint8_t read_db_ = 0;  ///< The part of `read_byte_` that this pulse shows.
  std::optional<std::uint8_t> observed_;
};

}  // namespace lcdsim
