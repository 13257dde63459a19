// Finds a design's top, and all that it needs, in sources of either language.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "sim/hdl/verilog/hierarchy.h"
#include "sim/hdl/verilog/preprocessor.h"
#include "sim/hdl/vhdl/library.h"

namespace lcdsim {

/// Gathers a design's modules from its Verilog and VHDL. All that it does may throw Error.
class Gatherer {
 public:
  using Generics = std::map<std::string, std::string>;

  /// All three must outlive it.
  Gatherer(const Sources& sources, const std::filesystem::path& scratch, SourceNames& names);

  std::string find_top() const;
  /// Whether that top is VHDL. Ask before complete().
  bool is_entity(const std::string& top) const;
  /// Adds entities and the files of modules until the top has all that it instantiates, or no more
  /// can be found. The generics are for a top in VHDL.
  void complete(const std::string& top, const Generics& generics);

  /// Every file that was read, and those that the strings of `units` name, which the design may
  /// read as it runs.
  std::vector<std::filesystem::path> files(const std::vector<Unit>& units) const;
  const Hierarchy& hierarchy() const { return hierarchy_; }
  const Preprocessor& verilog() const { return verilog_; }
  const VhdlLibrary& vhdl() const { return vhdl_; }
  /// About the entities that complete() has added.
  const std::vector<Doubt>& vhdl_doubts() const { return vhdl_doubts_; }

 private:
  void reread();
  std::vector<TopCandidate> candidates() const;
  bool supply(const std::string& name, const Generics& generics);

  const Sources& sources_;
  const std::filesystem::path& scratch_;
  SourceNames& names_;
  Preprocessor verilog_;
  VhdlLibrary vhdl_;
  std::vector<Unit> written_;  ///< In Verilog.
  std::vector<Unit> synthesized_;
  std::vector<Doubt> vhdl_doubts_;
  Hierarchy hierarchy_{{}};
};

}  // namespace lcdsim
