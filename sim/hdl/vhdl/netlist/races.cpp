#include "sim/hdl/vhdl/netlist/races.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace lcdsim::vhdl {
namespace {

/// When a net may change, after one bit from outside has.
struct Arrival {
  std::pair<Net, int> cause;
  int registers = 0;  ///< On the way, by their clocks.
  int deltas = 0;

  bool operator<(const Arrival& other) const {
    return std::tie(cause, registers, deltas) <
           std::tie(other.cause, other.registers, other.deltas);
  }
};
using Arrivals = std::set<Arrival>;

/// Any inputs may change together. That matters to a latch, but a clock's edge comes apart from
/// them.
constexpr std::pair<Net, int> kAnyInput = {kNoNet, 0};

Arrivals of_single_bits(Arrivals arrivals) {
  while (!arrivals.empty() && arrivals.begin()->cause == kAnyInput)
    arrivals.erase(arrivals.begin());
  return arrivals;
}

/// Whether it may glitch on one engine alone: two of its inputs change in another order there, or
/// apart where they change together on the other.
bool may_glitch(const Arrivals& arrivals) {
  const auto differ = [](const Arrival& first, const Arrival& next) {
    const bool is_later_on_both = first.registers < next.registers && first.deltas < next.deltas;
    return first.cause == next.cause && !is_later_on_both;
  };
  return std::adjacent_find(arrivals.begin(), arrivals.end(), differ) != arrivals.end();
}

/// Whether only one engine stores the new data. A register stores what comes with its clock, and a
/// latch only what comes before it closes.
bool is_race(const Arrivals& control, const Arrivals& data, Op storage) {
  const int lead = storage == Op::Latch ? 1 : 0;
  for (const Arrival& clock : control) {
    for (const Arrival& change : data) {
      const bool new_on_fast = change.registers + lead <= clock.registers;
      const bool new_on_reference = change.deltas + lead <= clock.deltas;
      if (change.cause == clock.cause && new_on_fast != new_on_reference) return true;
    }
  }
  return false;
}

// NOLINTBEGIN(misc-no-recursion): it stops at bits that it has begun.
class RaceFinder {
 public:
  explicit RaceFinder(Circuit& circuit) : circuit_(circuit) {}

  void run() {
    for (const Net net : circuit_.live_nets()) {
      if (circuit_[net].op != Op::Wire) continue;
      wire_ = net;
      arrivals_at(net);
      check_storage(circuit_.wire(net).driver);
    }
  }

 private:
  void doubt(const char* form) { circuit_.doubts.push_back({wire_, form}); }

  void check_storage(Net net) {
    const Node& node = circuit_[net];
    if (!checked_.insert(net).second) return;
    if (node.op == Op::Register) {
      const Arrivals clock = of_single_bits(arrivals_at(node.inputs[0]));
      const Arrivals reset = of_single_bits(arrivals_at(node.inputs[2]));
      if (may_glitch(clock)) doubt("a register whose clock may glitch");
      if (may_glitch(reset)) doubt("an asynchronous reset that may glitch");
      if (is_race(clock, arrivals_at(node.inputs[1]), node.op)) {
        doubt("a register whose data changes at the same instant as its derived clock");
      }
    } else if (node.op == Op::Latch) {
      const Arrivals& load = arrivals_at(node.inputs[0]);
      if (may_glitch(load) || is_race(load, arrivals_at(node.inputs[1]), node.op)) {
        doubt("a latch whose inputs change in different delta cycles");
      }
    } else {
      for (const Net input : node.inputs) check_storage(input);
    }
  }

  const Arrivals& arrivals_at(Net net) { return arrivals_at(net, 0, circuit_[net].width); }

  /// By bits, since one bit of a vector may well follow another.
  const Arrivals& arrivals_at(Net net, int offset, int width) {
    const auto [place, is_new] = known_.emplace(std::tuple(net, offset, width), Search{});
    Search& search = place->second;
    if (is_new) {
      search = {true, find_arrivals(net, offset, width)};
    } else if (!search.is_done) {
      doubt("a combinational loop");
    }
    return search.arrivals;
  }

  Arrivals find_arrivals(Net net, int offset, int width) {
    const Node& node = circuit_[net];
    Arrivals found;
    const auto add = [&](const Arrivals& more, int deltas = 0, int registers = 0) {
      for (const Arrival& one : more) {
        found.insert({one.cause, one.registers + registers, one.deltas + deltas});
      }
    };
    const auto same_bits = [&](Net input) { return arrivals_at(input, offset, width); };
    const bool is_from_outside =
        node.op == Op::Input || node.op == Op::Foreign || node.op == Op::Pad;
    if (is_from_outside) found.insert({kAnyInput});
    if (is_from_outside && width == 1) found.insert({{net, offset}});
    switch (node.op) {
      case Op::Foreign: break;
      case Op::Pad: add(same_bits(node.inputs[0])); break;
      case Op::Port: add(same_bits(node.inputs[0]), -1); break;
      case Op::Register: add(of_single_bits(arrivals_at(node.inputs[0])), 0, 1); break;
      case Op::Slice: add(arrivals_at(node.inputs[0], node.number + offset, width)); break;
      case Op::Wire: {
        const Wire& wire = circuit_.wire(net);
        const Net reader = std::exchange(wire_, net);
        add(same_bits(wire.driver), wire.kind == Wire::Kind::Link ? 0 : 1);
        wire_ = reader;
        break;
      }
      case Op::Concat:
        for (const Overlap& part : circuit_.overlaps(net, offset, width)) {
          add(arrivals_at(part.net, part.offset, part.width));
        }
        break;
      case Op::Mux:
        add(arrivals_at(node.inputs[0]));
        add(same_bits(node.inputs[1]));
        add(same_bits(node.inputs[2]));
        break;
      default:
        for (const Net input : node.inputs) add(arrivals_at(input));
    }
    return found;
  }

  struct Search {
    bool is_done = false;
    Arrivals arrivals;
  };

  Circuit& circuit_;
  Net wire_ = kNoNet;  ///< The one in hand.
  std::set<Net> checked_;
  std::map<std::tuple<Net, int, int>, Search> known_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void doubt_races(Circuit& circuit) { RaceFinder(circuit).run(); }

}  // namespace lcdsim::vhdl
