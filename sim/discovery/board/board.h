#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/discovery/board/given_inputs.h"
#include "sim/discovery/board/input_name.h"

namespace lcdsim::discovery {

/// One way to drive the inputs that no flag has fixed.
struct Setting {
  enum class Kind : std::uint8_t {
    Named,       ///< As the names say.
    OtherLevel,  ///< A reset whose name gives no level, the other way round.
    Reset,       ///< Any other reset, which only good traffic can bear out.
    Operated,    ///< Someone starts the design: an input is switched on, or a button pressed.
  };

  Stimulus chosen;
  Kind kind = Kind::Named;
};

/// A design's inputs, and the ways in which a board might drive them.
class Board {
 public:
  /// `heard` are the inputs that belong to the module's pins. Throws Error for a bad flag, and
  /// where a clock is needed and nothing gives its frequency.
  Board(const Signals& ports, const BoardSpec& board, bool keeps_time, const Wires& heard);

  /// Whether flags and names give the clock, and give the reset or leave no input that could be it.
  bool named() const;
  bool knows_clock() const { return clockings_.size() == 1; }
  bool has_reset_flag() const { return !given_.stimulus.resets.empty(); }
  /// The likeliest first; never none.
  std::vector<Setting> settings() const;
  /// If `setting` has no reset, the inputs that might be one.
  std::vector<Input> possible_resets(const Setting& setting) const;

  /// The flags' stimulus, the setting's, and every other input at its idle level. An inout of one
  /// bit is pulled up unless it is among `loose`.
  Stimulus stimulus(const Setting& setting, const Wires& loose) const;
  /// What the user should know of a setting: the inputs that it holds, and what it assumes.
  std::vector<std::string> notes(const Setting& setting) const;

 private:
  std::vector<Input> free_inputs(std::initializer_list<Use> uses) const;
  std::vector<Input> controls(const Stimulus& chosen) const;
  std::vector<std::vector<ClockInput>> find_clockings(bool keeps_time) const;
  std::vector<Setting> settings_on(const std::vector<ClockInput>& clocks) const;
  std::string held(const Setting& setting) const;

  const Signals* ports_;
  GivenInputs given_;
  std::vector<Input> inputs_;
  std::vector<std::vector<ClockInput>> clockings_;  ///< The ways to place the clock.
};

}  // namespace lcdsim::discovery
