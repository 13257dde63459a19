#include "sim/hdl/tree/covered_forms.h"

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/tree/blocking_races.h"
#include "sim/hdl/tree/z_flow.h"

namespace lcdsim {
namespace {

using Kind = Node::Kind;

/// Verilator has room for one pending value of a `q <= #1 d`, so the delay must be shorter than a
/// clock. This allows 250 MHz.
constexpr double kLongestRegisterDelayPs = 3000;
/// Verilator cuts a wider shift count short.
constexpr int kWidestShiftCount = 32;
/// Wider division is done by library code that the generator does not reach.
constexpr int kWidestDivision = 64;

bool is_all_z(const Write& write) {
  const Node* const value = write.value();
  return value != nullptr && value->kind == Kind::Constant &&
         value->name.find_first_not_of('z') == std::string::npos;
}

/// What is wrong with one statement or expression, whatever is around it; empty if nothing is.
std::string uncovered_node(const Node& node) {
  const auto is_unknown = [](const Node& part) {
    return part.has_digit('x') || part.has_digit('z');
  };
  switch (node.kind) {
    case Kind::Other:
      if (node.name == Node::kOddEvent)
        return "an `always` that waits for a constant or an unusual event";
      return fmt::format("the construct that Verilator calls `{}`", node.name);
    case Kind::Wait: return "a `wait` or an `@` among statements";
    case Kind::Equal:
    case Kind::NotEqual:
      return is_unknown(node[0]) || is_unknown(node[1]) ? "a comparison with X or Z" : "";
    case Kind::ShiftLeft:
    case Kind::ShiftRight:
      return node[1].width > kWidestShiftCount ? "a shift count of more than 32 bits" : "";
    case Kind::Divide:
    case Kind::Modulo: return node.width > kWidestDivision ? "a division of more than 64 bits" : "";
    case Kind::Power: return "`**` on a signal";
    case Kind::Block: return contains(node, Kind::Continuous) ? "an `assign` among statements" : "";
    case Kind::Events: {
      const bool has_edge = contains(node, Kind::Rise) || contains(node, Kind::Fall);
      return has_edge && contains(node, Kind::Change) ? "an `always` on both edges and levels" : "";
    }
    default: return {};
  }
}

class FormChecker {
 public:
  FormChecker(const Dataflow& flow, const Variables& ends,
              const std::map<std::string, double>& time_units)
      : flow_(flow), tree_(flow.tree()), time_units_(time_units), relevant_(flow.influence(ends)) {
    for (VariableId variable = 0; variable < tree_.variables.size(); ++variable) {
      for (const Write& write : flow.writes(variable)) writes_in_[write.process].push_back(&write);
    }
    for_each_node(tree_, [&](const Node& node) {
      if (node.kind == Kind::While) loop_counters_.merge(reads_of(node[0]));
    });
  }

  std::vector<Doubt> run() {
    for (const Node& process : tree_.processes) {
      if (is_relevant(process)) check_process(process);
    }
    for (const VariableId variable : relevant_) {
      check_drivers(variable);
      for (const Write& write : flow_.writes(variable)) check_write(write);
    }
    check_unknown_values();
    return std::move(doubts_);
  }

 private:
  void doubt(SourcePlace place, std::string form) {
    if (!form.empty()) doubts_.push_back({tree_.files.at(place.file), place.line, std::move(form)});
  }

  std::string name_of(VariableId variable) const {
    return in_quotes(tree_.variables[variable].name);
  }

  /// What the tree does not know may write anything.
  bool is_relevant(const Node& process) {
    const std::vector<const Write*>& writes = writes_in_[&process];
    const auto matters = [&](const Write* write) { return relevant_.count(write->variable) != 0; };
    return std::any_of(writes.begin(), writes.end(), matters) || contains(process, Kind::Other);
  }

  /// The variables that a process reads and others write. Constants are left out.
  Variables outer_inputs(const Node& process) {
    Variables inputs;
    for (const Write* write : writes_in_[&process]) {
      if (relevant_.count(write->variable) != 0)
        inputs.insert(write->inputs.begin(), write->inputs.end());
    }
    for (const Write* write : writes_in_[&process]) inputs.erase(write->variable);
    for (auto input = inputs.begin(); input != inputs.end();) {
      input = can_change(*input) ? std::next(input) : inputs.erase(input);
    }
    return inputs;
  }

