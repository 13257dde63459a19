// The bits of a design's signals, as Boolean functions of its registers and inputs.
#pragma once

#include <map>
#include <vector>

#include "sim/hdl/glitch/bdd.h"
#include "sim/hdl/tree/dataflow.h"

namespace lcdsim {

/// The moments of one clock edge, in their order.
enum class Moment : std::uint8_t { Before, Early, Late, After };

/// One bit of a register or input at one moment: a variable of the functions.
struct StateBit {
  VariableId variable = 0;  ///< It is beyond the tree's for a value that is not understood.
  int bit = 0;
  Moment moment = Moment::Before;

  static StateBit at(Bdd::Level level);
  Bdd::Level level() const;
  StateBit when(Moment other) const { return {variable, bit, other}; }
};

/// What is not understood, such as a division or a memory's word, can have any value. All that it
/// does may throw Undecidable.
class BitLogic {
 public:
  using Bits = std::vector<Bdd::Function>;  ///< The lowest first.

  /// Both must outlive it.
  BitLogic(const Dataflow& flow, Bdd& bdd)
      : flow_(flow), bdd_(bdd), unknowns_(flow.tree().variables.size()) {}

  Bits value(VariableId variable);
  Bits value(const Node& expression);
  /// What a register holds after its process has run.
  Bits next_value(VariableId variable);
  Bits initial_value(VariableId variable);

 private:
  /// One run of a process, of which only the statements that matter are carried out.
  struct Run {
    std::set<const Node*> statements;
    std::map<VariableId, Bits> now;    ///< What `=` has set.
    std::map<VariableId, Bits> later;  ///< What `<=` has set.
  };

  Bits state(VariableId variable, int width);
  Bits unknown(int width) { return state(unknowns_++, width); }
  Bits after_processes(VariableId variable, ProcessStyle style, Bits bits);
  std::set<const Node*> statements_behind(VariableId variable, const Node& process) const;

  void execute(const Node& statement, Bdd::Function is_reached, Run& run);
  void execute_case(const Node& statement, Bdd::Function is_reached, Run& run);
  void assign(const Node& target, const Bits& bits, Bdd::Function is_reached, bool is_blocking,
              Run& run);

  Bits evaluate(const Node& node, Run& run);
  Bits evaluate_wiring(const Node& node, Run& run);
  Bits operate(const Node& node, const Bits& left, const Bits& right);
  Bits sum(const Bits& left, const Bits& right, Bdd::Function carry);
  Bits inverted(Bits bits);
  Bits shifted_right(Bits bits, const Bits& count, Bdd::Function fill);
  Bdd::Function any(const Bits& bits);
  Bdd::Function is_less(Bits left, Bits right, bool is_signed);
  Bdd::Function matches(const Bits& bits, const Node& pattern, Run& run);

  const Dataflow& flow_;
  Bdd& bdd_;
  VariableId unknowns_;
  std::map<VariableId, Bits> values_;
};

}  // namespace lcdsim
