#include "sim/hdl/glitch/bit_logic.h"

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): signals, statements and expressions nest.
namespace lcdsim {
namespace {

using Kind = Node::Kind;
using Bits = BitLogic::Bits;

/// Nothing wider is taken apart. A line of text in one vector is as wide as this.
constexpr int kWidestValue = 1024;

// A level holds, from its top down: the bit, counted from the widest value's top, so that the bits
// of two operands alternate; the variable; and the moment.
constexpr int kMomentBits = 2;
constexpr int kVariableBits = 32;

std::size_t checked_size(int width) {
  if (width > kWidestValue) throw Undecidable();
  return static_cast<std::size_t>(width);
}

Bits resized(Bits bits, int width, Bdd::Function fill = Bdd::kFalse) {
  bits.resize(checked_size(width), fill);
  return bits;
}

Bits reversed(const Bits& bits) { return {bits.rbegin(), bits.rend()}; }

}  // namespace

Bdd::Level StateBit::level() const {
  const auto from_top = static_cast<Bdd::Level>(kWidestValue - bit);
  return (from_top << kVariableBits | variable) << kMomentBits | static_cast<Bdd::Level>(moment);
}

StateBit StateBit::at(Bdd::Level level) {
  return {static_cast<std::uint32_t>(level >> kMomentBits),
          kWidestValue - static_cast<int>(level >> (kMomentBits + kVariableBits)),
          static_cast<Moment>(level % (1 << kMomentBits))};
}

Bits BitLogic::state(VariableId variable, int width) {
  Bits bits(checked_size(width));
  for (std::size_t bit = 0; bit < bits.size(); ++bit) {
    bits[bit] = bdd_.variable(StateBit{variable, static_cast<int>(bit)}.level());
  }
  return bits;
}

/// A latch, or logic that feeds itself, depends on its own state.
Bits BitLogic::value(VariableId variable) {
  if (const auto known = values_.find(variable); known != values_.end()) return known->second;
  const bool is_constant =
      flow_.writes(variable).size() == 1 && flow_.is_written(variable, ProcessStyle::Initial);
  if (is_constant) return initial_value(variable);
  const Bits own = values_[variable] = state(variable, flow_.tree().variables[variable].width);
  const Bits bits = after_processes(variable, ProcessStyle::Combinational, own);
  return values_[variable] = bits;
}

Bits BitLogic::value(const Node& expression) {
  Run run;
  return evaluate(expression, run);
}

Bits BitLogic::next_value(VariableId variable) {
  return after_processes(variable, ProcessStyle::Clocked, value(variable));
}

Bits BitLogic::initial_value(VariableId variable) {
  return after_processes(variable, ProcessStyle::Initial,
                         resized({}, flow_.tree().variables[variable].width));
}

Bits BitLogic::after_processes(VariableId variable, ProcessStyle style, Bits bits) {
  std::set<const Node*> done;
  for (const Write& write : flow_.writes(variable)) {
    if (write.style != style || !done.insert(write.process).second) continue;
    Run run{statements_behind(variable, *write.process), {{variable, bits}}, {}};
    execute(*write.process, Bdd::kTrue, run);
    bits = run.later.count(variable) != 0 ? run.later[variable] : run.now[variable];
  }
  return bits;
}

/// Those that write `variable`, or with `=` something that it reads, and the branches around them.
std::set<const Node*> BitLogic::statements_behind(VariableId variable, const Node& process) const {
  std::set<const Node*> statements;
  Variables seen = {variable};
  for (std::vector<VariableId> pending = {variable}; !pending.empty();) {
    const VariableId next = pending.back();
    pending.pop_back();
    for (const Write& write : flow_.writes(next)) {
      const bool is_seen_at_once = write.statement->kind == Kind::Blocking;
      if (write.process != &process || (next != variable && !is_seen_at_once)) continue;
      statements.insert(write.statement);
      for (const Branch& branch : write.branches) statements.insert(branch.statement);
      for (const VariableId input : write.inputs) {
        if (seen.insert(input).second) pending.push_back(input);
      }
    }
  }
  return statements;
}

void BitLogic::execute(const Node& statement, Bdd::Function is_reached, Run& run) {
  switch (statement.kind) {
    case Kind::Always: return execute(statement[1], is_reached, run);
    case Kind::Initial:
    case Kind::Block:
    case Kind::Call:
    case Kind::Escapable:
      for (const Node& child : statement.children) execute(child, is_reached, run);
      return;
    case Kind::Escape: throw Undecidable();
    default: break;
  }
  if (run.statements.count(&statement) == 0 || is_reached == Bdd::kFalse) return;
  if (statement.kind == Kind::Case) return execute_case(statement, is_reached, run);
  if (statement.kind == Kind::If) {
    const Bdd::Function holds = any(evaluate(statement[0], run));
    execute(statement[1], bdd_.both(is_reached, holds), run);
    return execute(statement[2], bdd_.both(is_reached, bdd_.negated(holds)), run);
  }
  if (!statement.is_assignment()) throw Undecidable();
  const Bits bits = resized(evaluate(statement[1], run), statement[0].width);
  assign(statement[0], bits, is_reached, statement.kind != Kind::NonBlocking, run);
}

void BitLogic::execute_case(const Node& statement, Bdd::Function is_reached, Run& run) {
  const Bits selector = evaluate(statement[0], run);
  const Node* otherwise = nullptr;
  for (auto item = statement.children.begin() + 1; item != statement.children.end(); ++item) {
    if (item->children.size() == 1) otherwise = &item->children.back();
    Bdd::Function is_chosen = Bdd::kFalse;
    for (std::size_t label = 0; label + 1 < item->children.size(); ++label) {
      is_chosen = bdd_.either(is_chosen, matches(selector, (*item)[label], run));
    }
    execute(item->children.back(), bdd_.both(is_reached, is_chosen), run);
    is_reached = bdd_.both(is_reached, bdd_.negated(is_chosen));
  }
  if (otherwise != nullptr) execute(*otherwise, is_reached, run);
}

void BitLogic::assign(const Node& target, const Bits& bits, Bdd::Function is_reached,
                      bool is_blocking, Run& run) {
  if (target.kind == Kind::Concat) {
    auto end = bits.end();
    for (const Node& part : target.children) {
      assign(part, {end - part.width, end}, is_reached, is_blocking, run);
      end -= part.width;
    }
    return;
  }
  const Node& whole = target.kind == Kind::Select ? target[0] : target;
  const std::optional<std::int64_t> low = target.kind == Kind::Select ? target[1].number() : 0;
  if (whole.kind != Kind::Reference || !low) throw Undecidable();
  std::map<VariableId, Bits>& values = is_blocking ? run.now : run.later;
  if (values.count(whole.variable) == 0) {
    const bool is_given = run.now.count(whole.variable) != 0;
    values[whole.variable] =
        is_given ? run.now.at(whole.variable) : state(whole.variable, whole.width);
  }
  Bits& held = values[whole.variable];
  const auto first = static_cast<std::size_t>(*low);
  for (std::size_t bit = first; bit < std::min(first + bits.size(), held.size()); ++bit) {
    held[bit] = bdd_.choose(is_reached, bits[bit - first], held[bit]);
  }
}

Bits BitLogic::evaluate(const Node& node, Run& run) {
  switch (node.kind) {
    case Kind::Constant: {
      Bits bits;
      for (const char digit : node.name) bits.push_back(digit == '1' ? Bdd::kTrue : Bdd::kFalse);
      return reversed(bits);
    }
    case Kind::Reference:
      return run.now.count(node.variable) != 0 ? run.now[node.variable] : value(node.variable);
    case Kind::Call: execute(node[0], Bdd::kTrue, run); return evaluate(node.children.back(), run);
    case Kind::Matches: return {matches(evaluate(node[0], run), node[1], run)};
    case Kind::Select:
    case Kind::Concat:
    case Kind::Replicate:
    case Kind::Extend:
    case Kind::Conditional:
    case Kind::Buffer: return evaluate_wiring(node, run);
    case Kind::Element:
    case Kind::Multiply:
    case Kind::Divide:
    case Kind::Modulo:
    case Kind::Power:
    case Kind::Real:
    case Kind::Text:
    case Kind::Now:
    case Kind::Other: return unknown(node.width);
    default: break;
  }
  const Bits left = evaluate(node[0], run);
  const Bits right = node.children.size() > 1 ? evaluate(node[1], run) : Bits();
  return resized(operate(node, left, right), node.width);
}

Bits BitLogic::evaluate_wiring(const Node& node, Run& run) {
  Bits bits = evaluate(node[0], run);
  if (bits.empty()) throw Undecidable();
  if (node.kind == Kind::Select) bits = shifted_right(bits, evaluate(node[1], run), Bdd::kFalse);
  if (node.kind == Kind::Buffer) bits = evaluate(node[1], run);
  if (node.kind == Kind::Conditional) {
    const Bdd::Function holds = any(bits);
    const Bits yes = resized(evaluate(node[1], run), node.width);
    bits = resized(evaluate(node[2], run), node.width);
    for (std::size_t bit = 0; bit < bits.size(); ++bit)
      bits[bit] = bdd_.choose(holds, yes[bit], bits[bit]);
  }
  for (std::size_t part = 1; node.kind == Kind::Concat && part < node.children.size(); ++part) {
    const Bits lower = evaluate(node[part], run);
    bits.insert(bits.begin(), lower.begin(), lower.end());
  }
  for (std::size_t bit = 0; node.kind == Kind::Replicate && bits.size() < checked_size(node.width);
       ++bit) {
    bits.push_back(bits[bit]);
  }
  return resized(bits, node.width, node.is_signed ? bits.back() : Bdd::kFalse);
}

Bits BitLogic::operate(const Node& node, const Bits& left, const Bits& right) {
  if (left.empty()) throw Undecidable();
  const Bits other = resized(right, static_cast<int>(left.size()));
  const auto bitwise = [&](Bdd::Function (Bdd::*operation)(Bdd::Function, Bdd::Function)) {
    Bits bits = left;
    for (std::size_t bit = 0; bit < bits.size(); ++bit)
      bits[bit] = (bdd_.*operation)(left[bit], other[bit]);
    return bits;
  };
  switch (node.kind) {
    case Kind::Not: return inverted(left);
    case Kind::And: return bitwise(&Bdd::both);
    case Kind::Or: return bitwise(&Bdd::either);
    case Kind::Xor: return bitwise(&Bdd::differs);
    case Kind::ReduceAnd: return inverted({any(inverted(left))});
    case Kind::ReduceOr: return {any(left)};
    case Kind::Negate: return sum(other, inverted(left), Bdd::kTrue);
    case Kind::Add: return sum(left, other, Bdd::kFalse);
    case Kind::Subtract: return sum(left, inverted(other), Bdd::kTrue);
    case Kind::ShiftLeft: return reversed(shifted_right(reversed(left), right, Bdd::kFalse));
    case Kind::ShiftRight:
      return shifted_right(left, right, node.is_signed ? left.back() : Bdd::kFalse);
    case Kind::Equal: return inverted({any(bitwise(&Bdd::differs))});
    case Kind::NotEqual: return {any(bitwise(&Bdd::differs))};
    case Kind::Less: return {is_less(left, other, node.is_signed)};
    case Kind::LessOrEqual: return inverted({is_less(other, left, node.is_signed)});
    case Kind::ReduceXor: {
      Bdd::Function parity = Bdd::kFalse;
      for (const Bdd::Function bit : left) parity = bdd_.differs(parity, bit);
      return {parity};
    }
    default: throw Undecidable();
  }
}

Bits BitLogic::sum(const Bits& left, const Bits& right, Bdd::Function carry) {
  Bits bits(left.size());
  for (std::size_t bit = 0; bit < bits.size(); ++bit) {
    const Bdd::Function passes_carry = bdd_.differs(left[bit], right[bit]);
    bits[bit] = bdd_.differs(passes_carry, carry);
    carry = bdd_.choose(passes_carry, carry, left[bit]);
  }
  return bits;
}

Bits BitLogic::inverted(Bits bits) {
  for (Bdd::Function& bit : bits) bit = bdd_.negated(bit);
  return bits;
}

Bits BitLogic::shifted_right(Bits bits, const Bits& count, Bdd::Function fill) {
  std::size_t distance = 1;
  for (const Bdd::Function shifts : count) {
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      bits[bit] = bdd_.choose(shifts, bit + distance < bits.size() ? bits[bit + distance] : fill,
                              bits[bit]);
    }
    distance = std::min(2 * distance, bits.size());
  }
  return bits;
}

