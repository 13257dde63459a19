// Outputs that are no pin of the wiring, and yet would matter to an LCD on the board.
#pragma once

#include "sim/discovery/discovery.h"
#include "sim/discovery/traffic/traces.h"

namespace lcdsim::discovery {

struct SideOutput {
  enum class Kind : std::uint8_t {
    Power,   ///< `LCD_ON`, which must be high.
    Read,    ///< `lcd_rd`, which may be R/W, and does no harm while it is low.
    Enable,  ///< `lcd2_e`: a second display, if it strobes.
  };

  Kind kind;
  Line line;

  /// Whether nothing that it does later can change what is said of it.
  bool is_settled(const Traces& traces) const;
};

/// Those that have such a name, in the scope of one of `enables`.
std::vector<SideOutput> side_outputs(const Signals& signals, const Lines& enables);

/// What is wrong with leaving them out of `wiring`. The user has said that `unwired` are not there.
std::vector<RuleCheck> check_unused(const std::vector<SideOutput>& outputs, const Wiring& wiring,
                                    PinMask unwired, const Traces& traces, const Signals& signals);

}  // namespace lcdsim::discovery
