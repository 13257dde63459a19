// Puts signals together into lines: the parts of a pad, and the numbered bits of DB.
#pragma once

#include "sim/discovery/names/candidate.h"

namespace lcdsim::discovery {

struct NamedSignal : PinName {
  std::size_t signal = 0;
};

/// The signals of one scope whose names could be those of pins.
struct NamedScope {
  const Signals& signals;
  std::string path = {};
  std::vector<NamedSignal> names = {};

  /// Every named way to fill `role` beside a pin that is named `anchor`, the likeliest first.
  std::vector<Option> options(Role role, const PinName& anchor) const;

 private:
  const NamedSignal* sibling(const NamedSignal& name, std::initializer_list<Ending> endings) const;
  Lines pad_lines(const NamedSignal& name) const;
  Lines numbered_lines(const NamedSignal& lowest) const;
  bool is_main_signal(const NamedSignal& name) const;
  bool is_stimulus(const NamedSignal& name, const PinName& anchor) const;
};

/// Every scope that has such a signal, in the order of the signals.
std::vector<NamedScope> named_scopes(const Signals& signals);

/// The lines that can fill a role that has no name, those of outer scopes first.
Lines spare_lines(const Signals& signals);

}  // namespace lcdsim::discovery
