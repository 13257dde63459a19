// The skew that a design's pins can bear, and the constraints that keep to it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/signoff/row.h"

namespace lcdsim {

/// How far a pin's delay may differ from that of the strobe which latches it. A side that the run
/// never measured has no bound; a negative one is a violation already.
struct Skew {
  std::string pin;
  std::string strobe;
  std::vector<std::string> ports;  ///< The design's names for them.
  std::vector<std::string> strobe_ports;
  std::optional<Time> early;
  std::optional<Time> late;
};

/// From the nominal run's least setups and holds, against the longest limits of any corner in
/// `rows`.
std::vector<Skew> bearable_skews(const std::vector<SignoffRow>& rows);

/// Constraints that keep each pair within its skew.
std::string sdc_constraints(const std::vector<Skew>& skews, const std::string& design);

}  // namespace lcdsim
