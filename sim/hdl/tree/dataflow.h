// Who writes each variable of a DesignTree, and from what.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "sim/hdl/tree/design_tree.h"

namespace lcdsim {

using Variables = std::set<VariableId>;

enum class ProcessStyle : std::uint8_t {
  Combinational,  ///< `assign`, a port, or an `always` with no edge
  Clocked,
  Initial,
  Timed,  ///< It waits among its statements, as a testbench does.
};

/// An If, Case or While around a statement, and which of its children the statement is in.
struct Branch {
  const Node* statement = nullptr;
  std::size_t child = 0;
};

/// One assignment to one variable.
struct Write {
  const Node* process = nullptr;
  ProcessStyle style = ProcessStyle::Combinational;
  const Node* statement = nullptr;  ///< An assignment, a Pull or a ReadMemory.
  VariableId variable = 0;
  int low = 0;  ///< The bits that it can reach: all of them, if an index is not constant.
  int width = 0;
  std::vector<Branch> branches;
  Variables inputs;  ///< What decides its value and whether it happens, but for the events.

  bool overlaps(const Write& other) const;
  /// Whether the two are in different branches of one `if` or `case`.
  bool excludes(const Write& other) const;
  /// Null unless it is an assignment.
  const Node* value() const { return statement->is_assignment() ? &(*statement)[1] : nullptr; }
  /// Null unless it is an assignment with a delay.
  const Node* delay() const;
};

class Dataflow {
 public:
  /// The tree must outlive it.
  explicit Dataflow(const DesignTree& tree);

  const DesignTree& tree() const { return tree_; }
  /// Those of one process are in the order of its text.
  const std::vector<Write>& writes(VariableId variable) const { return writes_.at(variable); }
  bool is_written(VariableId variable, ProcessStyle style) const;

  /// `ends`, and all that reaches them through logic alone. It stops at registers and inputs.
  Variables logic_cone(const Variables& ends) const;
  /// `ends`, and all that can ever affect them, clocks included.
  Variables influence(const Variables& ends) const;

 private:
  Variables reach_back(const Variables& ends, bool through_registers) const;

  const DesignTree& tree_;
  std::vector<std::vector<Write>> writes_;
};

bool shares_any(const Variables& some, const Variables& others);
ProcessStyle style_of(const Node& process);
/// The variables whose values `node` uses. The target of an assignment is not one.
Variables reads_of(const Node& node);
/// The expressions that choose among the children of an If, Case or While.
std::vector<const Node*> conditions_of(const Node& statement);
/// The parts of an expression whose bits can reach its value unchanged, as a Z does.
std::vector<const Node*> copied_parts(const Node& value);
/// Whether a process only gives one whole variable the value of another.
bool is_plain_copy(const Node& process);
/// `variable`, and the wires that are just other names for it.
Variables aliases_of(const Dataflow& flow, VariableId variable);
/// What clocks a process: the signals of its edges, less the asynchronous resets, which it reads.
Variables clocks_of(const Node& process);

}  // namespace lcdsim