  bool can_change(VariableId variable) const {
    const Variables cone = flow_.logic_cone({variable});
    return std::any_of(cone.begin(), cone.end(), [&](VariableId source) {
      return tree_.is_port(source, Direction::Input) || tree_.is_port(source, Direction::Inout) ||
             flow_.is_written(source, ProcessStyle::Clocked) ||
             flow_.is_written(source, ProcessStyle::Timed);
    });
  }

  void check_process(const Node& process) {
    for_each_node(process, [&](const Node& node) {
      doubt(node.place.line == 0 ? process.place : node.place, uncovered_node(node));
    });
    const ProcessStyle style = style_of(process);
    if (style == ProcessStyle::Timed) check_timed(process);
    if (style == ProcessStyle::Initial) check_initial(process);
  }

  /// A script of constants and delays is covered, and so is `always #5 clk = !clk`.
  void check_timed(const Node& process) {
    const bool has_events = process.kind == Kind::Always && !process[0].children.empty();
    if (has_events || contains(process, Kind::NonBlocking) || !outer_inputs(process).empty()) {
      doubt(process.place, "a process that waits among its statements");
    }
  }

  void check_initial(const Node& process) {
    Variables own;
    for (const Write* write : writes_in_[&process]) own.insert(write->variable);
    for (const VariableId input : reads_of(process)) {
      const bool is_logic = flow_.is_written(input, ProcessStyle::Combinational) ||
                            tree_.is_port(input, Direction::Input);
      if (is_logic && own.count(input) == 0) {
        doubt(process.place, "an initial value that is read from " + name_of(input));
      }
    }
  }

  void check_drivers(VariableId id) {
    const Variable& variable = tree_.variables[id];
    if (variable.width == 0 && !variable.is_real) {
      doubt(variable.place, name_of(id) + ", which is not made of bits");
    }
    std::vector<const Write*> drivers;
    for (const Write& write : flow_.writes(id)) {
      const bool is_pull = write.statement->kind == Kind::Pull;
      if (write.style != ProcessStyle::Initial && !is_pull && !is_all_z(write))
        drivers.push_back(&write);
      const bool is_plain_pull =
          variable.direction == Direction::Unknown && write.width == variable.width;
      if (is_pull && !is_plain_pull)
        doubt(write.statement->place, "a pull on a port or on a part of a net");
    }
    if (variable.is_pulled && variable.direction != Direction::Unknown) {
      doubt(variable.place, "a port that is a `tri0` or `tri1`");
    }
    const bool is_mixed = has_both_assignments(flow_, id);
    if (loop_counters_.count(id) != 0 && !is_mixed) return;
    for (auto one = drivers.begin(); one != drivers.end(); ++one) {
      const auto clashes = [&](const Write* other) {
        return other->process != (*one)->process && (is_mixed || other->overlaps(**one));
      };
      if (std::none_of(drivers.begin(), one, clashes)) continue;
      return doubt((*one)->statement->place, "a second driver of " + name_of(id));
    }
  }

  void check_write(const Write& write) {
    if (write.delay() != nullptr && write.style != ProcessStyle::Timed) check_delay(write);
    if (write.style == ProcessStyle::Combinational && write.process->kind == Kind::Always) {
      check_logic(write);
    }
  }

  /// Whether another write of the same process can come before this one.
  bool follows_another(const Write& write, Kind kind) const {
    for (const Write& earlier : flow_.writes(write.variable)) {
      if (&earlier == &write) break;
      const bool is_same_kind = earlier.process == write.process && earlier.statement->kind == kind;
      if (is_same_kind && earlier.overlaps(write) && !earlier.excludes(write)) return true;
    }
    return false;
  }

  void check_delay(const Write& write) {
    const Node& time = (*write.delay())[0];
    const SourcePlace place = write.statement->place;
    if (!time.children.empty() || time.kind == Kind::Reference)
      return doubt(place, "a delay that varies");
    if (write.statement->kind == Kind::Continuous) return;
    if (write.style != ProcessStyle::Clocked)
      return doubt(place, "a delay in logic or in an initial value");

    const auto unit = time_units_.find(tree_.variables[write.variable].module);
    const double count = time.kind == Kind::Real ? std::atof(time.name.c_str())
                                                 : static_cast<double>(time.number().value_or(0));
    const bool is_short =
        unit != time_units_.end() && count > 0 && count * unit->second <= kLongestRegisterDelayPs;
    if (!is_short) doubt(place, "a register's delay of 0 or of more than 3 ns");
    const auto is_rival = [&](const Write& other) {
      return &other != &write && other.process == write.process && !other.excludes(write);
    };
    const std::vector<Write>& all = flow_.writes(write.variable);
    const bool is_in_loop =
        std::any_of(write.branches.begin(), write.branches.end(),
                    [](Branch branch) { return branch.statement->kind == Kind::While; });
    if (is_in_loop || std::any_of(all.begin(), all.end(), is_rival)) {
      doubt(place, "a delay on one of several assignments to " + name_of(write.variable));
    }
  }