Bdd::Function BitLogic::any(const Bits& bits) {
  Bdd::Function found = Bdd::kFalse;
  for (const Bdd::Function bit : bits) found = bdd_.either(found, bit);
  return found;
}

Bdd::Function BitLogic::is_less(Bits left, Bits right, bool is_signed) {
  if (is_signed) std::swap(left.back(), right.back());
  Bdd::Function less = Bdd::kFalse;
  for (std::size_t bit = 0; bit < left.size(); ++bit) {
    less = bdd_.choose(bdd_.differs(left[bit], right[bit]), right[bit], less);
  }
  return less;
}

Bdd::Function BitLogic::matches(const Bits& bits, const Node& pattern, Run& run) {
  const Bits wanted = resized(evaluate(pattern, run), static_cast<int>(bits.size()));
  const std::string digits = pattern.kind == Kind::Constant ? pattern.name : "";
  Bdd::Function is_match = Bdd::kTrue;
  for (std::size_t bit = 0; bit < bits.size(); ++bit) {
    const char digit = bit < digits.size() ? digits[digits.size() - 1 - bit] : '0';
    if (digit != 'x' && digit != 'z')
      is_match = bdd_.both(is_match, bdd_.same(bits[bit], wanted[bit]));
  }
  return is_match;
}

}  // namespace lcdsim
// NOLINTEND(misc-no-recursion)
