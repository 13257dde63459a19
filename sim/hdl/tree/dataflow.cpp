#include "sim/hdl/tree/dataflow.h"

#include <algorithm>
#include <utility>

// NOLINTBEGIN(misc-no-recursion): statements and expressions nest.
namespace lcdsim {
namespace {

using Kind = Node::Kind;

bool has_target(const Node& node) {
  return node.is_assignment() || node.kind == Kind::Pull || node.kind == Kind::ReadMemory;
}

void add_reads(const Node& node, bool is_target, Variables& reads) {
  if (node.kind == Kind::Reference && !is_target) reads.insert(node.variable);
  for (std::size_t child = 0; child < node.children.size(); ++child) {
    const bool is_written =
        child == 0 ? is_target || has_target(node) : is_target && node.kind == Kind::Concat;
    add_reads(node[child], is_written, reads);
  }
}

/// Bits of a variable that a target names. They are exact if all its indices are constant.
struct TargetBits {
  VariableId variable = 0;
  int low = 0;
  int width = 0;
  bool is_exact = true;
};

std::vector<TargetBits> bits_of(const Node& target) {
  if (target.kind == Kind::Reference) return {{target.variable, 0, target.width}};
  std::vector<TargetBits> all;
  const bool selects = target.kind == Kind::Select || target.kind == Kind::Element;
  for (const Node& child : target.children) {
    const std::vector<TargetBits> more = bits_of(child);
    all.insert(all.end(), more.begin(), more.end());
    if (selects) break;
  }
  if (!selects) return all;
  const std::int64_t index = target[1].number().value_or(INT32_MAX);
  const std::int64_t stride = target.kind == Kind::Element ? target.width : 1;
  for (TargetBits& bits : all) {
    bits.is_exact =
        bits.is_exact && all.size() == 1 && index < bits.width && index * stride < bits.width;
    if (!bits.is_exact) continue;
    bits.low += static_cast<int>(index * stride);
    bits.width = target.width;
  }
  return all;
}

class WriteFinder {
 public:
  WriteFinder(const Node& process, std::vector<std::vector<Write>>& writes)
      : process_(process), style_(style_of(process)), writes_(writes) {}

  /// `control` is what decides whether `node` is reached.
  void walk(const Node& node, const Variables& control) {
    const bool chooses =
        node.kind == Kind::If || node.kind == Kind::Case || node.kind == Kind::While;
    if (chooses) return walk_branches(node, control);
    if (node.kind == Kind::Escape || node.kind == Kind::Wait || node.kind == Kind::Delay) {
      holding_up_.insert(control.begin(), control.end());
      if (!node.children.empty()) add_reads(node[0], false, holding_up_);
    }
    for (const Node& child : node.children) walk(child, control);
    if (has_target(node)) add_writes(node, control);
  }

 private:
  void walk_branches(const Node& statement, const Variables& control) {
    Variables inner = control;
    for (const Node* condition : conditions_of(statement)) add_reads(*condition, false, inner);
    walk(statement[0], control);
    for (std::size_t child = 1; child < statement.children.size(); ++child) {
      branches_.push_back({&statement, child});
      walk(statement[child], inner);
      branches_.pop_back();
    }
  }

  void add_writes(const Node& statement, Variables inputs) {
    inputs.insert(holding_up_.begin(), holding_up_.end());
    add_reads(statement, false, inputs);
    for (const TargetBits& bits : bits_of(statement[0])) {
      writes_[bits.variable].push_back(
          {&process_, style_, &statement, bits.variable, bits.low, bits.width, branches_, inputs});
    }
  }

