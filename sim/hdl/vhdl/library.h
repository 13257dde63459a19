// A design's VHDL files, and the copies of them that GHDL reads.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/hdl/doubt.h"
#include "sim/hdl/source_names.h"
#include "sim/hdl/verilog/hierarchy.h"
#include "sim/hdl/vhdl/scan.h"

namespace lcdsim {

bool is_vhdl(const std::filesystem::path& file);

/// How GHDL reads a design: `ghdl -c OPTIONS FILES -r ENTITY` in the library's folder simulates it.
struct GhdlInput {
  std::vector<std::string> options;  ///< The standard, and what makes GHDL as lenient as vendors.
  std::vector<std::string> files;    ///< Their order does not matter to `ghdl -c`.
};

/// A design's VHDL files, which GHDL synthesizes to Verilog. Names are taken in any letter case.
class VhdlLibrary {
 public:
  /// GHDL works in `folder`. Both must outlive this object.
  VhdlLibrary(const std::filesystem::path& folder, SourceNames& names);

  void add(const std::filesystem::path& path);
  const std::vector<std::filesystem::path>& files() const { return paths_; }

  std::vector<std::string> entities() const;
  bool has(const std::string& entity) const { return find(entity) != nullptr; }
  /// Whether an entity that is not a testbench instantiates it.
  bool instantiates(const std::string& name) const;
  /// The entities with ports that nothing but a testbench instantiates.
  std::vector<TopCandidate> roots() const;

  /// Writes the copies that GHDL reads, and finds the standard in which `entity` is legal. Throws
  /// Error, with the user's file and line, if there is none.
  GhdlInput analyse(const std::string& entity) const;
  /// A Verilog module called `entity`. Components with no entity are looked for among `foreign`.
  /// Adds to `doubts`. Throws Error, or Unsupported if the design is legal.
  Tokens synthesize(const std::string& entity, const std::map<std::string, std::string>& generics,
                    const std::vector<Unit>& foreign, std::vector<Doubt>& doubts) const;

 private:
  const EntityOutline* find(const std::string& entity) const;
  /// The aliases of the files that `entity` may need. No other can stop it or change it.
  std::set<std::string> needed_by(const std::string& entity) const;
  /// Writes the copies of those that GHDL reads, and returns their names.
  std::vector<std::string> write_copies(const std::string& entity) const;

  const std::filesystem::path& folder_;
  SourceNames& names_;
  std::vector<std::filesystem::path> paths_;
  std::map<std::string, VhdlFile> files_;  ///< By alias.
};

}  // namespace lcdsim
