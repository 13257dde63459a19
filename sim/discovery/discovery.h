// Finds which signal is which pin of the module and, for a design, what drives its inputs.
// There are three steps, a folder each: flags/, then names/, then traffic/ for what is still open.
// A recording is replayed to get the traffic; a design makes it in trials/.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "models/lcd_setup.h"
#include "sim/discovery/board_spec.h"
#include "sim/discovery/wiring.h"
#include "sim/source/engine.h"
#include "sim/source/recording.h"
#include "sim/source/rule_check.h"

namespace lcdsim {

/// What the user said. Whatever is left out is found.
struct DiscoveryRequest {
  BoardSpec board;
  std::optional<Bus> bus = {};
  std::optional<Module> module = {};
  std::optional<BackpackPins> backpack = {};
  std::optional<std::uint8_t> i2c_address = {};
  std::optional<Time> time_limit = {};  ///< How long the run is to be.
  /// Prints a board as flags on one line, for the messages that tell the user what to give.
  std::function<std::string(const BoardSpec&)> print = {};
};

/// The rules that discovery checks. The level of a reset counts only if the design then runs.
constexpr const char* kResetLevelRule = "reset-level";
constexpr const char* kUnusedOutputRule = "unused-output";

struct Discovery {
  Wiring wiring;
  /// For a design: every input, and each inout that is no pin at its idle level.
  Stimulus stimulus;
  BoardSpec chosen;  ///< What was added to the request's board. The bus is `wiring.bus`.
  std::vector<std::string> notes;
  /// Set if other ways to drive the inputs have been tried already: what that has to suggest.
  std::optional<std::vector<std::string>> suggestions = {};
  std::vector<RuleCheck> checks = {};  ///< Of the rules about the board, such as `reset-level`.
};

/// Plays the recording only as far as it must. Throws Error if no wiring fits, or two do.
Discovery discover(Recording& recording, const DiscoveryRequest& request);

/// Makes trial runs only if the request and the ports' names leave something open. Throws Error if
/// no wiring fits, or two do.
Discovery discover(const Engine& design, const DiscoveryRequest& request);

/// The most that a design does to an LCD, under any inputs that discovery tries.
enum class LcdUse : std::uint8_t { None, Transfers, Text };
/// For choosing among possible tops, so it needs no frequency. Throws Error for a bad flag.
LcdUse lcd_use(const Engine& design, DiscoveryRequest request,
               const std::function<bool()>& interrupted);

/// What came of trying other ways to drive the inputs.
struct Retry {
  std::optional<Discovery> better;  ///< One under which the design drives an LCD.
  std::vector<std::string> advice;  ///< If none: what moved, and what to try.
};

/// For when a run of `ran_for` under `tried` wrote no text. Another reset gives a better discovery.
/// An input that starts the design is only advised, since whether the board sets it is for the user
/// to say. Once `interrupted` holds, no other trial run is begun and nothing is found.
Retry retry_inputs(const Engine& design, const DiscoveryRequest& request, const Discovery& tried,
                   Time ran_for, const std::function<bool()>& interrupted);

}  // namespace lcdsim
