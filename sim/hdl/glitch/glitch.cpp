#include "sim/hdl/glitch/glitch.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/glitch/bit_logic.h"

namespace lcdsim {
namespace {

using Function = Bdd::Function;

/// A register up to this width is a state or a step, whose values are followed one by one. A wider
/// one is a timer, and may hold any value.
constexpr int kWidestState = 8;
/// The bits of other registers that are followed beside those that the output reads: enough for a
/// state, a return state, a character's index and some flags.
constexpr int kMostOtherBits = 24;
/// The clocks for which states are followed: those of the widest state, and a few to start it.
constexpr int kMostClocks = 300;

struct ClockEdge {
  Function clock = Bdd::kFalse;  ///< It rises, and so is the inverse of a clock that falls.
  Variables registers;           ///< Those on this edge that the output reads.
};

/// What rises when a register is clocked; nothing for an input.
std::optional<Function> clock_of(const Dataflow& flow, Bdd& bdd, BitLogic& logic,
                                 VariableId variable) {
  if (variable >= flow.tree().variables.size()) throw Undecidable();
  std::set<Function> clocks;
  for (const Write& write : flow.writes(variable)) {
    if (write.style == ProcessStyle::Initial) continue;
    if (write.style != ProcessStyle::Clocked) throw Undecidable();
    const Variables signals = clocks_of(*write.process);
    for (const Node& event : (*write.process)[0].children) {
      const Variables read = reads_of(event);
      if (!std::includes(signals.begin(), signals.end(), read.begin(), read.end())) continue;
      if (!event.is_edge()) throw Undecidable();
      const Function level = logic.value(event[0]).at(0);
      clocks.insert(event.kind == Node::Kind::Rise ? level : bdd.negated(level));
    }
  }
  if (clocks.size() > 1) throw Undecidable();
  return clocks.empty() ? std::nullopt : std::make_optional(*clocks.begin());
}

/// The search for a pulse of one output at one edge of one clock.
class EdgeSearch {
 public:
  EdgeSearch(const Dataflow& flow, Bdd& bdd, BitLogic& logic, Function output, ClockEdge edge)
      : flow_(flow), bdd_(bdd), logic_(logic), output_(output), edge_(std::move(edge)) {
    const std::set<Bdd::Level> clock = bdd_.support(edge_.clock);
    const std::set<Bdd::Level> read = bdd_.support(output_);
    const bool reads_clock =
        std::any_of(clock.begin(), clock.end(), [&](auto one) { return read.count(one) != 0; });
    if (reads_clock && clock.size() != 1) throw Undecidable();
    if (reads_clock) clock_ = *clock.begin();
    for (const Bdd::Level level : read) {
      const StateBit bit = StateBit::at(level);
      if (edge_.registers.count(bit.variable) != 0 && level != clock_) moving_.push_back(bit);
    }
  }

  /// The signals that make a pulse, the clock first if it is one; none if there can be no pulse.
  std::vector<VariableId> run() {
    Function steps = bdd_.both(pulses(), bdd_.negated(resets()));
    for (const StateBit bit : moving_) steps = bdd_.both(steps, step_of(bit));
    if (steps != Bdd::kFalse) steps = reachable_part(steps);
    if (steps == Bdd::kFalse) return {};
    std::vector<VariableId> culprits;
    if (clock_) culprits.push_back(StateBit::at(*clock_).variable);
    for (const StateBit bit : moving_) {
      const bool moves = bdd_.both(steps, bdd_.differs(at(bit, Moment::Before),
                                                       at(bit, Moment::After))) != Bdd::kFalse;
      if (moves && std::count(culprits.begin(), culprits.end(), bit.variable) == 0)
        culprits.push_back(bit.variable);
    }
    return culprits;
  }

  bool is_gated() const { return clock_.has_value(); }

 private:
  Function at(StateBit bit, Moment moment) { return bdd_.variable(bit.when(moment).level()); }
  int width_of(VariableId variable) const { return flow_.tree().variables[variable].width; }

  Function next_of(StateBit bit) {
    const auto [entry, is_new] = next_values_.try_emplace(bit.variable);
    if (is_new) entry->second = logic_.next_value(bit.variable);
    return entry->second.at(static_cast<std::size_t>(bit.bit));
  }
  Function step_of(StateBit bit) { return bdd_.same(at(bit, Moment::After), next_of(bit)); }

  Function output_at(Moment moment) {
    return bdd_.substituted(output_, [&](Bdd::Level level) {
      if (level == clock_) {
        const bool rises = edge_.clock == bdd_.variable(level);
        return rises == (moment != Moment::Before) ? Bdd::kTrue : Bdd::kFalse;
      }
      const StateBit bit = StateBit::at(level);
      return at(bit, edge_.registers.count(bit.variable) != 0 ? moment : Moment::Before);
    });
  }

