#include "sim/hdl/vhdl/tree/copies.h"

#include <set>
#include <utility>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

/// The signal or variable that a statement assigns with no logic between, if there is one.
Syntax copied_by(const Syntax& statement) {
  const std::vector<Syntax> waveform = statement.list("waveform_chain");
  if (!statement["target"]) return {};
  Syntax value = (waveform.empty() ? statement["expression"] : waveform[0]["we_value"]).object();
  while (value.is_any({"type_conversion", "qualified_expression"}))
    value = value["expression"].object();
  const bool is_object =
      ends_with(value.kind(), "_declaration") && !value.is("constant_declaration");
  return is_object ? value : Syntax();
}

/// The targets and sources of the copies that stand beside the statements around this one.
std::vector<std::pair<Syntax, Syntax>> copies_around(Syntax statement) {
  std::vector<std::pair<Syntax, Syntax>> copies;
  while ((statement = statement.within(
              {"if_statement", "case_statement", "for_loop_statement", "while_loop_statement"}))) {
    for (const Syntax& other : statement.siblings()) {
      if (const Syntax source = copied_by(other))
        copies.emplace_back(other["target"].object(), source);
    }
  }
  return copies;
}

}  // namespace

bool may_change_its_source(const Syntax& assignment) {
  const Syntax source = copied_by(assignment);
  const Syntax target = assignment["target"].object();
  const bool is_conditional = bool(assignment.within({"if_statement"}));
  if (!is_conditional || !ends_with(source.kind(), "variable_declaration") || source == target)
    return false;
  const std::vector<std::pair<Syntax, Syntax>> copies = copies_around(assignment);
  std::set<Syntax> alike = {source};
  for (std::size_t round = 0; round < copies.size(); ++round) {
    for (const auto& [to, from] : copies) {
      if (alike.count(to) != 0 || alike.count(from) != 0) alike.insert({to, from});
    }
  }
  return alike.count(target) != 0;
}

}  // namespace lcdsim::vhdl
