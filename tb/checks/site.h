// Where a check is made, and what is known of why it would fail.
#pragma once

#include <optional>

#include "tb/result.h"

namespace lcdsim {

struct Site {
  Time time{};
  PinMask pins = 0;
  int controller = 0;
  /// It belongs to the first byte that is completed at or after this.
  std::optional<Time> anchor = time;
  Cause cause = Cause::Plain;
  /// If that rule has a finding too, this is a consequence of it and needs none of its own.
  std::optional<Rule> follows = std::nullopt;
  /// The findings of these rules are consequences of this one, if it is an error.
  RuleSet explains = {};
  std::optional<Severity> severity = std::nullopt;  ///< By default the rule's.
  bool exact = false;                               ///< The interval was not measured in samples.

  Site& because(Cause why) {
    cause = why;
    return *this;
  }
  Site& following(Rule rule) {
    follows = rule;
    return *this;
  }
  Site& explaining(RuleSet rules) {
    explains = rules;
    return *this;
  }
};

/// A site that belongs to no pin and no byte.
inline Site site_at(Time time) { return {time, 0, 0, std::nullopt}; }

}  // namespace lcdsim
