// The ways in which a board might drive the inputs that no flag has fixed.
#pragma once

#include "models/base/text.h"
#include "sim/discovery/discovery.h"
#include "sim/discovery/flags/given.h"
#include "sim/discovery/names/input_name.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {

struct InputPlan {
  enum class Kind : std::uint8_t {
    Guess,       ///< Of clocks and resets. It is taken if it gives good traffic.
    OtherLevel,  ///< A reset whose name gives no level, as active low. Any traffic bears it out.
    Advice,      ///< A start input is set, say. Whether the board does so is for the user to tell.
  };

  Stimulus chosen;
  Kind kind = Kind::Guess;
};
using InputPlans = std::vector<InputPlan>;
using Clocks = std::vector<ClockInput>;

class Inputs {
 public:
  /// The inputs of `pins` are the module's, and are left alone. Throws Error for a bad flag, and
  /// where a clock is needed and nothing gives its frequency.
  Inputs(const Engine& design, const BoardSpec& board, const Lines& pins);

  /// Whether flags and names give the clock, and give the reset or leave no likely one.
  bool named() const;
  bool has_reset_flag() const { return !given_.stimulus.resets.empty(); }
  /// The first is what the names say.
  InputPlans likely_plans() const;
  /// For a design that stays silent under all of those: any bit as its reset or as its clock.
  InputPlans unlikely_plans() const;
  /// If nothing is a reset yet, the inputs that might be, the likeliest first.
  std::vector<Input> possible_resets(const Stimulus& chosen) const;

  /// The flags' stimulus, the plan's, and every other input at its idle level. An inout of one
  /// bit is pulled up unless it is among `loose`.
  Stimulus stimulus(const InputPlan& plan, const Wires& loose) const;
  /// What the user should know of a plan: the inputs that it holds, and what it assumes.
  std::vector<std::string> notes(const InputPlan& plan) const;
  /// Whether each reset is active at the level that its name says.
  std::vector<RuleCheck> check_resets(const Stimulus& stimulus) const;

 private:
  std::vector<Input> free_inputs(std::initializer_list<Use> uses,
                                 const Stimulus& chosen = {}) const;
  std::vector<Clocks> ways_to_clock(bool keeps_time) const;
  InputPlans reset_levels(const Clocks& clocks) const;
  InputPlans plans_on(const Clocks& clocks) const;
  InputPlans on_other_clocks(Use use, bool beside_named) const;
  std::string held(const InputPlan& plan) const;
  std::string name_of(const Input& input) const { return printable(wire_name(input.wire, ports_)); }
  Input input_on(PortBits bit) const;
  bool has_named_clock() const { return !free_inputs({Use::Clock}).empty(); }

  const Signals& ports_;
  GivenInputs given_;
  std::vector<Input> inputs_;
  std::vector<Clocks> ways_to_clock_;
};

/// An input at its active or its idle level, from some time on.
inline DriveInput drive(const Input& input, bool active, Time at = {}) {
  return {bits_of(input.wire), active != input.idles_high ? 1U : 0U, at};
}

}  // namespace lcdsim::discovery
