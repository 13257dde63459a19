#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/commands/command.h"
#include "sim/discovery/wiring.h"
#include "sim/source/engine.h"
#include "sim/source/stimulus.h"

namespace lcdsim {

/// The board around a design: what drives its inputs, and how the module is wired to it.
struct Hookup {
  Stimulus stimulus;  ///< It also holds every inout that is not a pin, at its idle level.
  Wiring wiring;
  std::vector<std::string> chosen;  ///< For Subject::chosen: "--reset rst_n=low".
  std::vector<std::string> notes;   ///< For Subject::notes: the inputs that are held, and so on.
  /// Set if other ways to drive the inputs have been tried already: what that has to suggest.
  std::optional<std::vector<std::string>> suggestions = {};
};

/// The likeliest hookup, from --clock, --reset, --drive, --pin, --bus and --module, then from the
/// ports' names. It simulates only if those leave the clock, the pins or the bus open.
/// Throws Error if there is no reading, or two.
Hookup plan_hookup(const Engine& design, const Arguments& arguments);

/// What came of trying other hookups.
struct SecondLook {
  std::optional<Hookup> better;     ///< One under which the design drives an LCD.
  std::vector<std::string> advice;  ///< If none: what moved, and what to try.
};

/// For when a run of `ran_for` under `tried` wrote no text: tries other ways to drive the inputs
/// that no flag has fixed. Another reset makes a better hookup. An input that starts the design is
/// only advised, since whether anything on the board sets it is for the user to say.
/// Once `given_up` holds, no other trial is begun and nothing is found.
SecondLook look_again(const Engine& design, const Arguments& arguments, const Hookup& tried,
                      Time ran_for, const std::function<bool()>& given_up);

}  // namespace lcdsim
