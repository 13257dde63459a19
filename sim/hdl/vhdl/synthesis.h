// The way from VHDL to the fast engine: GHDL's parse tree, its netlist, a circuit, and Verilog.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/source_names.h"
#include "sim/hdl/verilog/unit.h"

namespace lcdsim::vhdl {

struct SynthesisJob {
  std::string entity;
  std::map<std::string, std::string> generics;
  std::filesystem::path folder;
  std::vector<std::string> files;  ///< The copies in that folder.
};

struct Synthesized {
  std::string verilog;  ///< One module, called as the entity is.
  std::vector<Doubt> doubts;
};

/// Components with no entity are looked for among `foreign`. Nothing if the files are legal in no
/// standard. Throws Unsupported.
std::optional<Synthesized> synthesize(const SynthesisJob& job, const std::vector<Unit>& foreign,
                                      const SourceNames& names);

}  // namespace lcdsim::vhdl
