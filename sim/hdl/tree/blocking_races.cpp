#include "sim/hdl/tree/blocking_races.h"

#include <algorithm>
#include <map>

namespace lcdsim {
namespace {

using Kind = Node::Kind;

bool is_clocked_only_by(const Node& process, Kind edge) {
  const Variables clocks = clocks_of(process);
  return std::all_of(process[0].children.begin(), process[0].children.end(),
                     [&](const Node& event) {
                       return event.kind == edge || !shares_any(reads_of(event), clocks);
                     });
}

/// Whether two processes can be woken by one edge.
bool share_clock(const Dataflow& flow, const Node& one, const Node& other) {
  const bool are_opposite =
      (is_clocked_only_by(one, Kind::Rise) && is_clocked_only_by(other, Kind::Fall)) ||
      (is_clocked_only_by(one, Kind::Fall) && is_clocked_only_by(other, Kind::Rise));
  if (are_opposite && clocks_of(one) == clocks_of(other)) return false;
  return shares_any(flow.logic_cone(clocks_of(one)), flow.logic_cone(clocks_of(other)));
}

/// The writes of one kind in other clocked processes that reach `variables` through logic alone:
/// the first to each register.
std::vector<const Write*> registers_behind(const Dataflow& flow, const Variables& variables,
                                           Kind kind, const Node& reader) {
  std::vector<const Write*> found;
  for (const VariableId source : flow.logic_cone(variables)) {
    const std::vector<Write>& writes = flow.writes(source);
    const auto first = std::find_if(writes.begin(), writes.end(), [&](const Write& write) {
      return write.style == ProcessStyle::Clocked && write.process != &reader &&
             write.statement->kind == kind;
    });
    if (first != writes.end()) found.push_back(&*first);
  }
  return found;
}

/// What each clocked process reads of others for its relevant variables, but for its resets.
std::map<const Node*, Variables> data_of_processes(const Dataflow& flow,
                                                   const Variables& relevant) {
  std::map<const Node*, Variables> data;
  for (const VariableId variable : relevant) {
    for (const Write& write : flow.writes(variable)) {
      if (write.style == ProcessStyle::Clocked)
        data[write.process].insert(write.inputs.begin(), write.inputs.end());
    }
  }
  for (auto& [process, inputs] : data) {
    for (const VariableId event : reads_of((*process)[0])) inputs.erase(event);
  }
  // Several blocks may each use one `integer i`.
  for (const VariableId variable : relevant) {
    for (const Write& write : flow.writes(variable)) {
      if (write.style == ProcessStyle::Clocked) data[write.process].erase(variable);
    }
  }
  return data;
}

}  // namespace

bool has_both_assignments(const Dataflow& flow, VariableId variable) {
  bool has_blocking = false;
  bool has_nonblocking = false;
  for (const Write& write : flow.writes(variable)) {
    if (write.style == ProcessStyle::Initial) continue;
    const bool is_logic = write.style == ProcessStyle::Combinational;
    const bool waits = write.statement->kind == Kind::NonBlocking && !is_logic;
    (waits ? has_nonblocking : has_blocking) = true;
  }
  return has_blocking && has_nonblocking;
}

std::vector<const Write*> find_races(const Dataflow& flow, const Variables& relevant) {
  std::map<VariableId, const Write*> races;
  for (const auto& [reader, data] : data_of_processes(flow, relevant)) {
    for (const Write* source : registers_behind(flow, data, Kind::Blocking, *reader)) {
      if (share_clock(flow, *source->process, *reader)) races.emplace(source->variable, source);
    }
    for (const Write* clock : registers_behind(flow, clocks_of(*reader), Kind::Blocking, *reader)) {
      for (const Write* source : registers_behind(flow, data, Kind::NonBlocking, *reader)) {
        if (share_clock(flow, *source->process, *clock->process))
          races.emplace(clock->variable, clock);
      }
    }
  }
  std::vector<const Write*> writes;
  writes.reserve(races.size());
  for (const auto& [variable, write] : races) writes.push_back(write);
  return writes;
}

}  // namespace lcdsim
