// What a design does and leaves undone, which decides the shortcuts that its simulation may take.
#pragma once

#include <string>
#include <vector>

#include "sim/hdl/tree/dataflow.h"

namespace lcdsim {

struct PortTraits {
  Signal signal;
  bool has_range = false;
  bool may_float = false;
  std::string undriven;            ///< As undriven_bits() gives it.
  bool only_rises_matter = false;  ///< It is an input that does nothing but clock on its rises.
};

/// A form that the tree does not know counts as doing anything.
struct DesignTraits {
  std::vector<PortTraits> ports;
  bool has_delays = false;
  bool reads_time = false;
  /// It has state outside its variables' bits: a string, a file, `$random`, a waiting process.
  bool has_hidden_state = false;
  /// Some register is clocked by another signal than an input itself.
  bool has_derived_clock = false;
};

/// `taps` are the paths of the inner signals that are watched.
DesignTraits traits_of(const Dataflow& flow, const std::vector<std::string>& taps);

}  // namespace lcdsim