  /// Verilator runs logic again until it settles, and takes its `<=` for `=`.
  void check_logic(const Write& write) {
    const SourcePlace place = write.statement->place;
    const bool is_blocking = write.statement->kind == Kind::Blocking;
    if (is_blocking && follows_another(write, Kind::NonBlocking)) {
      doubt(place, fmt::format("`<=` and then `=` on {} in logic", name_of(write.variable)));
    }
    const bool reads_own_result = is_blocking && follows_another(write, Kind::Blocking);
    if (!reads_own_result && depends_on_itself(write)) {
      doubt(place, fmt::format("logic in which {} depends on itself", name_of(write.variable)));
    }
  }

  /// A latch's `q = q` does not count, nor does one bit that is made from another.
  bool depends_on_itself(const Write& write) const {
    const bool is_whole = write.width == tree_.variables[write.variable].width;
    if (write.value() == nullptr || !is_whole || write.inputs.count(write.variable) == 0)
      return false;
    const auto is_itself = [&](const Node& node) {
      return node.kind == Kind::Reference && node.variable == write.variable;
    };
    std::ptrdiff_t reads = 0;
    for_each_node(*write.value(), [&](const Node& node) { reads += is_itself(node) ? 1 : 0; });
    const Node& value = *write.value();
    const bool holds = is_itself(value) || (value.kind == Kind::Conditional &&
                                            (is_itself(value[1]) || is_itself(value[2])));
    return !holds || reads != 1;
  }

  void check_unknown_values() {
    const Variables floating = holders_of(flow_, 'z');
    for (const VariableId id : shown_variables(flow_)) {
      for (const Write& write : flow_.writes(id)) {
        if (writes_digit(write, 'x'))
          doubt(write.statement->place, "an X that can reach an output");
        if (floating.count(id) != 0) check_floating(write);
        check_undriven_sources(write);
      }
    }
  }

  void check_floating(const Write& write) {
    const Variable& variable = tree_.variables[write.variable];
    const SourcePlace place = write.statement->place;
    if (variable.is_array) doubt(place, "a Z in an array");
    if (variable.direction == Direction::Input && !variable.is_local) {
      doubt(place, "a Z that passes through an input");
    }
    if (write.statement->kind == Kind::Continuous && write.delay() != nullptr) {
      doubt(place, "a Z that passes through a delay");
    }
  }

  /// Only plain wiring takes the Z of a wire with no driver to an output.
  void check_undriven_sources(const Write& write) {
    if (write.value() == nullptr) return;
    const bool is_wiring = write.statement->kind == Kind::Continuous && write.delay() == nullptr &&
                           !contains(*write.value(), Kind::Conditional) &&
                           !tree_.is_port(write.variable, Direction::Inout);
    if (is_wiring || contains(*write.value(), Kind::And) || contains(*write.value(), Kind::Or))
      return;
    for (const Node* part : copied_parts(*write.value())) {
      if (part->kind != Kind::Reference || tree_.variables[part->variable].is_array) continue;
      if (undriven_bits(flow_, part->variable).find('0') != std::string::npos) continue;
      doubt(write.statement->place,
            fmt::format("a copy of {}, which nothing drives", name_of(part->variable)));
    }
  }

  const Dataflow& flow_;
  const DesignTree& tree_;
  const std::map<std::string, double>& time_units_;
  Variables relevant_;
  Variables loop_counters_;  ///< Several blocks may share an `integer i`.
  std::map<const Node*, std::vector<const Write*>> writes_in_;
  std::vector<Doubt> doubts_;
};

}  // namespace

std::vector<Doubt> find_uncovered_forms(const Dataflow& flow, const Variables& ends,
                                        const std::map<std::string, double>& time_units) {
  return FormChecker(flow, ends, time_units).run();
}

}  // namespace lcdsim
