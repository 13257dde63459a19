// The Verilog and the C++ that join a design's ports to lcdsim.
#pragma once

#include <string>
#include <vector>

#include "sim/hdl/tree/traits.h"

namespace lcdsim {

/// The generated top above the user's. It gives the ports plain names, and splits each one that can
/// float into its level and its enables, which Verilator does not do for a top-level port.
struct Wrapper {
  static constexpr const char* kModule = "lcdsim_top";
  /// The scope that holds the instance of the user's top module.
  static constexpr const char* kScope = "lcdsim_top.pads";
  /// An input that rises once the logic has settled at time zero.
  static constexpr const char* kPowered = "lcdsim_top.powered";

  std::string top;
  std::vector<std::string> parameters;  ///< NAME=VALUE, each a Verilog literal.
  DesignTraits traits;
  std::vector<std::string> taps;
  bool traced = false;

  std::string verilog() const;
  /// The macros that tell embedded/model.inc which shortcuts it may take.
  std::string definitions() const;
  /// The C++ tables through which embedded/model.inc offers the ports.
  std::string tables() const;
};

}  // namespace lcdsim
