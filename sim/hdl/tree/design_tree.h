// An elaborated design as one flat tree, in no tool's own form. Parameters have their values, loops
// of `generate` are unrolled, ports are assignments, and each call holds its function's body.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/source/signal.h"

namespace lcdsim {

struct SourcePlace {
  std::size_t file = 0;  ///< In DesignTree::files.
  int line = 0;
};

/// An index in DesignTree::variables.
using VariableId = std::size_t;

/// A process, a statement or an expression. The comment on a kind lists its children.
struct Node {
  enum class Kind : std::uint8_t {
    // Processes
    Always,      ///< Events, Block
    Initial,     ///< Block
    Continuous,  ///< target, value, and perhaps a Delay. That of a port is named kConnection.
    Pull,        ///< target

    // Statements
    Block,        ///< statements
    Blocking,     ///< as Continuous
    NonBlocking,  ///< as Continuous
    If,           ///< condition, Block, Block
    Case,         ///< selector, CaseItems
    CaseItem,     ///< labels, of which the default has none; Block. X and Z match any bit.
    While,        ///< condition, Block
    Escapable,    ///< statements, which an Escape among them skips
    Escape,       ///< `disable`, `return`, `break` or `continue`
    Delay,        ///< time, and the statements that it holds up
    Wait,         ///< Events or a condition, and the statements that it holds up
    Events,       ///< Rise, Fall and Change; none for `@*`
    Rise,         ///< signal
    Fall,         ///< signal
    Change,       ///< signal
    Message,      ///< `$display`, `$finish` and their kin: arguments
    ReadMemory,   ///< target, file name and addresses

    // Expressions. Operands have been brought to the width of their operation.
    Constant,   ///< Its name is its bits as 0, 1, x and z, the highest first.
    Reference,  ///< to `variable`
    Select,     ///< vector, and the lowest bit, counted from 0
    Element,    ///< array, and the index, counted from 0
    Call,       ///< Block; and for a function the Reference to its result
    Concat,     ///< parts, the highest first
    Replicate,  ///< part
    Extend,
    Conditional,
    Buffer,  ///< enable, value: Z where it is not enabled
    Not,
    And,
    Or,
    Xor,
    ReduceAnd,
    ReduceOr,
    ReduceXor,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Matches,  ///< `==?` and `inside`: value, and a pattern as in a CaseItem
    Less,
    LessOrEqual,
    Real,  ///< An operation or a conversion in floating point, or a constant, which has a name.
    Text,  ///< A constant or a conversion of type `string`.
    Now,   ///< `$time` and its kin

    Other,  ///< Its name is the tool's word for it.
  };

  static constexpr const char* kConnection = "connection";
  static constexpr const char* kOddEvent = "event";  ///< The name of an Other among Events.

  Kind kind = Kind::Other;
  bool is_signed = false;  ///< Of an operation that depends on it, such as Less or Extend.
  int width = 0;           ///< Of an array, that of all its elements together.
  VariableId variable = 0;
  SourcePlace place;
  std::string name;
  std::vector<Node> children;

  const Node& operator[](std::size_t child) const { return children.at(child); }
  bool is_assignment() const;
  bool is_edge() const { return kind == Kind::Rise || kind == Kind::Fall; }
  /// Whether it is a Constant with this digit, such as 'z'.
  bool has_digit(char digit) const;
  /// The value of a Constant that has only 0 and 1, if it is below 2^62.
  std::optional<std::int64_t> number() const;
};

/// A net or a register of one instance.
struct Variable {
  std::string path;    ///< Below the top module, such as `core.lanes[0].count`.
  std::string name;    ///< As it is declared,
  std::string module;  ///< in this module.
  SourcePlace place;
  int width = 0;  ///< As Node::width. It is 0 for what is not made of bits, such as a string.
  Direction direction = Direction::Unknown;  ///< As a port of its module.
  int position = 0;                          ///< Among those ports, from 1 on.
  bool is_array = false;
  bool is_real = false;
  bool is_local = false;  ///< It belongs to one call of a function or task.

  // Verilator does not say these. They are taken from the declarations.
  bool is_wire = false;    ///< It floats unless something drives it.
  bool is_pulled = false;  ///< It is a `tri0` or `tri1`.
};

struct TreePort {
  Signal signal;
  VariableId variable = 0;
  bool has_range = false;  ///< `[0:0]` is one.
};

struct DesignTree {
  std::vector<std::string> files;
  std::vector<Variable> variables;
  std::vector<Node> processes;
  std::vector<TreePort> ports;  ///< Those of the top module that are plain bits, in their order.
  /// The nets that are connected to an inout, which is no variable of its own.
  std::set<VariableId> inout_nets;

  bool is_port(VariableId variable, Direction direction) const;
};

/// Calls `visit` with `node` and all below it, parents first.
template <typename Visit>
void for_each_node(const Node& node, const Visit& visit) {  // NOLINT(misc-no-recursion)
  visit(node);
  for (const Node& child : node.children) for_each_node(child, visit);
}

template <typename Visit>
void for_each_node(const DesignTree& tree, const Visit& visit) {
  for (const Node& process : tree.processes) for_each_node(process, visit);
}

/// Whether `node` or one below it is of this kind.
bool contains(const Node& node, Node::Kind kind);
bool contains(const DesignTree& tree, Node::Kind kind);

}  // namespace lcdsim
