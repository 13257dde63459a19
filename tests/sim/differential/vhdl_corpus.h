// Puts many small VHDL designs side by side under one top, so that they are compiled once.
#pragma once

#include <string>
#include <vector>

namespace lcdsim::test {

/// An entity with the inputs `clk`, `rst`, `en`, and `a` and `b` of 8 bits, and the output `q`
/// of 8.
struct VhdlForm {
  std::string name;          ///< Of the entity, and of the top's port for its `q`.
  std::string architecture;  ///< From its declarations to its last statement.
  std::string packages = "numeric_std";
};

struct VhdlCorpus {
  /// `units` come first, for the forms to use.
  explicit VhdlCorpus(const std::vector<VhdlForm>& forms, const std::string& units = {});

  /// The name of the form that has this line; empty for any other line.
  std::string form_at(int line) const;

  std::string text;
  std::vector<std::string> lines_forms;
};

}  // namespace lcdsim::test
