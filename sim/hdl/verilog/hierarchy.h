// Finds a design's top module and all that it needs.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/hdl/source_names.h"
#include "sim/hdl/verilog/unit.h"

namespace lcdsim {

/// Which modules a design has and how they use each other. It is read from the tokens, so that a
/// testbench or an unused module never reaches Verilator and cannot stop it.
class Hierarchy {
 public:
  explicit Hierarchy(std::vector<Unit> units);

  std::vector<std::string> modules() const;
  /// The modules with outputs that no module but a testbench instantiates.
  std::vector<const Unit*> roots() const;
  /// The words that `top` and the modules below it instantiate, and that are not modules here.
  std::set<std::string> undefined_below(const std::string& top) const;
  /// What `top` needs, in a valid order. Throws Error if one of its modules has two definitions.
  std::vector<Unit> needed_by(const std::string& top, const SourceNames& names) const;

 private:
  std::set<std::string> words_below(const std::string& top) const;
  const Unit& definition(const std::string& name, const SourceNames& names) const;
  /// Adds the packages and other declarations that `user` names, each after those that it names.
  void add_named_in(const Unit& user, std::set<std::string>& seen, std::vector<Unit>& to) const;

  std::vector<Unit> units_;
  std::multimap<std::string, std::size_t> modules_;
};

/// A module or entity that could be the top.
struct TopCandidate {
  std::string name;
  std::vector<std::string> port_words;
};

/// A board's template lists every pin, so a module whose body uses no LCD's has no port words.
TopCandidate as_candidate(const Unit& module);

/// The only candidate, or the only one with ports named like an LCD's. Throws Error.
std::string choose_top(const std::vector<TopCandidate>& candidates);

}  // namespace lcdsim