  /// The pairs of states before and after, between which the output can go and come back.
  Function pulses() {
    const Function before = output_at(Moment::Before);
    Function ways = Bdd::kTrue;
    for (auto bit = moving_.rbegin(); bit != moving_.rend(); ++bit) {
      const auto is_either = [&](Moment moment, Moment other) {
        return bdd_.either(bdd_.same(at(*bit, moment), at(*bit, Moment::Before)),
                           bdd_.same(at(*bit, moment), at(*bit, other)));
      };
      ways = bdd_.both(ways, bdd_.both(is_either(Moment::Early, Moment::Late),
                                       is_either(Moment::Late, Moment::After)));
    }
    ways = bdd_.both(ways, bdd_.differs(before, output_at(Moment::Early)));
    ways = bdd_.both(ways, bdd_.same(before, output_at(Moment::Late)));
    return bdd_.exists(ways, [](Bdd::Level level) {
      const Moment moment = StateBit::at(level).moment;
      return moment == Moment::Early || moment == Moment::Late;
    });
  }

  /// Under a reset each bit is set to a constant or kept, and some bit is set.
  bool is_reset(Function condition) {
    bool sets_any = false;
    for (const StateBit bit : moving_) {
      const Function next = bdd_.both(condition, next_of(bit));
      const bool is_set = next == Bdd::kFalse || next == condition;
      if (!is_set && next != bdd_.both(condition, at(bit, Moment::Before))) return false;
      sets_any = sets_any || is_set;
    }
    return sets_any && condition != Bdd::kTrue;
  }

  /// Where a reset is active. A pulse that it causes does not count, since the module starts anew.
  Function resets() {
    Function active = Bdd::kFalse;
    for (const VariableId input : inputs_of(edge_.registers)) {
      const bool is_pin = flow_.tree().is_port(input, Direction::Input);
      const bool is_own = shares_any(flow_.logic_cone({input}), edge_.registers);
      if (is_own || (width_of(input) != 1 && !is_pin)) continue;
      for (const Function bit : logic_.value(input)) {
        for (const Function condition : {bit, bdd_.negated(bit)}) {
          if (is_reset(condition) && !is_reset(bdd_.negated(condition)))
            active = bdd_.either(active, condition);
        }
      }
    }
    return active;
  }

  Variables inputs_of(const Variables& registers) const {
    Variables inputs;
    for (const VariableId variable : registers) {
      for (const Write& write : flow_.writes(variable))
        inputs.insert(write.inputs.begin(), write.inputs.end());
    }
    return inputs;
  }

  /// The registers that the output reads, and the narrow ones on the same edge that steer them.
  std::vector<StateBit> followed_bits() {
    std::vector<StateBit> bits;
    Variables seen;
    int spare = kMostOtherBits;
    for (Variables ring = edge_.registers; !ring.empty();) {
      Variables taken;
      for (const VariableId variable : ring) {
        const int width = width_of(variable);
        const bool is_read = edge_.registers.count(variable) != 0;
        const bool fits = width <= kWidestState && (is_read || width <= spare);
        if (!seen.insert(variable).second || !flow_.is_written(variable, ProcessStyle::Clocked))
          continue;
        if (is_read) taken.insert(variable);
        if (!fits || flow_.tree().variables[variable].is_array) continue;
        if (clock_of(flow_, bdd_, logic_, variable) != edge_.clock) continue;
        taken.insert(variable);
        if (!is_read) spare -= width;
        for (int bit = 0; bit < width; ++bit) bits.push_back({variable, bit});
      }
      ring = flow_.logic_cone(inputs_of(taken));
    }
    return bits;
  }

  Function reachable_part(Function steps) {
    const std::vector<StateBit> bits = followed_bits();
    std::set<Bdd::Level> followed;
    Function reached = Bdd::kTrue;
    Function relation = Bdd::kTrue;
    for (const StateBit bit : bits) {
      followed.insert({bit.level(), bit.when(Moment::After).level()});
      const Function initial =
          logic_.initial_value(bit.variable).at(static_cast<std::size_t>(bit.bit));
      reached = bdd_.both(reached, bdd_.same(at(bit, Moment::Before), initial));
      relation = bdd_.both(relation, step_of(bit));
    }
    relation = bdd_.exists(relation, [&](Bdd::Level level) { return followed.count(level) == 0; });
    for (int clock = 0; clock < kMostClocks; ++clock) {
      const Function after = bdd_.exists(bdd_.both(reached, relation), [](Bdd::Level level) {
        return StateBit::at(level).moment == Moment::Before;
      });
      const Function next = bdd_.substituted(
          after, [&](Bdd::Level level) { return at(StateBit::at(level), Moment::Before); });
      const Function more = bdd_.either(reached, next);
      if (std::exchange(reached, more) == more) return bdd_.both(steps, reached);
    }
    if (bdd_.both(steps, reached) == Bdd::kFalse) throw Undecidable();
    return bdd_.both(steps, reached);
  }

