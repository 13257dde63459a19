// The I/O ports, in place of simavr's, which know neither a floating pin nor the input
// synchroniser.
#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "sim/firmware/simavr/core.h"

namespace lcdsim::avr {

/// How a peripheral takes a pin from its port. What is left out stays with DDRx or PORTx.
struct Override {
  std::optional<bool> drives = {};
  std::optional<bool> high = {};
};

class Ports : public Peripheral {
 public:
  Ports(Core& core, Host& host, const Family& family);

  /// These take effect at the end of the current write, or with publish().
  void override_pin(PortPin pin, const Override& by);
  /// The pins that carry a waveform which is not modelled, if they are outputs.
  void set_unknown(const PortMasks& pins);
  /// Reports the pins that have changed.
  void publish(const Origin& origin);

  /// The pin's bits in DDRx and PORTx.
  bool is_output(PortPin pin) const;
  bool is_set(PortPin pin) const;
  /// The pin whose bit in PORTx this is.
  std::optional<PortPin> pin_of(avr_regbit_t bit) const;

  /// What the synchroniser gives in this cycle: the level half a cycle before it began.
  bool sample(PortPin pin) { return sample(ports_[pin.port], pin.mask()) != 0; }
  /// Counts the samples that the LCD could have had a part in.
  std::uint64_t watched_samples() const { return watched_samples_; }
  /// Whether the LCD could raise an interrupt, so that the chip must not run ahead.
  bool listens() const { return has_listener_ && is_any_listener_watched(); }
  /// Whether a sample in this cycle would miss a change at its start.
  bool has_just_changed() const;

  void reset() override;
  void after_write(std::uint16_t address) override;

 private:
  struct Drive {
    std::uint8_t driven = 0;
    std::uint8_t high = 0;  ///< Where it is not driven, the pull-up.
    std::uint8_t unknown = 0;
  };

  struct Port {
    avr_ioport_t* module = nullptr;  ///< Null if the chip lacks it.
    std::uint8_t index = 0;
    std::uint8_t own_direction = 0, direction = 0;  ///< Where overrides rule, and what they say.
    std::uint8_t own_level = 0, level = 0;
    std::uint8_t unknown = 0;
    std::uint8_t heard = 0, heard_high = 0;  ///< The pins that have had an Input.
    Drive drive, earlier;
    Cycle changed_at = kNever;
    std::uint8_t raised = 0;  ///< The levels that simavr's interrupts were last told.

    std::uint8_t levels(const Drive& under) const;
  };

  struct Listener {
    avr_regbit_t enable;
    const Port* port;
    const std::uint8_t* mask;
  };

  void add(avr_ioport_t& module, bool toggles);
  void find_listeners();
  bool is_any_listener_watched() const;
  bool is_stale(const Port& port) const;
  Drive drive_of(const Port& port) const;
  void publish(Port& port, const Origin& origin);
  std::uint8_t sample(Port& port, std::uint8_t mask);
  void expect(const Input& input);
  void take_inputs();
  void raise_interrupts(Port& port);

  Core& core_;
  Host& host_;
  std::array<Port, kPortCount> ports_;
  std::vector<Port*> present_;
  std::vector<Listener> listeners_;
  bool has_listener_ = false;   ///< One of them is enabled.
  std::bitset<0x200> enables_;  ///< The registers that say so.
  avr_extint_t* external_ = nullptr;
  std::deque<Input> inputs_;  ///< Those to come, in order.
  Alarm input_alarm_;
  std::uint64_t watched_samples_ = 0;
};

}  // namespace lcdsim::avr
