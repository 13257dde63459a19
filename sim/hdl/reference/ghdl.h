// VHDL on GHDL's simulator.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "sim/hdl/reference/simulator.h"
#include "sim/hdl/vhdl/library.h"

namespace lcdsim::reference {

struct GhdlDesign {
  GhdlInput input;
  std::filesystem::path folder;  ///< Where the input's files are.
  std::string top;
  std::map<std::string, std::string> generics;
};

/// `names` must outlive the result. Throws Error.
std::unique_ptr<Simulator> read_for_ghdl(GhdlDesign design, const SourceNames& names);

}  // namespace lcdsim::reference