  const Dataflow& flow_;
  Bdd& bdd_;
  BitLogic& logic_;
  Function output_;
  ClockEdge edge_;
  std::optional<Bdd::Level> clock_;  ///< If the output reads the clock too.
  std::vector<StateBit> moving_;     ///< The bits that the output reads and the edge can change.
  std::map<VariableId, BitLogic::Bits> next_values_;
};

/// The first logic on the way back from an output that does more than to hand a signal on.
SourcePlace place_of_logic(const Dataflow& flow, VariableId output,
                           const std::vector<VariableId>& culprits) {
  const auto has_all = [&](const Variables& signals) {
    const Variables cone = flow.logic_cone(signals);
    return std::all_of(culprits.begin(), culprits.end(),
                       [&](VariableId one) { return cone.count(one) != 0; });
  };
  SourcePlace place;
  Variables seen;
  for (VariableId at = output; seen.insert(at).second;) {
    const std::vector<Write>& writes = flow.writes(at);
    const auto write = std::find_if(writes.begin(), writes.end(), [&](const Write& one) {
      return one.style == ProcessStyle::Combinational && has_all(one.inputs);
    });
    if (write == writes.end()) break;
    place = write->process->place;
    if (write->inputs.size() == 1) at = *write->inputs.begin();
  }
  return place;
}

/// A netlist of VHDL gives a register a name such as `_16`, and copies it to the user's signal.
std::string users_name_of(const Dataflow& flow, VariableId id) {
  const std::vector<Variable>& variables = flow.tree().variables;
  const Variables aliases = aliases_of(flow, id);
  const auto is_users = [&](VariableId one) { return !starts_with(variables[one].name, "_"); };
  const auto named = std::find_if(aliases.begin(), aliases.end(), is_users);
  return variables[is_users(id) || named == aliases.end() ? id : *named].path;
}

std::string describe(const Dataflow& flow, const TreePort& port,
                     const std::vector<VariableId>& culprits, bool is_gated,
                     const SourceNames& names) {
  const DesignTree& tree = flow.tree();
  std::vector<std::string> signals;
  signals.reserve(culprits.size());
  for (const VariableId culprit : culprits)
    signals.push_back(printable(users_name_of(flow, culprit)));
  const SourcePlace place = place_of_logic(flow, port.variable, culprits);
  const std::string file = names.users_file(tree.files.at(place.file));
  const std::string where =
      file.empty() ? "" : fmt::format(" at {}:{}", printable(file), place.line);
  if (!is_gated) {
    return fmt::format(
        "E is decoded{} from bits of {} that change on the same clock edge, so it can pulse in "
        "between",
        where, join(signals, " and "));
  }
  return fmt::format(
      "E is gated with the clock {}{}, and {} changes just after its edge, so it can pulse in "
      "between",
      signals.front(), where, join({signals.begin() + 1, signals.end()}, " or "));
}

}  // namespace

std::optional<std::string> find_glitch(const DesignTree& tree, const TreePort& port, int bit,
                                       const SourceNames& names) try {
  if (contains(tree, Node::Kind::Other)) return {};
  const Dataflow flow(tree);
  Bdd bdd;
  BitLogic logic(flow, bdd);
  const Function output = logic.value(port.variable).at(static_cast<std::size_t>(bit));
  std::map<Function, Variables> edges;
  const std::set<Bdd::Level> read = bdd.support(output);
  for (const Bdd::Level level : read) {
    const VariableId variable = StateBit::at(level).variable;
    if (const auto clock = clock_of(flow, bdd, logic, variable)) edges[*clock].insert(variable);
  }
  if (read.size() <= 1) return "";
  for (const auto& [clock, registers] : edges) {
    EdgeSearch search(flow, bdd, logic, output, {clock, registers});
    const std::vector<VariableId> culprits = search.run();
    if (!culprits.empty()) return describe(flow, port, culprits, search.is_gated(), names);
  }
  return "";
} catch (const Undecidable&) {
  return {};
}

}  // namespace lcdsim
