#pragma once

#include <string>
#include <vector>

#include "sim/source/signal.h"

namespace lcdsim {

/// The generated top above the user's. It gives the ports plain names, and splits each one that can
/// float into its level and its enables, which Verilator does not do for a top-level port.
struct Wrapper {
  static constexpr const char* kModule = "lcdsim_top";
  /// The scope that holds the instance of the user's top module.
  static constexpr const char* kScope = "lcdsim_top.pads";

  std::string top;
  std::vector<std::string> parameters;  ///< NAME=VALUE, each a Verilog literal.
  std::vector<Signal> ports;
  bool outputs_may_float = false;
  bool has_taps = false;

  std::string verilog() const;
  /// The C++ tables through which embedded/model.inc offers the ports.
  std::string tables() const;
};

}  // namespace lcdsim