  const Node& process_;
  ProcessStyle style_;
  std::vector<std::vector<Write>>& writes_;
  std::vector<Branch> branches_;
  Variables holding_up_;  ///< What decides a wait or an escape so far, and so all that follows it.
};

bool waits_among_statements(const Node& node) {
  if (node.kind == Kind::Delay || node.kind == Kind::Wait) return true;
  // The delay of `q <= #1 d` holds nothing up.
  if (node.kind == Kind::NonBlocking || node.kind == Kind::Continuous) return false;
  return std::any_of(node.children.begin(), node.children.end(), waits_among_statements);
}

}  // namespace

bool Write::overlaps(const Write& other) const {
  return low < other.low + other.width && other.low < low + width;
}

bool Write::excludes(const Write& other) const {
  for (std::size_t depth = 0; depth < std::min(branches.size(), other.branches.size()); ++depth) {
    if (branches[depth].statement != other.branches[depth].statement) return false;
    if (branches[depth].child != other.branches[depth].child) return true;
  }
  return false;
}

const Node* Write::delay() const {
  const bool has_delay =
      statement->is_assignment() && statement->children.back().kind == Kind::Delay;
  return has_delay ? &statement->children.back() : nullptr;
}

Dataflow::Dataflow(const DesignTree& tree) : tree_(tree), writes_(tree.variables.size()) {
  for (const Node& process : tree.processes) WriteFinder(process, writes_).walk(process, {});
}

bool Dataflow::is_written(VariableId variable, ProcessStyle style) const {
  const std::vector<Write>& all = writes(variable);
  return std::any_of(all.begin(), all.end(),
                     [&](const Write& write) { return write.style == style; });
}

Variables Dataflow::logic_cone(const Variables& ends) const { return reach_back(ends, false); }

Variables Dataflow::influence(const Variables& ends) const { return reach_back(ends, true); }

Variables Dataflow::reach_back(const Variables& ends, bool through_registers) const {
  Variables reached = ends;
  std::vector<VariableId> pending(ends.begin(), ends.end());
  const auto add = [&](const Variables& more) {
    for (const VariableId variable : more) {
      if (reached.insert(variable).second) pending.push_back(variable);
    }
  };
  while (!pending.empty()) {
    const VariableId variable = pending.back();
    pending.pop_back();
    for (const Write& write : writes(variable)) {
      if (through_registers || write.style == ProcessStyle::Combinational) add(write.inputs);
      if (through_registers && write.process->kind == Kind::Always)
        add(reads_of((*write.process)[0]));
    }
  }
  return reached;
}

bool shares_any(const Variables& some, const Variables& others) {
  return std::any_of(some.begin(), some.end(),
                     [&](VariableId one) { return others.count(one) != 0; });
}

ProcessStyle style_of(const Node& process) {
  if (waits_among_statements(process)) return ProcessStyle::Timed;
  if (process.kind == Kind::Initial) return ProcessStyle::Initial;
  const bool has_edge = process.kind == Kind::Always &&
                        (contains(process[0], Kind::Rise) || contains(process[0], Kind::Fall));
  return has_edge ? ProcessStyle::Clocked : ProcessStyle::Combinational;
}

Variables reads_of(const Node& node) {
  Variables reads;
  add_reads(node, false, reads);
  return reads;
}

std::vector<const Node*> conditions_of(const Node& statement) {
  std::vector<const Node*> conditions = {&statement[0]};
  for (const Node& item : statement.children) {
    for (std::size_t label = 0; item.kind == Kind::CaseItem && label + 1 < item.children.size();
         ++label) {
      conditions.push_back(&item[label]);
    }
  }
  return conditions;
}

std::vector<const Node*> copied_parts(const Node& value) {
  std::size_t first = 0;
  std::size_t end = value.children.size();
  switch (value.kind) {
    case Kind::And:
    case Kind::Or:  // Verilator writes `a ? b : 1'b0` as `a & b`.
      if (value.width != 1) return {&value};
      break;
    case Kind::Concat: break;
    case Kind::Conditional:
    case Kind::Call: first = 1; break;
    case Kind::Select:
    case Kind::Element:
    case Kind::Extend:
    case Kind::Replicate: end = 1; break;
    default: return {&value};
  }
  std::vector<const Node*> parts;
  for (std::size_t child = first; child < end; ++child) {
    const std::vector<const Node*> more = copied_parts(value[child]);
    parts.insert(parts.end(), more.begin(), more.end());
  }
  return parts;
}

bool is_plain_copy(const Node& process) {
  return process.kind == Kind::Continuous && process.children.size() == 2 &&
         process[0].kind == Kind::Reference && process[1].kind == Kind::Reference;
}

Variables aliases_of(const Dataflow& flow, VariableId variable) {
  Variables aliases = {variable};
  for (std::size_t known = 0; std::exchange(known, aliases.size()) != aliases.size();) {
    for (const Node& process : flow.tree().processes) {
      const bool copies = is_plain_copy(process) && aliases.count(process[1].variable) != 0;
      if (copies && flow.writes(process[0].variable).size() == 1)
        aliases.insert(process[0].variable);
    }
  }
  return aliases;
}

Variables clocks_of(const Node& process) {
  const Variables signals = reads_of(process[0]);
  Variables clocks = signals;
  for (const VariableId read : reads_of(process[1])) clocks.erase(read);
  // A divider's block may well read the counter whose top bit clocks it.
  return clocks.empty() ? signals : clocks;
}

}  // namespace lcdsim
// NOLINTEND(misc-no-recursion)
