#pragma once

#include <string>
#include <vector>

#include "sim/discovery/names/reading.h"

namespace lcdsim::discovery {

/// The signals of one scope whose names could be those of pins.
class NamedScope {
 public:
  struct Clue {
    std::size_t signal = 0;
    PinName name;
  };

  /// Every scope that has such a signal, in the order of the signals.
  static std::vector<NamedScope> all_of(const Signals& signals);

  const std::string& name() const { return name_; }
  const std::vector<Clue>& clues() const { return clues_; }

  /// Every named way to fill `role` beside a pin that is named `anchor`, the likeliest first.
  std::vector<Choice> choices(Role role, const PinName& anchor) const;

 private:
  NamedScope(std::string name, const Signals& signals)
      : name_(std::move(name)), signals_(&signals) {}

  const Signal& signal(const Clue& clue) const { return (*signals_)[clue.signal]; }
  const Clue* sibling(const Clue& clue, std::initializer_list<Part> parts) const;
  Lines lines_of(const Clue& clue) const;
  Lines numbered_lines(const Clue& lowest) const;
  bool stands_alone(const Clue& clue) const;

  std::string name_;
  const Signals* signals_;
  std::vector<Clue> clues_;
};

/// The lines that can fill a role that has no name, those of outer scopes first. The bits of a
/// port like `uio_out` come with those of its `uio_oe` and `uio_in`.
Lines spare_lines(const Signals& signals);

}  // namespace lcdsim::discovery
